import { INFINITE_QUERY } from '../../core/hosting/index.js'
import type {
  DefaultError,
  InfiniteData,
  InfiniteQuerySignatures,
  OrPages,
  QueryClient,
  QueryKey,
  SchemaInfiniteOptions,
  UnsetMarker,
} from '../../core/index.js'
import { useReader } from './read.js'
import type {
  ReactDialect,
  Suspending,
  UseSuspenseInfiniteQueryOptions,
  UseSuspenseInfiniteQueryResult,
} from './types.js'

/**
 * A query whose data is a list of pages.
 *
 * @example
 * const { data, fetchNextPage } = useInfiniteQuery({
 *   queryKey: ['feed', topic],
 *   queryFn: ({ queryKey: [, topic], pageParam }) => api.feed(topic, pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 */
export const useInfiniteQuery: InfiniteQuerySignatures<ReactDialect> = (
  options: object,
  queryClient?: QueryClient,
) => useReader(INFINITE_QUERY, options, queryClient) as never

/** An infinite query whose pages `schema` types, and that suspends until it has one. */
export function useSuspenseInfiniteQuery<
  TPage,
  TError = DefaultError,
  TNamed = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
  TData = OrPages<TNamed, TPage, TParam>,
>(
  options: Suspending<SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<TData, TError>
/** An infinite query that suspends until it has a page, and throws an error only if it has none. */
export function useSuspenseInfiniteQuery<
  TPage,
  TError = DefaultError,
  TNamed = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
  TData = OrPages<TNamed, TPage, TParam>,
>(
  options: UseSuspenseInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<TData, TError>
/** An infinite query that suspends, and whose data is named by a type parameter. */
export function useSuspenseInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: UseSuspenseInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>,
  queryClient?: QueryClient,
): UseSuspenseInfiniteQueryResult<TData, TError>
export function useSuspenseInfiniteQuery(options: object, queryClient?: QueryClient): unknown {
  return useReader(INFINITE_QUERY, options, queryClient, true)
}
