// The overloads of the helpers that return their options. The rules of signatures.ts hold here too.
import type { Dialect, KeyIn, ParametersIn } from './dialect.js'
import type {
  DefinedInitialDataInfiniteOptions,
  DefinedInitialDataOptions,
  OrPages,
  SchemaInfiniteOptions,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
  UnusedSkipTokenInfiniteOptions,
  UnusedSkipTokenOptions,
} from './overloads.js'
import type { InfiniteData } from './pages.js'
import type { DefaultError, QueryKey } from './register.js'
import type { UnsetMarker } from './symbols.js'
import type { QueryKeyWithDataTag } from './tagged-keys.js'

/** How a helper takes options: as they are, with those in `TOwnOptions` beside the core's. */
export interface HelperDialect<TOwnOptions = unknown> extends Dialect {
  parameters: [options: this['options']]
  ownOptions: TOwnOptions
}

/** What a helper's result has beside the core's options. */
type Shared<D extends Dialect, TKey extends QueryKey, TCached, TError> = D['ownOptions'] &
  QueryKeyWithDataTag<KeyIn<D, TKey>, TCached, TError>

/** The type of `queryOptions`. */
export interface QueryOptionsSignatures<D extends Dialect> {
  // `schema` types the data, and `initialData` defines it.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaOptions<TAnswer, TError, TData, KeyIn<D, TKey>> & Seeded<NoInfer<TAnswer>>
    >
  ): DefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>> &
    Shared<D, TKey, TAnswer, TError>
  // `schema` types the data.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<D, TKey, SchemaOptions<TAnswer, TError, TData, KeyIn<D, TKey>>>
  ): UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>> &
    Shared<D, TKey, TAnswer, TError>
  // `initialData` defines the data.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>> & Seeded<TAnswer>
    >
  ): DefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>> &
    Shared<D, TKey, TAnswer, TError>
  // `queryFn` is never `skipToken`, so the query may suspend.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<D, TKey, UnusedSkipTokenOptions<TAnswer, TError, TData, KeyIn<D, TKey>>>
  ): UnusedSkipTokenOptions<TAnswer, TError, TData, KeyIn<D, TKey>> &
    Shared<D, TKey, TAnswer, TError>
  // Any options.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>>
    >
  ): UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>> &
    Shared<D, TKey, TAnswer, TError>
}

/** The type of `infiniteQueryOptions`. */
export interface InfiniteQueryOptionsSignatures<D extends Dialect> {
  // `schema` types the pages, and `initialData` defines them.
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam> &
        Seeded<NoInfer<InfiniteData<TPage, TParam>>>
    >
  ): DefinedInitialDataInfiniteOptions<
    TPage,
    TError,
    OrPages<TData, TPage, TParam>,
    KeyIn<D, TKey>,
    TParam
  > &
    Shared<D, TKey, InfiniteData<TPage, TParam>, TError>
  // `schema` types the pages.
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): UndefinedInitialDataInfiniteOptions<
    TPage,
    TError,
    OrPages<TData, TPage, TParam>,
    KeyIn<D, TKey>,
    TParam
  > &
    Shared<D, TKey, InfiniteData<TPage, TParam>, TError>
  // `initialData` defines the pages.
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      DefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): DefinedInitialDataInfiniteOptions<
    TPage,
    TError,
    OrPages<TData, TPage, TParam>,
    KeyIn<D, TKey>,
    TParam
  > &
    Shared<D, TKey, InfiniteData<TPage, TParam>, TError>
  // `queryFn` is never `skipToken`, so the query may suspend.
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UnusedSkipTokenInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): UnusedSkipTokenInfiniteOptions<
    TPage,
    TError,
    OrPages<TData, TPage, TParam>,
    KeyIn<D, TKey>,
    TParam
  > &
    Shared<D, TKey, InfiniteData<TPage, TParam>, TError>
  // Any options.
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): UndefinedInitialDataInfiniteOptions<
    TPage,
    TError,
    OrPages<TData, TPage, TParam>,
    KeyIn<D, TKey>,
    TParam
  > &
    Shared<D, TKey, InfiniteData<TPage, TParam>, TError>
}
