import type {
  DefaultError,
  DefinedInitialDataInfiniteOptions,
  DefinedInitialDataOptions,
  InfiniteData,
  MutationObserverOptions,
  OrPages,
  QueryKey,
  QueryKeyWithDataTag,
  SchemaInfiniteOptions,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
  UnsetMarker,
  UnusedSkipTokenInfiniteOptions,
  UnusedSkipTokenOptions,
  WithRequired,
} from '../types/index.js'

/** Shareable options of a query that `schema` types and that always has data. */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: SchemaOptions<TAnswer, TError, TData, TKey> & Seeded<NoInfer<TAnswer>>,
): DefinedInitialDataOptions<TAnswer, TError, TData, TKey> &
  QueryKeyWithDataTag<TKey, TAnswer, TError>
/** Shareable options of a query that `schema` types. */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: SchemaOptions<TAnswer, TError, TData, TKey>,
): UndefinedInitialDataOptions<TAnswer, TError, TData, TKey> &
  QueryKeyWithDataTag<TKey, TAnswer, TError>
/** Shareable options of a query that always has data. */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: DefinedInitialDataOptions<TAnswer, TError, TData, TKey>,
): DefinedInitialDataOptions<TAnswer, TError, TData, TKey> &
  QueryKeyWithDataTag<TKey, TAnswer, TError>
/**
 * Returns a query's options as they are, typed so that they can be shared: their key carries
 * the type of the data into `getQueryData` and `setQueryData`.
 *
 * @example
 * const countries = queryOptions({ queryKey: ['countries'], queryFn: api.countries })
 * client.getQueryData(countries.queryKey) // Country[] | undefined
 */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: UnusedSkipTokenOptions<TAnswer, TError, TData, TKey>,
): UnusedSkipTokenOptions<TAnswer, TError, TData, TKey> & QueryKeyWithDataTag<TKey, TAnswer, TError>
/** Shareable options of a query whose `queryFn` may be `skipToken`. */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: UndefinedInitialDataOptions<TAnswer, TError, TData, TKey>,
): UndefinedInitialDataOptions<TAnswer, TError, TData, TKey> &
  QueryKeyWithDataTag<TKey, TAnswer, TError>
export function queryOptions(options: object): object {
  return options
}

/** Shareable options of an infinite query that `schema` types and that always has data. */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam> &
    Seeded<NoInfer<InfiniteData<TPage, TParam>>>,
): DefinedInitialDataInfiniteOptions<TPage, TError, OrPages<TData, TPage, TParam>, TKey, TParam> &
  QueryKeyWithDataTag<TKey, InfiniteData<TPage, TParam>, TError>
/** Shareable options of an infinite query whose pages `schema` types. */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam>,
): UndefinedInitialDataInfiniteOptions<TPage, TError, OrPages<TData, TPage, TParam>, TKey, TParam> &
  QueryKeyWithDataTag<TKey, InfiniteData<TPage, TParam>, TError>
/** Shareable options of an infinite query that always has data. */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: DefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>,
): DefinedInitialDataInfiniteOptions<TPage, TError, OrPages<TData, TPage, TParam>, TKey, TParam> &
  QueryKeyWithDataTag<TKey, InfiniteData<TPage, TParam>, TError>
/**
 * Returns an infinite query's options as they are, typed so that they can be shared: their key carries
 * the type of the data into `getQueryData` and `setQueryData`.
 *
 * @example
 * const feed = infiniteQueryOptions({
 *   queryKey: ['feed'],
 *   queryFn: ({ pageParam }) => api.feed(pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: UnusedSkipTokenInfiniteOptions<TPage, TError, TData, TKey, TParam>,
): UnusedSkipTokenInfiniteOptions<TPage, TError, OrPages<TData, TPage, TParam>, TKey, TParam> &
  QueryKeyWithDataTag<TKey, InfiniteData<TPage, TParam>, TError>
/** Shareable options of an infinite query whose `queryFn` may be `skipToken`. */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: UndefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>,
): UndefinedInitialDataInfiniteOptions<TPage, TError, OrPages<TData, TPage, TParam>, TKey, TParam> &
  QueryKeyWithDataTag<TKey, InfiniteData<TPage, TParam>, TError>
export function infiniteQueryOptions(options: object): object {
  return options
}

/** Shareable options of a mutation, whose key can go into filters and defaults. */
export function mutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: WithRequired<
    MutationObserverOptions<TData, TError, TVariables, TPrepared>,
    'mutationKey'
  >,
): WithRequired<MutationObserverOptions<TData, TError, TVariables, TPrepared>, 'mutationKey'>
/**
 * Returns a mutation's options as they are, with their callbacks typed from `mutationFn`.
 *
 * @example
 * const rename = mutationOptions({ mutationFn: api.rename, invalidates: [{ tags: ['country'] }] })
 */
export function mutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: MutationObserverOptions<TData, TError, TVariables, TPrepared>,
): MutationObserverOptions<TData, TError, TVariables, TPrepared>
export function mutationOptions(options: object): object {
  return options
}
