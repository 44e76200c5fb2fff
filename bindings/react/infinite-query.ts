import { infiniteReader } from '../../core/hosting/index.js'
import type {
  DefaultError,
  DefinedInitialDataInfiniteOptions,
  InfiniteData,
  OrPages,
  QueryClient,
  QueryKey,
  SchemaInfiniteOptions,
  Seeded,
  UnsetMarker,
} from '../../core/index.js'
import { useReader } from './read.js'
import type {
  DefinedUseInfiniteQueryResult,
  Subscribable,
  Suspending,
  UseInfiniteQueryOptions,
  UseInfiniteQueryResult,
  UseSuspenseInfiniteQueryOptions,
  UseSuspenseInfiniteQueryResult,
} from './types.js'

/** An infinite query whose pages `schema` types, and that always has data. */
export function useInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam> &
    Seeded<NoInfer<InfiniteData<TPage, TParam>>> &
    Subscribable,
  queryClient?: QueryClient,
): DefinedUseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/** An infinite query whose pages `schema` types. */
export function useInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam> & Subscribable,
  queryClient?: QueryClient,
): UseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/** An infinite query that always has data. */
export function useInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: DefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam> & Subscribable,
  queryClient?: QueryClient,
): DefinedUseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/**
 * A query whose data is a list of pages.
 *
 * @example
 * const { data, fetchNextPage } = useInfiniteQuery({
 *   queryKey: ['feed'],
 *   queryFn: ({ pageParam }) => api.feed(pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 */
export function useInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: UseInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>,
  queryClient?: QueryClient,
): UseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
export function useInfiniteQuery(options: object, queryClient?: QueryClient): unknown {
  return useReader(infiniteReader, options, queryClient)
}

/** An infinite query whose pages `schema` types, and that suspends until it has one. */
export function useSuspenseInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Suspending<SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/** An infinite query that suspends until it has a page, and throws an error only if it has none. */
export function useSuspenseInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: UseSuspenseInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
export function useSuspenseInfiniteQuery(options: object, queryClient?: QueryClient): unknown {
  return useReader(infiniteReader, options, queryClient, true)
}
