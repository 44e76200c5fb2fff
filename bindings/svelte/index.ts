// Where a name is in both, as `createQuery` is, this binding takes the place of the core.
export * from '../../core/index.js'
export { useIsFetching, useIsMutating, useIsRestoring, useMutationState } from './activity.js'
export {
  setQueryClientContext,
  useQueryClient,
  useQueryClient as getQueryClientContext,
} from './context.js'
export { createEntity } from './entity.js'
export { useHydrate } from './hydration.js'
export { default as HydrationBoundary } from './HydrationBoundary.svelte'
export { createInfiniteQuery } from './infinite-query.js'
export { createMutation } from './mutation.js'
export { createQueries } from './queries.js'
export { createQuery } from './query.js'
export { default as QueryClientProvider } from './QueryClientProvider.svelte'
export type * from './types.js'
// The names that TanStack Query's adapter has for the same types.
export type {
  CreateMutationResult as CreateBaseMutationResult,
  CreateQueryResult as CreateBaseQueryResult,
  DefinedCreateQueryResult as DefinedCreateBaseQueryResult,
} from './types.js'
export type {
  MutateFunction as CreateMutateAsyncFunction,
  QueryObserverOptions as CreateBaseQueryOptions,
} from '../../core/index.js'
