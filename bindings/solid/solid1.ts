import { createComponent, type JSX } from 'solid-js'
import type { QueryClient } from '../../core/index.js'
import * as hooks from './hooks.js'
import { provide } from './provide.js'
import { QueryClientContext, solid } from './runtime1.js'

export * from './common.js'
export { QueryClientContext }

/** The props of {@link QueryClientProvider}. */
export interface QueryClientProviderProps {
  client: QueryClient
  children?: JSX.Element
}

/** Gives its client to the hooks below it. */
export function QueryClientProvider(props: QueryClientProviderProps): JSX.Element {
  return createComponent(QueryClientContext.Provider, {
    value: provide(solid, () => props.client),
    get children() {
      return props.children
    },
  })
}

/** The client of the nearest provider, unless one is given. */
export const useQueryClient = /* @__PURE__ */ hooks.useQueryClient(solid)

/**
 * Reads a query for as long as the owner lives. A tracked read of `data` suspends to the nearest
 * `Suspense` while there is none and a fetch is under way.
 *
 * @example
 * const country = useQuery(() => countryOptions(props.code))
 * return <h1>{country.data?.name}</h1>
 */
export const useQuery = /* @__PURE__ */ hooks.useQuery(solid)

/** Like {@link useQuery}, for data that comes in pages. */
export const useInfiniteQuery = /* @__PURE__ */ hooks.useInfiniteQuery(solid)

/** Reads a list of queries, which may change. They suspend as one. */
export const useQueries = /* @__PURE__ */ hooks.useQueries(solid)

/**
 * All that is known of one row. It never fetches. Without an id it is `undefined`.
 *
 * @example
 * const book = useEntity(Book, () => props.id)
 * return <h1>{book()?.title}</h1>
 */
export const useEntity = /* @__PURE__ */ hooks.useEntity(solid)

/** Starts mutations, and shows the state of the latest. */
export const useMutation = /* @__PURE__ */ hooks.useMutation(solid)

/** The state of each mutation that passes the filters, or what `select` takes from it. */
export const useMutationState = /* @__PURE__ */ hooks.useMutationState(solid)

/** How many of the queries that pass the filters are fetching. */
export const useIsFetching = /* @__PURE__ */ hooks.useIsFetching(solid)

/** How many of the mutations that pass the filters are pending. */
export const useIsMutating = /* @__PURE__ */ hooks.useIsMutating(solid)

/** Whether the client is being filled from storage. */
export const useIsRestoring = /* @__PURE__ */ hooks.useIsRestoring(solid)
