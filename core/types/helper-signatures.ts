// The overloads of the helpers that return their options. The rules of signatures.ts hold here too.
import type { HelperDialect, KeyIn, OptionsIn, ParametersIn } from './dialect.js'
import type { Subscribable } from './interop.js'
import type { MutationObserverOptions } from './mutation-options.js'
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
import type { DefaultError, MutationKey, QueryKey } from './register.js'
import type { UnsetMarker } from './symbols.js'
import type { QueryKeyWithDataTag } from './tagged-keys.js'
import type { WithRequired } from './utility.js'

type Stream<T> = Subscribable<T> | AsyncIterable<T>

/** Takes the streams out of what a function may return, and leaves a `skipToken`. */
type Promised<TSource, TName> = TSource extends (
  ...args: infer TArgs
) => infer T | Promise<infer T> | Stream<infer T>
  ? (...args: TArgs) => TName extends 'queryFn' ? T | Promise<T> : Promise<T>
  : TSource

/**
 * Options whose function claims no stream unless it returned one as it was written, in `TFn`. So it
 * can be awaited, or given to a library that wants a `QueryFunction`.
 */
type AsWritten<TOptions, TFn> = {
  [Name in keyof TOptions]: Name extends 'queryFn' | 'mutationFn'
    ? TFn extends (...args: never) => Stream<unknown>
      ? TOptions[Name]
      : Promised<TOptions[Name], Name>
    : TOptions[Name]
}

/** What a query's helper gives. The key carries the types of the query. */
type Shared<
  D extends HelperDialect,
  TOptions,
  TKey extends QueryKey,
  TCached,
  TError,
  TFn,
> = OptionsIn<D, AsWritten<TOptions, TFn> & QueryKeyWithDataTag<KeyIn<D, TKey>, TCached, TError>>

/** The type of `queryOptions`. */
export interface QueryOptionsSignatures<D extends HelperDialect> {
  // `schema` types the data, and `initialData` defines it.
  <
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaOptions<TAnswer, TError, TData, KeyIn<D, TKey>> & Seeded<NoInfer<TAnswer>>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    DefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
    TKey,
    TAnswer,
    TError,
    TFn
  >
  // `schema` types the data.
  <
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
    TKey,
    TAnswer,
    TError,
    TFn
  >
  // `initialData` defines the data.
  <
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>> & Seeded<TAnswer>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    DefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
    TKey,
    TAnswer,
    TError,
    TFn
  >
  // `queryFn` is never `skipToken`, so the query may suspend.
  <
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UnusedSkipTokenOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    UnusedSkipTokenOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
    TKey,
    TAnswer,
    TError,
    TFn
  >
  // Any options.
  <
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>>,
    TKey,
    TAnswer,
    TError,
    TFn
  >
}

/** The type of `infiniteQueryOptions`. */
export interface InfiniteQueryOptionsSignatures<D extends HelperDialect> {
  // The next one, with `select`. It types a call that fails, and generated clients make such calls:
  // they name five types, leave the paging to their user, and silence the error.
  <
    TPage,
    TError = DefaultError,
    TData = InfiniteData<TPage>,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam> &
        Seeded<NoInfer<InfiniteData<TPage, TParam>>> & { select: unknown },
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    DefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
    TKey,
    InfiniteData<TPage, TParam>,
    TError,
    TFn
  >
  // `schema` types the pages, and `initialData` defines them.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam> &
        Seeded<NoInfer<InfiniteData<TPage, TParam>>>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    DefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
    TKey,
    InfiniteData<TPage, TParam>,
    TError,
    TFn
  >
  // `schema` types the pages.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    UndefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
    TKey,
    InfiniteData<TPage, TParam>,
    TError,
    TFn
  >
  // `initialData` defines the pages.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      DefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    DefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
    TKey,
    InfiniteData<TPage, TParam>,
    TError,
    TFn
  >
  // `queryFn` is never `skipToken`, so the query may suspend.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UnusedSkipTokenInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    UnusedSkipTokenInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
    TKey,
    InfiniteData<TPage, TParam>,
    TError,
    TFn
  >
  // Any options.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
    TFn = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
      { queryFn?: TFn }
    >
  ): Shared<
    D,
    UndefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
    TKey,
    InfiniteData<TPage, TParam>,
    TError,
    TFn
  >
  // The data is named, and by a type parameter, which `OrPages` can't see through.
  <
    TPage,
    TError = DefaultError,
    TData = InfiniteData<TPage>,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): Shared<
    D,
    UndefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>,
    TKey,
    InfiniteData<TPage, TParam>,
    TError,
    unknown
  >
}

/** The type of `mutationOptions`. */
export interface MutationOptionsSignatures<D extends HelperDialect> {
  // With a key, the options can serve as filters.
  <TData = unknown, TError = DefaultError, TVariables = void, TPrepared = unknown, TFn = unknown>(
    ...args: ParametersIn<
      D,
      MutationKey,
      WithRequired<MutationObserverOptions<TData, TError, TVariables, TPrepared>, 'mutationKey'>,
      { mutationFn?: TFn }
    >
  ): OptionsIn<
    D,
    AsWritten<
      WithRequired<MutationObserverOptions<TData, TError, TVariables, TPrepared>, 'mutationKey'>,
      TFn
    >
  >
  // Without one they would match every mutation, so they share no member with the filters.
  <TData = unknown, TError = DefaultError, TVariables = void, TPrepared = unknown, TFn = unknown>(
    ...args: ParametersIn<
      D,
      MutationKey,
      MutationObserverOptions<TData, TError, TVariables, TPrepared> & { mutationKey?: undefined },
      { mutationFn?: TFn }
    >
  ): OptionsIn<
    D,
    AsWritten<
      Omit<MutationObserverOptions<TData, TError, TVariables, TPrepared>, 'mutationKey'>,
      TFn
    >
  >
  // Any options.
  <TData = unknown, TError = DefaultError, TVariables = void, TPrepared = unknown, TFn = unknown>(
    ...args: ParametersIn<
      D,
      MutationKey,
      MutationObserverOptions<TData, TError, TVariables, TPrepared>,
      { mutationFn?: TFn }
    >
  ): OptionsIn<D, AsWritten<MutationObserverOptions<TData, TError, TVariables, TPrepared>, TFn>>
}
