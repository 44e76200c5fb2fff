// The core's option helpers, for options that hold refs. The refs stay in place, so that a query
// follows them. The types are those that the composables and the client see, after unwrapping.
import type {
  DefaultError,
  DefinedInitialDataInfiniteOptions,
  DefinedInitialDataOptions,
  InfiniteData,
  OrPages,
  QueryKey,
  QueryKeyWithDataTag,
  SchemaInfiniteOptions,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
  UnsetMarker,
} from '../../core/index.js'
import type { MaybeRefs, PlainKey, Shallow } from './types.js'

/** Options that `schema` types, with `initialData`. */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: MaybeRefs<SchemaOptions<TAnswer, TError, TData, PlainKey<TKey>>, TKey> &
    Shallow &
    Seeded<NoInfer<TAnswer>>,
): DefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>> &
  QueryKeyWithDataTag<PlainKey<TKey>, TAnswer, TError>
/** Options that `schema` types. */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: MaybeRefs<SchemaOptions<TAnswer, TError, TData, PlainKey<TKey>>, TKey> & Shallow,
): UndefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>> &
  QueryKeyWithDataTag<PlainKey<TKey>, TAnswer, TError>
/** Options with `initialData`. */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: MaybeRefs<UndefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>>, TKey> &
    Shallow &
    Seeded<TAnswer>,
): DefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>> &
  QueryKeyWithDataTag<PlainKey<TKey>, TAnswer, TError>
/**
 * Types a query's options for use in several places, and tags their key with the type of the data.
 *
 * @example
 * const countryOptions = (code: Ref<string>) =>
 *   queryOptions({ queryKey: ['country', code], queryFn: () => api.country(code.value) })
 */
export function queryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: MaybeRefs<UndefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>>, TKey> &
    Shallow,
): UndefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>> &
  QueryKeyWithDataTag<PlainKey<TKey>, TAnswer, TError>
export function queryOptions(options: object): object {
  return options
}

/** Options whose pages `schema` types. */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: MaybeRefs<SchemaInfiniteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>, TKey> &
    Shallow,
): UndefinedInitialDataInfiniteOptions<
  TPage,
  TError,
  OrPages<TData, TPage, TParam>,
  PlainKey<TKey>,
  TParam
> &
  QueryKeyWithDataTag<PlainKey<TKey>, InfiniteData<TPage, TParam>, TError>
/** Options with `initialData`. */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: MaybeRefs<
    UndefinedInitialDataInfiniteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>,
    TKey
  > &
    Shallow &
    Seeded<InfiniteData<TPage, TParam>>,
): DefinedInitialDataInfiniteOptions<
  TPage,
  TError,
  OrPages<TData, TPage, TParam>,
  PlainKey<TKey>,
  TParam
> &
  QueryKeyWithDataTag<PlainKey<TKey>, InfiniteData<TPage, TParam>, TError>
/** As `queryOptions`, for pages. */
export function infiniteQueryOptions<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: MaybeRefs<
    UndefinedInitialDataInfiniteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>,
    TKey
  > &
    Shallow,
): UndefinedInitialDataInfiniteOptions<
  TPage,
  TError,
  OrPages<TData, TPage, TParam>,
  PlainKey<TKey>,
  TParam
> &
  QueryKeyWithDataTag<PlainKey<TKey>, InfiniteData<TPage, TParam>, TError>
export function infiniteQueryOptions(options: object): object {
  return options
}
