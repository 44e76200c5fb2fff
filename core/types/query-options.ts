import type { Query } from '../entries/query.js'
import type { EntityShape } from './entities.js'
import type { QueryPersister, QuerySource, RetryOptions } from './fetching.js'
import type { StandardSchema } from './interop.js'
import type { InfiniteQueryObserverResult } from './query-results.js'
import type { DefaultError, QueryKey, QueryMeta } from './register.js'
import type { SkipToken } from './symbols.js'
import type { WithRequired } from './utility.js'

// Type parameters, here and in the files beside this one:
//   TAnswer  what `queryFn` answers
//   TCached  what the cache holds: the answer, or the pages of an infinite query
//   TData    what a reader gets, after `select`
//   TParam   a page parameter, or `never` for a query without pages

/** A value, or a function that works it out from the query. */
type PerQuery<T, TAnswer, TError, TCached, TKey extends QueryKey> =
  T | ((query: Query<TAnswer, TError, TCached, TKey>) => T)

/** Milliseconds for which data is fresh. With `'static'`, not even an invalidation refetches it. */
export type StaleTime = number | 'static'

/** A {@link StaleTime}, or a function from the query to one. */
export type StaleTimeFunction<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = PerQuery<StaleTime, TAnswer, TError, TCached, TKey>

/** A boolean, or a function from the query to one. */
export type QueryBooleanOption<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = PerQuery<boolean, TAnswer, TError, TCached, TKey>

/** Whether a binding throws a query's error, or a function that decides for each error. */
export type ThrowOnError<TAnswer, TError, TCached, TKey extends QueryKey> =
  boolean | ((error: TError, query: Query<TAnswer, TError, TCached, TKey>) => boolean)

/** Makes a new entry's data, or returns `undefined` to leave it empty. */
export type InitialDataFunction<T> = () => T | undefined

/** Makes placeholder data from the last query that had data for this reader. */
export type PlaceholderDataFunction<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = (
  previousData: TCached | undefined,
  previousQuery: Query<TAnswer, TError, TCached, TKey> | undefined,
) => TCached | undefined

/** Makes placeholder data for an item of a list of queries, which has no previous query. */
export type QueriesPlaceholderDataFunction<TCached> = (
  previousData: undefined,
  previousQuery: undefined,
) => TCached | undefined

/** Turns a key into the string that identifies its entry. */
export type QueryKeyHashFunction<TKey extends QueryKey> = (queryKey: TKey) => string

type WatchedFields = (keyof InfiniteQueryObserverResult)[] | 'all' | undefined

/** The result fields whose changes an observer's listeners hear of. */
export type NotifyOnChangeProps = WatchedFields | (() => WatchedFields)

/** Taken from a method, so that options for specific data still pass as options for any data. */
type TagsFunction<TCached> = { tags(data: TCached): readonly string[] }['tags']

type NotCallable<T> = Exclude<T, Function>

/** The options that belong to a cache entry, whoever reads it. */
export interface QueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
> extends RetryOptions<TError> {
  /** Identifies the data. It should hold every input of `queryFn`. */
  queryKey?: TKey
  /** Gets the data: a value, a promise, an Observable or an async iterable. Never `undefined`. */
  queryFn?: QuerySource<TAnswer, TKey, TParam> | SkipToken
  /** Checks and types each answer. A mismatch is the query's error and is not retried. */
  schema?: StandardSchema<TAnswer>
  /** Labels that filters can match across keys, or a function from the data to them. */
  tags?: readonly string[] | TagsFunction<NoInfer<TCached>>
  /** Where the rows are in each answer, so that they stay the same in all queries. See `entity`. */
  entities?: EntityShape<NoInfer<TAnswer>>
  /** Milliseconds to keep an unwatched entry. Default: 5 minutes, or `Infinity` on a server. */
  gcTime?: number
  /** Data for an entry that has none. It is cached, as if it had been fetched. */
  initialData?: TCached | InitialDataFunction<TCached>
  /** When `initialData` was fetched, in epoch milliseconds. Default: now. */
  initialDataUpdatedAt?: number | (() => number | undefined)
  /** Whether, or how, unchanged parts of new data keep their identity. Default `true`. */
  structuralSharing?: boolean | ((oldData: unknown, newData: unknown) => unknown)
  /** The most pages that an infinite query keeps. Default: no limit. */
  maxPages?: number
  /** Your own notes, for `queryFn` and the cache's callbacks. */
  meta?: QueryMeta
  /** Wraps each fetch, to keep this query in storage. */
  persister?: QueryPersister<TAnswer, NoInfer<TKey>, TParam>
  /** Turns the key into its hash. Default `hashKey`. */
  queryKeyHashFn?: QueryKeyHashFunction<TKey>
  /** The key's hash. Default: worked out by `queryKeyHashFn`. */
  queryHash?: string
  /** For adapters: the client's defaults have been applied. */
  _defaulted?: boolean
  /** For adapters: the entry holds pages. */
  _type?: 'infinite'
}

/**
 * The options that one framework alone has. Its binding adds them here, so that they fit wherever a
 * query's options do: in a helper, in a list and in a client's defaults.
 *
 * @public Nothing imports it, but only an exported interface can be added to.
 */
export interface FrameworkOptions<_TData> {}

/** The options of one reader of a query: those of the entry, and when and how to read it. */
export interface QueryObserverOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
>
  extends
    WithRequired<QueryOptions<TAnswer, TError, TCached, TKey, TParam>, 'queryKey'>,
    FrameworkOptions<TData> {
  /** Whether this reader fetches by itself. `refetch` works either way. Default `true`. */
  enabled?: QueryBooleanOption<TAnswer, TError, TCached, TKey>
  /** Milliseconds for which data is fresh. Default 0. */
  staleTime?: StaleTimeFunction<TAnswer, TError, TCached, TKey>
  /** Derives this reader's data from the cached data. */
  select?: (data: TCached) => TData
  /** Shown while there is no data. It is never cached. */
  placeholderData?:
    | NotCallable<TCached>
    | PlaceholderDataFunction<NotCallable<TCached>, TError, NotCallable<TCached>, TKey>
  /** Milliseconds from the end of one fetch to the next. Default `false`: no polling. */
  refetchInterval?:
    number | false | ((query: Query<TAnswer, TError, TCached, TKey>) => number | false | undefined)
  /** Go on polling, and retrying, while the page is hidden. Default `false`. */
  refetchIntervalInBackground?: boolean
  /** Refetch stale data, or `'always'` any data, when this reader starts. Default `true`. */
  refetchOnMount?: PerQuery<boolean | 'always', TAnswer, TError, TCached, TKey>
  /** Refetch stale data, or `'always'` any data, when the page is shown again. Default `true`. */
  refetchOnWindowFocus?: PerQuery<boolean | 'always', TAnswer, TError, TCached, TKey>
  /** The same when the network returns. Default `true`, unless `networkMode` is `'always'`. */
  refetchOnReconnect?: PerQuery<boolean | 'always', TAnswer, TError, TCached, TKey>
  /** Focus and reconnect refetches skip an absence shorter than this, in milliseconds. Default 0. */
  minAwayTime?: number
  /** Fetch a query that failed without data again when this reader starts. Default `true`. */
  retryOnMount?: QueryBooleanOption<TAnswer, TError, TCached, TKey>
  /** Have the binding throw the error, for an error boundary. Default `false`. */
  throwOnError?: ThrowOnError<TAnswer, TError, TCached, TKey>
  /** For observers: the fields that listeners hear of. Default: the tracked ones, or else all. */
  notifyOnChangeProps?: NotifyOnChangeProps
  /** For adapters: the reader suspends while there is no data. Default `false`. */
  suspense?: boolean
  /** For adapters: whether results show a fetch that subscribing is about to start. */
  _optimisticResults?: 'optimistic' | 'isRestoring'
}

/** The options that are always there once a client has applied its defaults. */
export type AlwaysDefaulted = 'queryHash' | 'refetchOnReconnect' | 'throwOnError'

/** {@link QueryObserverOptions} after `client.defaultQueryOptions`. */
export type DefaultedQueryObserverOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = WithRequired<QueryObserverOptions<TAnswer, TError, TData, TCached, TKey>, AlwaysDefaulted>

/** Options of `client.fetchQuery` and `client.prefetchQuery`. */
export interface FetchQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
> extends WithRequired<QueryOptions<TAnswer, TError, TCached, TKey, TParam>, 'queryKey'> {
  /** Cached data younger than this many milliseconds is returned without a fetch. Default 0. */
  staleTime?: StaleTimeFunction<TAnswer, TError, TCached, TKey>
  /** Not allowed: pages go through the client's infinite methods. */
  initialPageParam?: never
}

/** Options of `client.query`. */
export interface QueryExecuteOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
> extends FetchQueryOptions<TAnswer, TError, TCached, TKey, TParam> {
  /** Derives the promise's value from the cached data. */
  select?: (data: TCached) => TData
}

/** Options of `client.ensureQueryData`. */
export interface EnsureQueryDataOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
> extends FetchQueryOptions<TAnswer, TError, TCached, TKey, TParam> {
  /** Refetch stale data in the background, and still return it at once. Default `false`. */
  revalidateIfStale?: boolean
}
