export * from '../../core/index.js'
export { useIsFetching, useIsMutating, useIsRestoring, useMutationState } from './activity.js'
export { QueryClient } from './client.js'
export { useEntity } from './entity.js'
export { useInfiniteQuery } from './infinite-query.js'
export { useMutation } from './mutation.js'
export { infiniteQueryOptions, mutationOptions, queryOptions } from './options.js'
export {
  useQueryClient,
  VUE_QUERY_CLIENT,
  VueQueryPlugin,
  type VueQueryPluginOptions,
} from './plugin.js'
export { usePrefetchInfiniteQuery, usePrefetchQuery } from './prefetch.js'
export { useQueries } from './queries.js'
export { useQuery } from './query.js'
export type {
  DefinedInitialQueryOptions,
  DefinedInitialQueryOptionsWithDataTag,
  MutationOptions,
  MutationResult,
  PassOnOptions,
  QueryOptions,
  UndefinedInitialQueryOptions,
  UndefinedInitialQueryOptionsWithDataTag,
  UseInfiniteQueryDefinedReturnType,
  UseInfiniteQueryOptions,
  UseInfiniteQueryReturnType,
  UseIsFetchingFilters,
  UseIsMutatingFilters,
  UseMutationOptions,
  UseMutationReturnType,
  UsePrefetchInfiniteQueryOptions,
  UsePrefetchQueryOptions,
  UseQueriesOptions,
  UseQueriesResults,
  UseQueryDefinedReturnType,
  UseQueryOptions,
  UseQueryReturnType,
  VueDialect,
  VueGetterDialect,
  VueHelperDialect,
  VueQueryEnabledOption,
} from './types.js'
