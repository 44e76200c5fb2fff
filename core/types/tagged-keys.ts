import type { DefaultError, QueryKey } from './register.js'
import type { dataTagErrorSymbol, dataTagSymbol, UnsetMarker } from './symbols.js'

type Tag<TData, TError> = { [dataTagSymbol]: TData; [dataTagErrorSymbol]: TError }

/** Any key that carries a data type and an error type. */
export type AnyDataTag = Tag<any, any>

/** A key that carries the types of its query. One that is tagged already keeps its tag. */
export type DataTag<TKey, TData, TError = UnsetMarker> = TKey extends AnyDataTag
  ? TKey
  : TKey & Tag<TData, TError>

/** Options whose key carries the types of their query. */
export type QueryKeyWithDataTag<
  TKey extends QueryKey = QueryKey,
  TData = unknown,
  TError = DefaultError,
> = {
  /** The key, which gives its types to `getQueryData` and `setQueryData`. */
  queryKey: DataTag<TKey, TData, TError>
}

/** The data type that a key carries, or the fallback for a plain key. */
export type InferDataFromTag<TFallback, TKey extends QueryKey> =
  TKey extends Tag<infer TData, unknown> ? TData : TFallback

/** The error type that a key carries, or the fallback if it carries none. */
export type InferErrorFromTag<TFallback, TKey extends QueryKey> =
  TKey extends Tag<unknown, infer TError>
    ? TError extends UnsetMarker
      ? TFallback
      : TError
    : TFallback
