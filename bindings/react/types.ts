import type {
  DefaultError,
  DistributiveOmit,
  InfiniteData,
  InfiniteQueryExecuteOptions,
  InfiniteQueryObserverOptions,
  MutateFunction,
  MutateMethods,
  MutationObserverOptions,
  MutationObserverResult,
  QueryClient,
  QueryExecuteOptions,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
  ReaderDialect,
  Unskippable,
  WithSelect,
} from '../../core/index.js'

/** An option of every query and list. */
export interface Subscribable {
  /** With `false`, the component reads the cache but neither fetches nor follows. Default `true`. */
  subscribed?: boolean
}

declare module '../../core/types/query-options.js' {
  interface FrameworkOptions<_TData> extends Subscribable {}
}

type Selectable<TData, TMissing = never> = {
  /** A part of the data. The component renders again only when that part changes. */
  select: <T>(select: (data: TData) => T) => T | TMissing
}

/** Options without those that could leave a query that suspends with nothing to show. */
export type Suspending<TOptions> = Unskippable<
  Omit<TOptions, 'enabled' | 'placeholderData' | 'throwOnError'>
>

/** The options that queries with and without pages share. */
export interface UseBaseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> extends QueryObserverOptions<TAnswer, TError, TData, TCached, TKey> {}

/** The options of `useQuery`. */
export interface UseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> extends Omit<UseBaseQueryOptions<TAnswer, TError, TData, TAnswer, TKey>, 'suspense'> {}

/** The options of `useInfiniteQuery`. */
export interface UseInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> extends Omit<InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>, 'suspense'> {}

/** The options of `useSuspenseQuery`. */
export interface UseSuspenseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> extends Suspending<UseQueryOptions<TAnswer, TError, TData, TKey>> {}

/** The options of `useSuspenseInfiniteQuery`. */
export interface UseSuspenseInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> extends Suspending<UseInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>> {}

/** The options of `usePrefetchQuery`. */
export type UsePrefetchQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = Unskippable<QueryExecuteOptions<TAnswer, TError, TData, TCached, TKey>>

/** The options of `usePrefetchInfiniteQuery`. */
export type UsePrefetchInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Unskippable<InfiniteQueryExecuteOptions<TPage, TError, TData, TKey, TParam>>

/** The options of `useMutation`. */
export interface UseMutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> extends Omit<MutationObserverOptions<TData, TError, TVariables, TPrepared>, '_defaulted'> {}

/** {@link UseBaseQueryOptions} of any types. */
export type AnyUseBaseQueryOptions = UseBaseQueryOptions<any, any, any, any, any>
/** {@link UseQueryOptions} of any types. */
export type AnyUseQueryOptions = UseQueryOptions<any, any, any, any>
/** {@link UseInfiniteQueryOptions} of any types. */
export type AnyUseInfiniteQueryOptions = UseInfiniteQueryOptions<any, any, any, any, any>
/** {@link UseSuspenseQueryOptions} of any types. */
export type AnyUseSuspenseQueryOptions = UseSuspenseQueryOptions<any, any, any, any>
/** {@link UseSuspenseInfiniteQueryOptions} of any types. */
export type AnyUseSuspenseInfiniteQueryOptions = UseSuspenseInfiniteQueryOptions<
  any,
  any,
  any,
  any,
  any
>
/** {@link UseMutationOptions} of any types. */
export type AnyUseMutationOptions = UseMutationOptions<any, any, any, any>

/** A result without `select`, as a list holds it. */
export type UseBaseQueryResult<TData = unknown, TError = DefaultError> = QueryObserverResult<
  TData,
  TError
>

/** What `useQuery` gives. */
export type UseQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'query',
  TData,
  TError,
  Selectable<TData, undefined>
>

/** What `useQuery` gives with `initialData`. */
export type DefinedUseQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'definedQuery',
  TData,
  TError,
  Selectable<TData>
>

/** What `useSuspenseQuery` gives. */
export type UseSuspenseQueryResult<TData = unknown, TError = DefaultError> = DefinedUseQueryResult<
  TData,
  TError
>

/** What `useInfiniteQuery` gives. */
export type UseInfiniteQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'infiniteQuery',
  TData,
  TError,
  Selectable<TData, undefined>
>

/** What `useInfiniteQuery` gives with `initialData`. */
export type DefinedUseInfiniteQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'definedInfiniteQuery',
  TData,
  TError,
  Selectable<TData>
>

/** What `useSuspenseInfiniteQuery` gives. */
export type UseSuspenseInfiniteQueryResult<
  TData = unknown,
  TError = DefaultError,
> = DefinedUseInfiniteQueryResult<TData, TError>

/** Starts a mutation. Its outcome shows in the result. */
export type UseMutateFunction<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutateMethods<TData, TError, TVariables, TPrepared>['mutate']

/** Starts a mutation, and resolves with its answer or rejects with its error. */
export type UseMutateAsyncFunction<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutateFunction<TData, TError, TVariables, TPrepared>

/** What `useMutation` gives. */
export type UseMutationResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> = DistributiveOmit<MutationObserverResult<TData, TError, TVariables, TPrepared>, 'mutate'> &
  MutateMethods<TData, TError, TVariables, TPrepared>

/** Another name for {@link UseMutationResult}. */
export type UseBaseMutationResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> = UseMutationResult<TData, TError, TVariables, TPrepared>

/** How the hooks take options, and what they give. */
export interface ReactDialect extends ReaderDialect {
  parameters: [options: this['options'], queryClient?: QueryClient]
  query: UseQueryResult<this['data'], this['error']>
  definedQuery: DefinedUseQueryResult<this['data'], this['error']>
  infiniteQuery: UseInfiniteQueryResult<this['data'], this['error']>
  definedInfiniteQuery: DefinedUseInfiniteQueryResult<this['data'], this['error']>
}
