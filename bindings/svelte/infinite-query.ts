import { hostInfiniteQuery } from '../../core/hosting/index.js'
import type {
  DefaultError,
  DefinedInitialDataInfiniteOptions,
  InfiniteData,
  MaybeGetter,
  OrPages,
  QueryClient,
  QueryKey,
  SchemaInfiniteOptions,
  Seeded,
  UndefinedInitialDataInfiniteOptions,
  UnsetMarker,
} from '../../core/index.js'
import { callOf } from './call.js'
import { queryResult } from './result.js'
import type {
  Accessor,
  CreateInfiniteQueryResult,
  DefinedCreateInfiniteQueryResult,
} from './types.js'

/** An infinite query whose pages `schema` types, and that always has data. */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Accessor<
    SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam> &
      Seeded<NoInfer<InfiniteData<TPage, TParam>>>
  >,
  queryClient?: MaybeGetter<QueryClient>,
): DefinedCreateInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/** An infinite query whose pages `schema` types. */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Accessor<SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
  queryClient?: MaybeGetter<QueryClient>,
): CreateInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/** An infinite query that always has data. */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Accessor<DefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
  queryClient?: MaybeGetter<QueryClient>,
): DefinedCreateInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/**
 * A query whose data is a list of pages, with reactive fields.
 *
 * @example
 * const feed = createInfiniteQuery(() => ({
 *   queryKey: ['feed', topic],
 *   queryFn: ({ pageParam }) => api.feed(topic, pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * }))
 */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Accessor<UndefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
  queryClient?: MaybeGetter<QueryClient>,
): CreateInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
export function createInfiniteQuery(
  options: Accessor<object>,
  queryClient?: MaybeGetter<QueryClient>,
): object {
  return queryResult(hostInfiniteQuery(callOf(options, queryClient)))
}
