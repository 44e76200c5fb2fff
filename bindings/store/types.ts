import type { Observable } from 'rxjs'
import type { DefaultError, RetryOptions } from '../../core/index.js'

/** How a store stands. `*querySuspense` takes it. */
export interface StoreStatus<TData = unknown> {
  /** When the data was last set, in epoch milliseconds. It is 0 for `initState`. */
  readonly ts: number
  /** The data for the last param, or else `initState`. */
  readonly data: TData
  /** A fetch is under way, or waits for its turn or for the network. */
  readonly loading: boolean
  /** Why the last fetch failed. The next fetch or `mutate` clears it. */
  readonly error: DefaultError | null
  /** A fetch is under way, or the last one failed. */
  readonly untrustedData: boolean
}

/** A store's options but for `query`, as `@StoreQuery` takes them. Durations are milliseconds. */
export interface StoreSettings<TData = unknown, TParam = unknown, TKey extends string = string> {
  /** The store's name. */
  key: TKey
  /** The data for a param that has none yet. */
  initState?: TData
  /** Fetches on registration: with this param, or with none for `true`. */
  prefetch?: boolean | { param: TParam }
  /** How often to retry a failed request. Default 2, and 0 on a server. */
  retry?: RetryOptions['retry']
  /** The wait before a retry. By default the client's, or a second that doubles each time. */
  retryDelay?: RetryOptions['retryDelay']
  /** Polls, counting from the end of the last fetch. */
  refetchInterval?: number
  /** Refetches when the network is back. Default `false`. */
  refetchOnReconnect?: boolean
  /** Refetches when the tab shows again. Default `false`. */
  refetchOnEmerge?: boolean
  /** `refetchOnReconnect` and `refetchOnEmerge` ignore an absence shorter than this. Default 0. */
  staleModeDuration?: number
  /** Polls and retries while hidden or offline. Otherwise a missed poll runs on return. */
  refetchOnStaleMode?: boolean
  /** How many earlier params keep their data, to show while they load again. Default 0. */
  caching?: number
  /** Which params share data. By default those of equal value. A param's own `cachingKey` wins. */
  paramToCachingKey?(param: TParam): unknown
  /** The cache outlives the store, for the next one with this key. */
  keepAlive?: boolean
  /** The store never refetches by itself, and needs no `query`. */
  staticStore?: boolean
}

interface WithQuery<TData, TParam> {
  /** Makes the request for a param. Each value becomes the data, and none may be `undefined`. */
  query(param: TParam): Observable<TData>
}

/** All the options of a store. It needs `initState`, unless its data may be `undefined`. */
export type StoreOptions<
  TData = unknown,
  TParam = unknown,
  TKey extends string = string,
> = StoreSettings<TData, TParam, TKey> &
  (undefined extends TData ? unknown : { initState: TData }) &
  (WithQuery<TData, TParam> | (Partial<WithQuery<TData, TParam>> & { staticStore: true }))

/** The keys of a map from key to data. */
export type StoreKey<TStores> = keyof TStores & string
