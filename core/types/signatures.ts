// The overloads of the functions that read a query, for the core and every binding.
//
// The general one comes last, because that is the one which `ReturnType` reads and which an error
// message explains. None has a doc comment: an editor would show it in place of the function's own.
import type { KeyIn, ParametersIn, ReaderDialect, ResultIn } from './dialect.js'
import type {
  DefinedInitialDataInfiniteOptions,
  OrPages,
  SchemaInfiniteOptions,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
} from './overloads.js'
import type { InfiniteData } from './pages.js'
import type { DefaultError, QueryKey } from './register.js'
import type { UnsetMarker } from './symbols.js'

/** The type of `createQuery`, `useQuery` and `injectQuery`. */
export interface QuerySignatures<D extends ReaderDialect> {
  // `schema` types the data, and `initialData` defines it.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaOptions<TAnswer, TError, TData, KeyIn<D, TKey>> & Seeded<NoInfer<TAnswer>>
    >
  ): ResultIn<D, 'definedQuery', TData, TError>
  // `schema` types the data.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<D, TKey, SchemaOptions<TAnswer, TError, TData, KeyIn<D, TKey>>>
  ): ResultIn<D, 'query', TData, TError>
  // `initialData` defines the data.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>> & Seeded<TAnswer>
    >
  ): ResultIn<D, 'definedQuery', TData, TError>
  // Any options.
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataOptions<TAnswer, TError, TData, KeyIn<D, TKey>>
    >
  ): ResultIn<D, 'query', TData, TError>
}

/** The type of `createInfiniteQuery`, `useInfiniteQuery` and `injectInfiniteQuery`. */
export interface InfiniteQuerySignatures<D extends ReaderDialect> {
  // The next one, with `select`. A call that fails takes its type from the first overload, and there
  // a default that names other type parameters stays unfilled. So this one has no `OrPages`.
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
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam> &
        Seeded<NoInfer<InfiniteData<TPage, TParam>>> & { select: unknown }
    >
  ): ResultIn<D, 'definedInfiniteQuery', TData, TError>
  // `schema` types the pages, and `initialData` defines them.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam> &
        Seeded<NoInfer<InfiniteData<TPage, TParam>>>
    >
  ): ResultIn<D, 'definedInfiniteQuery', TData, TError>
  // `schema` types the pages.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      SchemaInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): ResultIn<D, 'infiniteQuery', TData, TError>
  // `initialData` defines the pages.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      DefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): ResultIn<D, 'definedInfiniteQuery', TData, TError>
  // Any options.
  <
    TPage,
    TError = DefaultError,
    TNamed = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
    TData = OrPages<TNamed, TPage, TParam>,
  >(
    ...args: ParametersIn<
      D,
      TKey,
      UndefinedInitialDataInfiniteOptions<TPage, TError, TData, KeyIn<D, TKey>, TParam>
    >
  ): ResultIn<D, 'infiniteQuery', TData, TError>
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
  ): ResultIn<D, 'infiniteQuery', TData, TError>
}
