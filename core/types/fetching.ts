import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { Subscribable } from './interop.js'
import type { DefaultError, QueryKey, QueryMeta } from './register.js'

/**
 * What being offline means. `'online'` waits for the network, `'always'` ignores it, and
 * `'offlineFirst'` tries once and waits before it retries.
 */
export type NetworkMode = 'online' | 'always' | 'offlineFirst'

/** How many retries, `true` for no limit, or a function of the retries so far and the error. */
export type RetryValue<TError> =
  boolean | number | ((failureCount: number, error: TError) => boolean)

/** Milliseconds before a retry, or a function of the retries so far and the error. */
export type RetryDelayValue<TError> = number | ((failureCount: number, error: TError) => number)

/** What queries and mutations share: when to try, and when to try again. */
export interface RetryOptions<TError = DefaultError> {
  /** Whether to try again. Default: 3 times for a watched query outside a server, else never. */
  retry?: RetryValue<TError>
  /** The wait before a retry. Default: 1 second, doubling up to 30. */
  retryDelay?: RetryDelayValue<TError>
  /** What to do when offline. Default `'online'`. */
  networkMode?: NetworkMode
}

/** Which end of an infinite query a page joins. */
export type FetchDirection = 'forward' | 'backward'

/** What sets a page fetch apart from a fetch of the whole query. */
export interface FetchMeta {
  /** Present when the fetch is for one more page. */
  fetchMore?: { direction: FetchDirection }
}

/** Options of `Query.fetch`. */
export interface FetchOptions<TData = unknown> {
  /** Replace a refetch in flight rather than join it. Default `false`. */
  cancelRefetch?: boolean
  /** Becomes the state's `fetchMeta`. */
  meta?: FetchMeta
  /** A request under way elsewhere, which serves as the first attempt. */
  initialPromise?: Promise<TData>
}

type CommonContext<TKey> = {
  /** The client that runs the query. */
  client: QueryClient
  /** The key to fetch. */
  queryKey: TKey
  /** Aborts when the answer is no longer wanted. Reading it lets an unwatched fetch be cancelled. */
  signal: AbortSignal
  /** The query's `meta` option. */
  meta: QueryMeta | undefined
}

type PageContext<TParam, TDirection> = {
  /** Which page to fetch. Infinite queries only. */
  pageParam: TParam
  /** Which end the page will join. Infinite queries only. */
  direction: TDirection
}

/** The argument of a `queryFn`. */
export type QueryFunctionContext<TKey extends QueryKey = QueryKey, TParam = never> = [
  TParam,
] extends [never]
  ? CommonContext<TKey> & Partial<PageContext<unknown, unknown>>
  : CommonContext<TKey> & PageContext<TParam, FetchDirection>

/** Gets one answer for a key, or throws. */
export type QueryFunction<T = unknown, TKey extends QueryKey = QueryKey, TParam = never> = (
  context: QueryFunctionContext<TKey, TParam>,
) => T | Promise<T>

/** What `queryFn` accepts: a {@link QueryFunction}, or a function that returns a stream of answers. */
export type QuerySource<T = unknown, TKey extends QueryKey = QueryKey, TParam = never> = (
  context: QueryFunctionContext<TKey, TParam>,
) => T | Promise<T> | Subscribable<T> | AsyncIterable<T>

type Persister<T, TKey extends QueryKey, TParam> = (
  queryFn: QueryFunction<T, TKey, TParam>,
  context: QueryFunctionContext<TKey>,
  query: Query,
) => T | Promise<T>

/** Wraps each fetch, so that it can answer from storage and store what `queryFn` answers. */
export type QueryPersister<T = unknown, TKey extends QueryKey = QueryKey, TParam = never> = [
  TParam,
] extends [never]
  ? Persister<T, TKey, never>
  : Persister<T, TKey, TParam>

/** How a call that waits for fetches reports their failure. */
export interface ResultOptions {
  /** Reject when a fetch fails. Default `false`. */
  throwOnError?: boolean
}

/** Options of `refetch` and `refetchQueries`. */
export interface RefetchOptions extends ResultOptions {
  /** Replace a refetch in flight rather than join it. Default `true`. */
  cancelRefetch?: boolean
}

/** Options of `invalidateQueries`. */
export type InvalidateOptions = RefetchOptions
/** Options of `resetQueries`. */
export type ResetOptions = RefetchOptions
/** Options of `fetchNextPage`. */
export type FetchNextPageOptions = RefetchOptions
/** Options of `fetchPreviousPage`. */
export type FetchPreviousPageOptions = RefetchOptions

/** How to cancel a fetch. */
export interface CancelOptions {
  /** Go back to the state from before the fetch. Default `true` in `cancelQueries`. */
  revert?: boolean
  /** Don't record the cancellation as an error. Default `false`. */
  silent?: boolean
}
