import type {
  DefaultError,
  InfiniteQueryObserverOptions,
  MutateFunction,
  MutateMethods,
  MutationObserverOptions,
  MutationObserverResult,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
  ReaderDialect,
  WithSelect,
} from '../../core/index.js'
import type { Accessor } from './runtime.js'

/** The options of a query that only Solid has. */
export interface SolidOptions {
  /** `false`: reading `data` never suspends, and a server leaves the fetch to the browser. */
  suspense?: boolean
  /** While streaming, the server holds the shell until this query has its answer. */
  deferStream?: boolean
}

/** `Function` lets shared options be spread beside a `select`, which changes the type of the data. */
type Reconciler<TData> = ((old: TData | undefined, next: TData) => TData) | Function

declare module '../../core/types/query-options.js' {
  interface FrameworkOptions<_TData> extends Pick<SolidOptions, 'deferStream'> {
    /** Keeps the objects in `data` as it changes: by the member of this name, or by a function. */
    reconcile?: string | false | Reconciler<NoInfer<_TData>>
  }
}

/** Some options of a query. */
export interface QueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
> extends Partial<QueryObserverOptions<TAnswer, TError, TCached, TCached, TKey, TParam>> {}

/** What the accessor of `useQuery` returns, where the cache may hold another type than is fetched. */
export type UseBaseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = QueryObserverOptions<TAnswer, TError, TData, TCached, TKey>

/** The first argument of `useQuery`. */
export type UseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = Accessor<UseBaseQueryOptions<TAnswer, TError, TData, TAnswer, TKey>>

/** What the accessor of `useInfiniteQuery` returns. */
export type InfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>

/** The first argument of `useInfiniteQuery`. */
export type UseInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Accessor<InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>>

/** The first argument of `useMutation`. */
export type UseMutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = Accessor<MutationObserverOptions<TData, TError, TVariables, TPrepared>>

type Selectable<TData, TMissing> = {
  /** An accessor of a part of the data, structurally shared. It suspends as `data` does. */
  readonly select: <T>(select: (data: TData) => T) => Accessor<T | TMissing>
}

/** A query. Each field is a tracked getter. */
export type UseQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'query',
  TData,
  TError,
  Selectable<TData, undefined>
>

/** A query that always has data. */
export type DefinedUseQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'definedQuery',
  TData,
  TError,
  Selectable<TData, never>
>

/** An infinite query. Each field is a tracked getter. */
export type UseInfiniteQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'infiniteQuery',
  TData,
  TError,
  Selectable<TData, undefined>
>

/** An infinite query that always has data. */
export type DefinedUseInfiniteQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'definedInfiniteQuery',
  TData,
  TError,
  Selectable<TData, never>
>

/** A mutation's `mutate`. */
export type UseMutateFunction<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutateMethods<TData, TError, TVariables, TPrepared>['mutate']

/** A mutation's `mutateAsync`. */
export type UseMutateAsyncFunction<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutateFunction<TData, TError, TVariables, TPrepared>

type WithoutMutate<TResult> = TResult extends unknown ? Omit<TResult, 'mutate'> : never

/** A mutation. Each field is a tracked getter, and tells of the latest call. */
export type UseMutationResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> = WithoutMutate<MutationObserverResult<TData, TError, TVariables, TPrepared>> &
  MutateMethods<TData, TError, TVariables, TPrepared>

/**
 * What `useQueries` returns. An array is read in place. Any other object is read in place or called
 * for the whole of it, and a value that may be no object has to be called.
 */
export type UseQueriesResult<T> = [T] extends [readonly unknown[]]
  ? T
  : [T] extends [object]
    ? T & Accessor<T>
    : [Extract<T, readonly unknown[]>] extends [never]
      ? Accessor<T>
      : Extract<T, readonly unknown[]> | Accessor<T>

/** How the hooks take options, and what they give. */
export interface SolidDialect extends ReaderDialect {
  parameters: [options: Accessor<this['options']>, client?: Accessor<QueryClient>]
  query: UseQueryResult<this['data'], this['error']>
  definedQuery: DefinedUseQueryResult<this['data'], this['error']>
  infiniteQuery: UseInfiniteQueryResult<this['data'], this['error']>
  definedInfiniteQuery: DefinedUseInfiniteQueryResult<this['data'], this['error']>
}
