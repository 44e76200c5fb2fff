export * from '../../core/index.js'
export { useIsFetching, useIsMutating, useIsRestoring, useMutationState } from './activity.js'
export {
  IsRestoringProvider,
  QueryClientContext,
  QueryClientProvider,
  useQueryClient,
  type QueryClientProviderProps,
} from './context.js'
export { useEntity } from './entity.js'
export {
  QueryErrorResetBoundary,
  useQueryErrorResetBoundary,
  type QueryErrorClearResetFunction,
  type QueryErrorIsResetFunction,
  type QueryErrorResetBoundaryFunction,
  type QueryErrorResetBoundaryProps,
  type QueryErrorResetFunction,
} from './errors.js'
export { HydrationBoundary, type HydrationBoundaryProps } from './hydration.js'
export { useInfiniteQuery, useSuspenseInfiniteQuery } from './infinite-query.js'
export { useMutation } from './mutation.js'
export { usePrefetchInfiniteQuery, usePrefetchQuery } from './prefetch.js'
export {
  useQueries,
  useSuspenseQueries,
  type SuspenseQueriesOptions,
  type SuspenseQueriesResults,
} from './queries.js'
export { useQuery, useSuspenseQuery } from './query.js'
export type {
  AnyUseBaseQueryOptions,
  AnyUseInfiniteQueryOptions,
  AnyUseMutationOptions,
  AnyUseQueryOptions,
  AnyUseSuspenseInfiniteQueryOptions,
  AnyUseSuspenseQueryOptions,
  DefinedUseInfiniteQueryResult,
  DefinedUseQueryResult,
  ReactDialect,
  UseBaseMutationResult,
  UseBaseQueryOptions,
  UseBaseQueryResult,
  UseInfiniteQueryOptions,
  UseInfiniteQueryResult,
  UseMutateAsyncFunction,
  UseMutateFunction,
  UseMutationOptions,
  UseMutationResult,
  UsePrefetchInfiniteQueryOptions,
  UsePrefetchQueryOptions,
  UseQueryOptions,
  UseQueryResult,
  UseSuspenseInfiniteQueryOptions,
  UseSuspenseInfiniteQueryResult,
  UseSuspenseQueryOptions,
  UseSuspenseQueryResult,
} from './types.js'
