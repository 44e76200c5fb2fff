// What the stand-in for `@tanstack/solid-query` exports.
import { createContext, useContext, type Accessor } from 'solid-js'
import { isServer } from 'solid-js/web'
import { heldBack } from '../../core/hosting/index.js'
import * as ours from './solid1.js'

export * from './solid1.js'
export type {
  DefinedInitialDataInfiniteOptions,
  DefinedInitialDataOptions,
  QueryOptions,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
} from './compat-types.js'
// In sigquery/solid1 these names are the core's handles.
export {
  useInfiniteQuery as createInfiniteQuery,
  useQueries as createQueries,
  useQuery as createQuery,
}
export {
  useIsFetching as createIsFetching,
  useIsMutating as createIsMutating,
  useMutation as createMutation,
  useMutationState as createMutationState,
} from './solid1.js'

const IsRestoringContext = /* @__PURE__ */ createContext<Accessor<boolean>>(() => false)

/** Holds back the queries below it while `value()` is true. TanStack's persist provider uses it. */
export const IsRestoringProvider = /* @__PURE__ */ (() => IsRestoringContext.Provider)()

/** Whether an {@link IsRestoringProvider} says so, or the client is being filled from storage. */
export function useIsRestoring(): Accessor<boolean> {
  const isHeldBack = useContext(IsRestoringContext)
  if (!useContext(ours.QueryClientContext)) return isHeldBack
  const isFilling = ours.useIsRestoring()
  return () => isHeldBack() || isFilling()
}

// Nothing is restored on a server, so a query that waited there would wait for good.
const findCondition = () => (isServer ? () => false : useContext(IsRestoringContext))

/** The binding's `useQuery`, which also waits for an {@link IsRestoringProvider}. */
export const useQuery = /* @__PURE__ */ heldBack(ours.useQuery, findCondition)

/** Like {@link useQuery}, for data that comes in pages. */
export const useInfiniteQuery = /* @__PURE__ */ heldBack(ours.useInfiniteQuery, findCondition)

/** Like {@link useQuery}, for a list of queries. */
export const useQueries = /* @__PURE__ */ heldBack(ours.useQueries, findCondition)
