import { hostInfiniteQuery } from '../../core/hosting/index.js'
import type {
  DefaultError,
  InfiniteData,
  OrPages,
  QueryClient,
  QueryKey,
  SchemaInfiniteOptions,
  Seeded,
  UndefinedInitialDataInfiniteOptions,
  UnsetMarker,
} from '../../core/index.js'
import { callOf } from './host.js'
import { queryResult } from './result.js'
import type {
  Given,
  PlainKey,
  UseInfiniteQueryDefinedReturnType,
  UseInfiniteQueryReturnType,
} from './types.js'

/** An infinite query whose pages `schema` types, and that always has data. */
export function useInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Given<
    SchemaInfiniteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>,
    TKey,
    Seeded<NoInfer<InfiniteData<TPage, TParam>>>
  >,
  queryClient?: QueryClient,
): UseInfiniteQueryDefinedReturnType<OrPages<TData, TPage, TParam>, TError>
/** An infinite query whose pages `schema` types. */
export function useInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Given<SchemaInfiniteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>, TKey>,
  queryClient?: QueryClient,
): UseInfiniteQueryReturnType<OrPages<TData, TPage, TParam>, TError>
/** An infinite query that always has data. */
export function useInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Given<
    UndefinedInitialDataInfiniteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>,
    TKey,
    Seeded<InfiniteData<TPage, TParam>>
  >,
  queryClient?: QueryClient,
): UseInfiniteQueryDefinedReturnType<OrPages<TData, TPage, TParam>, TError>
/**
 * A query whose data is a list of pages, as refs.
 *
 * @example
 * const { data, fetchNextPage } = useInfiniteQuery({
 *   queryKey: ['feed', topic],
 *   queryFn: ({ pageParam }) => api.feed(topic.value, pageParam),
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
  options: Given<
    UndefinedInitialDataInfiniteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>,
    TKey
  >,
  queryClient?: QueryClient,
): UseInfiniteQueryReturnType<OrPages<TData, TPage, TParam>, TError>
export function useInfiniteQuery(options: object, queryClient?: QueryClient): object {
  return queryResult(hostInfiniteQuery(callOf(options, queryClient)))
}
