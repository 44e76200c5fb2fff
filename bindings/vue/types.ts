import type { ComputedRef, MaybeRef, MaybeRefOrGetter, Ref } from 'vue'
import type {
  DataTag,
  dataTagErrorSymbol,
  dataTagSymbol,
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  DefinedQueryObserverResult,
  DistributiveOmit,
  HelperDialect,
  InfiniteData,
  InfiniteQueryExecuteOptions,
  InfiniteQueryObserverOptions,
  InfiniteQueryObserverResult,
  MutateMethods,
  MutationFilters,
  MutationObserverOptions,
  MutationObserverResult,
  QueriesOptions,
  QueriesResults,
  QueryClient,
  QueryExecuteOptions,
  QueryFilters,
  QueryKey,
  QueryKeyWithDataTag,
  QueryObserverOptions,
  QueryObserverResult,
  QueryOptions as EntryOptions,
  ReaderDialect,
  Seeded,
  UndefinedInitialDataOptions,
  Unskippable,
  WithRequired,
} from '../../core/index.js'

/** An option of every composable. */
export interface Shallow {
  /** Changes nothing: data is always the cache's own value, and never made reactive. */
  shallow?: boolean
}

declare module '../../core/types/query-options.js' {
  interface FrameworkOptions<_TData> extends Shallow {}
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
      : Name extends 'scope'
        ? MaybeRef<{ id: MaybeRef<string> } | undefined>
        : TOptions[Name] | Readonly<Ref<TOptions[Name]>>
}

type Keyed<TKey> = Shallow & {
  /**
   * Never set. It lets the options that `Omit` leaves tell which keys their callbacks expect, so
   * that they can be spread beside a key of a narrower type.
   */
  _key?: TKey
}

/** What a composable takes: {@link MaybeRefs}, or a ref or a getter of them. */
export type Given<TOptions, TKey = QueryKey> = MaybeRefOrGetter<
  MaybeRefs<TOptions, TKey> & Keyed<TKey> & { queryKey: unknown }
>

/** The options of `useQuery`. */
export type UseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = MaybeRefs<QueryObserverOptions<TAnswer, TError, TData, TCached, PlainKey<TKey>>, TKey> &
  Keyed<TKey>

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
> = Omit<UseQueryOptions<TAnswer, TError, TData, TAnswer, TKey>, 'initialData'> & Seeded<TAnswer>

/** What `queryOptions` gives. */
export type UndefinedInitialQueryOptionsWithDataTag<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = UndefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>> &
  QueryKeyWithDataTag<PlainKey<TKey>, TAnswer, TError>

/** What `queryOptions` gives with `initialData`. */
export type DefinedInitialQueryOptionsWithDataTag<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = UndefinedInitialQueryOptionsWithDataTag<TAnswer, TError, TData, TKey> & Seeded<TAnswer>

/** What `enabled` may be. */
export type VueQueryEnabledOption<
  TAnswer,
  TError,
  TCached,
  TKey extends QueryKey,
> = UseQueryOptions<TAnswer, TError, TCached, TCached, TKey>['enabled']

/** Some options of a query. Those of the cache's entry are plain, and those of a reader may be refs. */
export type QueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
> = EntryOptions<TAnswer, TError, TCached, TKey, TParam> &
  MaybeRefs<
    Omit<QueryObserverOptions<TAnswer, TError, TCached, TCached, TKey, TParam>, keyof EntryOptions>
  >

/** The options of a mutation, without refs. */
export type MutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutationObserverOptions<TData, TError, TVariables, TPrepared> & Shallow

/** The options of `useInfiniteQuery`. */
export type UseInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = MaybeRefs<InfiniteQueryObserverOptions<TPage, TError, TData, PlainKey<TKey>, TParam>, TKey> &
  Keyed<TKey>

/** The options of `usePrefetchQuery`. */
export type UsePrefetchQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = MaybeRefs<
  Unskippable<QueryExecuteOptions<TAnswer, TError, TData, TCached, PlainKey<TKey>>>,
  TKey
>

/** The options of `usePrefetchInfiniteQuery`. */
export type UsePrefetchInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = MaybeRefs<
  Unskippable<InfiniteQueryExecuteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>>,
  TKey
>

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
type Values<T> = { [Name in keyof T]: ValueOf<T[Name]> }
type PlainItem<TItem> = Values<ValueOf<TItem>>

/** The options of each query of `useQueries`. */
export type UseQueriesOptions<T extends readonly unknown[], _TDone = [], _TDepth = []> = {
  // As in `QueriesOptions`, the second branch is there for TypeScript to infer the item from.
  [Index in keyof T]: [T[Index]] extends [unknown]
    ? Given<QueriesOptions<[PlainItem<T[Index]>]>[0]>
    : T[Index] & {}
}

/** The results of `useQueries`. */
export type UseQueriesResults<T extends readonly unknown[], _TDone = [], _TDepth = []> = {
  -readonly [Index in keyof T]: QueriesResults<[PlainItem<T[Index]>]>[0]
}

type Method = 'refetch' | 'fetchNextPage' | 'fetchPreviousPage'

type Refs<TResult> = {
  readonly [Name in keyof TResult]: Name extends Method ? TResult[Name] : ComputedRef<TResult[Name]>
}

// A result is a union with one member for each phase, so that `reactive()` of it narrows. Each member
// is an alias of its own, from whose arguments TypeScript infers a caller's types exactly.
type QueryRefs<TResult, TData, TMissing, TPhase = TResult> = TPhase extends unknown
  ? PhaseRefs<TPhase, TResult, TData, TMissing>
  : never

type PhaseRefs<TPhase, TResult, TData, TMissing> = Refs<TPhase> & {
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

/** The values behind the refs of `useMutation`. */
export type MutationResult<TData, TError, TVariables, TPrepared> = DistributiveOmit<
  MutationObserverResult<TData, TError, TVariables, TPrepared>,
  'mutate' | 'reset'
>

/** What `useMutation` gives: a ref for each field of the result of its latest call. */
export type UseMutationReturnType<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
  TResult = MutationResult<TData, TError, TVariables, TPrepared>,
> = TResult extends { status: infer TStatus }
  ? MutationRefs<TStatus, TData, TError, TVariables, TPrepared>
  : never

type MutationRefs<TStatus, TData, TError, TVariables, TPrepared> = Refs<
  Extract<MutationResult<TData, TError, TVariables, TPrepared>, { status: TStatus }>
> &
  Readonly<Pick<MutationObserverResult, 'reset'>> &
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

type Written<TDialect extends HelperDialect> = MaybeRefs<TDialect['options'], TDialect['key']> &
  Keyed<TDialect['key']> &
  TDialect['written']

/** How the helpers take options that hold refs. */
export interface VueHelperDialect extends HelperDialect {
  parameters: [options: Written<this>]
  plainKey: PlainKey<this['key']>
  result: this['options']
}

/** How the helpers take a getter of such options. */
export interface VueGetterDialect extends HelperDialect {
  // These overloads are tried first, so they must give the members of an object their context too.
  parameters: [options: (() => Written<this> & { queryKey?: unknown }) & Partial<Written<this>>]
  plainKey: PlainKey<this['key']>
  // TypeScript puts off a generic call that may return a bare function, and a list would miss its types.
  result: (() => this['options']) & object
}

/**
 * `queryOptions` for a value that is declared as {@link QueryOptions}, whose key is optional there.
 * A literal doesn't get here: it has a key for sure, or has none.
 */
export type PassOnOptions = <TOptions extends QueryOptions<any, any, any, any> = never>(
  options: TOptions &
    ('queryKey' extends keyof TOptions ? ({} extends TOptions ? unknown : never) : never),
) => WithRequired<TOptions, 'queryKey'>
