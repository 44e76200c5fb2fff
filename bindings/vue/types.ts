import type { ComputedRef, MaybeRefOrGetter, Ref } from 'vue'
import type {
  DataTag,
  dataTagErrorSymbol,
  dataTagSymbol,
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  DefinedQueryObserverResult,
  Dialect,
  InfiniteData,
  InfiniteQueryExecuteOptions,
  InfiniteQueryObserverOptions,
  InfiniteQueryObserverResult,
  MutateMethods,
  MutationFilters,
  MutationObserverBaseResult,
  MutationObserverOptions,
  QueriesOptions,
  QueriesResults,
  QueryClient,
  QueryExecuteOptions,
  QueryFilters,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
  ReaderDialect,
  Seeded,
} from '../../core/index.js'

/** An option of every composable. */
export interface Shallow {
  /** Changes nothing: data is always the cache's own value, and never made reactive. */
  shallow?: boolean
}

type Whole =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | Date
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>

type Unwrapped<T> = T extends Whole
  ? T
  : T extends Readonly<Ref<infer TValue>> | (() => infer TValue)
    ? Unwrapped<TValue>
    : T extends object
      ? { [Name in keyof T]: Unwrapped<T[Name]> }
      : T

type Untagged<TKey> = TKey extends {
  [dataTagSymbol]: infer TData
  [dataTagErrorSymbol]: infer TError
}
  ? TKey extends infer TBare & DataTag<unknown, TData, TError>
    ? TBare
    : never
  : TKey

/** A key as `queryFn` gets it: with the value of each ref and getter in its place. */
export type PlainKey<TKey> =
  Unwrapped<Untagged<TKey>> extends infer TPlain extends QueryKey ? TPlain : never

/** Options or filters whose members may be refs. The key and `enabled` may be getters too. */
export type MaybeRefs<TOptions, TKey = QueryKey> = {
  [Name in keyof TOptions]: Name extends 'queryKey' | 'mutationKey'
    ? MaybeRefOrGetter<TKey>
    : Name extends 'enabled'
      ? TOptions[Name] | Readonly<Ref<TOptions[Name] | undefined>> | (() => boolean | undefined)
      : TOptions[Name] | Readonly<Ref<TOptions[Name]>>
}

/** What a composable takes: {@link MaybeRefs}, or a ref or a getter of them. */
export type Given<TOptions, TKey = QueryKey> = MaybeRefOrGetter<
  MaybeRefs<TOptions, TKey> & Shallow & { queryKey: unknown }
>

/** The options of `useQuery`. */
export type UseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = MaybeRefs<QueryObserverOptions<TAnswer, TError, TData, TCached, PlainKey<TKey>>, TKey> & Shallow

/** Options of a query that may have no data. */
export type UndefinedInitialQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = UseQueryOptions<TAnswer, TError, TData, TAnswer, TKey>

/** Options of a query that always has data. */
export type DefinedInitialQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = UseQueryOptions<TAnswer, TError, TData, TAnswer, TKey> & Seeded<TAnswer>

/** The options of `useInfiniteQuery`. */
export type UseInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = MaybeRefs<InfiniteQueryObserverOptions<TPage, TError, TData, PlainKey<TKey>, TParam>, TKey> &
  Shallow

/** The options of `usePrefetchQuery`. */
export type UsePrefetchQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = MaybeRefs<QueryExecuteOptions<TAnswer, TError, TData, TCached, PlainKey<TKey>>, TKey>

/** The options of `usePrefetchInfiniteQuery`. */
export type UsePrefetchInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = MaybeRefs<InfiniteQueryExecuteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>, TKey>

/** The options of `useMutation`. */
export type UseMutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MaybeRefOrGetter<
  MaybeRefs<MutationObserverOptions<TData, TError, TVariables, TPrepared>> & Shallow
>

/** The filters of `useIsFetching`. */
export type UseIsFetchingFilters = MaybeRefOrGetter<MaybeRefs<QueryFilters>>

/** The filters of `useIsMutating`. */
export type UseIsMutatingFilters = MaybeRefOrGetter<MaybeRefs<MutationFilters>>

type ValueOf<T> = T extends Readonly<Ref<infer TValue>> ? TValue : T
type PlainItem<TItem> = { [Name in keyof ValueOf<TItem>]: ValueOf<ValueOf<TItem>[Name]> }

/** The options of each query of `useQueries`. */
export type UseQueriesOptions<T extends readonly unknown[]> = {
  // As in `QueriesOptions`, the second branch is there for TypeScript to infer the item from.
  [Index in keyof T]: [T[Index]] extends [unknown]
    ? Given<QueriesOptions<[PlainItem<T[Index]>]>[0]>
    : T[Index]
}

/** The results of `useQueries`. */
export type UseQueriesResults<T extends readonly unknown[]> = {
  -readonly [Index in keyof T]: QueriesResults<[PlainItem<T[Index]>]>[0]
}

type Method = 'refetch' | 'fetchNextPage' | 'fetchPreviousPage' | 'reset'

type Refs<TResult> = {
  readonly [Name in keyof TResult & string]: Name extends Method
    ? TResult[Name]
    : ComputedRef<TResult[Name]>
}

type QueryRefs<TResult, TData, TMissing> = Refs<TResult> & {
  /** The same fields as one reactive object, which TypeScript narrows by `isSuccess` and the like. */
  readonly state: Readonly<TResult>
  /** A structurally shared computed of the data, `undefined` while there is none. It may read refs. */
  readonly select: <T>(select: (data: TData) => T) => ComputedRef<T | TMissing>
  /**
   * Resolves when the query is at rest, for an async `setup` or `onServerPrefetch`. It rejects only
   * under `throwOnError`.
   */
  readonly suspense: () => Promise<TResult>
}

/** What `useQuery` gives: a ref for each field. */
export type UseQueryReturnType<TData = unknown, TError = DefaultError> = QueryRefs<
  QueryObserverResult<TData, TError>,
  TData,
  undefined
>

/** What `useQuery` gives with `initialData`. */
export type UseQueryDefinedReturnType<TData = unknown, TError = DefaultError> = QueryRefs<
  DefinedQueryObserverResult<TData, TError>,
  TData,
  never
>

/** What `useInfiniteQuery` gives: a ref for each field. */
export type UseInfiniteQueryReturnType<TData = unknown, TError = DefaultError> = QueryRefs<
  InfiniteQueryObserverResult<TData, TError>,
  TData,
  undefined
>

/** What `useInfiniteQuery` gives with `initialData`. */
export type UseInfiniteQueryDefinedReturnType<TData = unknown, TError = DefaultError> = QueryRefs<
  DefinedInfiniteQueryObserverResult<TData, TError>,
  TData,
  never
>

/** What `useMutation` gives: a ref for each field of the result of its latest call. */
export type UseMutationReturnType<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = Refs<Omit<MutationObserverBaseResult<TData, TError, TVariables, TPrepared>, 'mutate'>> &
  MutateMethods<TData, TError, TVariables, TPrepared>

/** How the composables take options, and what they give. */
export interface VueDialect extends ReaderDialect {
  parameters: [options: Given<this['options'], this['key']>, queryClient?: QueryClient]
  plainKey: PlainKey<this['key']>
  query: UseQueryReturnType<this['data'], this['error']>
  definedQuery: UseQueryDefinedReturnType<this['data'], this['error']>
  infiniteQuery: UseInfiniteQueryReturnType<this['data'], this['error']>
  definedInfiniteQuery: UseInfiniteQueryDefinedReturnType<this['data'], this['error']>
}

/** How `queryOptions` and `infiniteQueryOptions` take options. */
export interface VueHelperDialect extends Dialect {
  parameters: [options: MaybeRefs<this['options'], this['key']> & Shallow]
  plainKey: PlainKey<this['key']>
}
