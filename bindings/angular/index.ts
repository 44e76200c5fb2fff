export * from '../../core/index.js'
export {
  provideIsRestoring,
  queryFeature,
  withPersistence,
  type DevtoolsFeature,
  type PersistQueryClientFeature,
  type QueryFeature,
  type QueryFeatures,
} from './features.js'
export {
  injectIsFetching,
  injectIsMutating,
  injectIsRestoring,
  injectMutationState,
} from './inject-activity.js'
export { injectEntity } from './inject-entity.js'
export { injectInfiniteQuery } from './inject-infinite-query.js'
export { injectMutation } from './inject-mutation.js'
export { injectQueries } from './inject-queries.js'
export { injectQuery } from './inject-query.js'
export {
  injectQueryClient,
  provideQueryClient,
  provideQueryClient as provideAngularQuery,
  provideQueryClient as provideTanStackQuery,
} from './provide.js'
export type * from './types.js'
// Named, so that it takes the place of the core's type.
export type { QueriesResults } from './types.js'
// The names that TanStack Query's adapter has for the same types.
export type {
  CreateQueryResult as CreateBaseQueryResult,
  InjectQueryOptions as InjectInfiniteQueryOptions,
  InjectQueryOptions as InjectIsFetchingOptions,
  InjectQueryOptions as InjectIsMutatingOptions,
  InjectQueryOptions as InjectMutationOptions,
  InjectQueryOptions as InjectMutationStateOptions,
} from './types.js'
export type {
  MutateFunction as CreateMutateAsyncFunction,
  QueryObserverOptions as CreateBaseQueryOptions,
} from '../../core/index.js'
export {
  QuerySuspense,
  type SuspenseContext,
  type SuspenseStatus,
  type SuspenseTemplate,
  type TemplateSort,
} from './query-suspense.js'
export { toResource, type QueryResource } from './to-resource.js'
export { withTransferId } from './transfer.js'
