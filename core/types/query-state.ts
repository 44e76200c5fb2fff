import type { FetchMeta } from './fetching.js'
import type { DefaultError } from './register.js'

/** What a query has to show: nothing yet, an error, or data. */
export type QueryStatus = 'pending' | 'error' | 'success'

/** What a query is doing: fetching, waiting for the network or the page, or nothing. */
export type FetchStatus = 'fetching' | 'paused' | 'idle'

/** Everything that a cache entry knows, as a plain object. */
export interface QueryState<TData = unknown, TError = DefaultError> {
  /** Whether there is data, an error, or neither yet. */
  status: QueryStatus
  /** The latest data. It outlives a failed refetch. */
  data: TData | undefined
  /** When the data was last fetched or written, in epoch milliseconds, or 0. */
  dataUpdatedAt: number
  /** How often data has been fetched or written. */
  dataUpdateCount: number
  /** Why the last fetch failed, once its retries were spent. */
  error: TError | null
  /** When a fetch last failed, in epoch milliseconds, or 0. */
  errorUpdatedAt: number
  /** How many fetches have failed. */
  errorUpdateCount: number
  /** Whether a fetch is running, paused or absent. */
  fetchStatus: FetchStatus
  /** How many attempts of the latest fetch have failed. */
  fetchFailureCount: number
  /** Why the last of those attempts failed. */
  fetchFailureReason: TError | null
  /** Says which page the latest fetch was for, if it was for one. */
  fetchMeta: FetchMeta | null
  /** Whether the data is stale whatever its age. */
  isInvalidated: boolean
}

/** A change to a query's state, as the cache's `updated` event reports it. */
export type QueryAction<TData = unknown, TError = DefaultError> =
  | { type: 'fetch'; meta?: FetchMeta }
  | { type: 'failed'; failureCount: number; error: TError }
  | { type: 'pause' }
  | { type: 'continue' }
  | { type: 'success'; data: TData | undefined; dataUpdatedAt?: number; manual?: boolean }
  | { type: 'error'; error: TError }
  | { type: 'invalidate' }
  | { type: 'setState'; state: Partial<QueryState<TData, TError>> }

/** Options of a write to the cache. */
export interface SetDataOptions {
  /** When the data was true, in epoch milliseconds. Default: now. */
  updatedAt?: number
}
