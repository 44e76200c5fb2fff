import {
  afterTransaction,
  Reader,
  resolve,
  soon,
  transact,
  type View,
} from '../../core/hosting/index.js'
import { skipToken, type QueryClient } from '../../core/index.js'
import { Feed } from './feed.js'
import { History } from './history.js'
import type { StoreHost } from './host.js'
import { isOtherCall, prefixOf, queryOptionsOf, type Call } from './options.js'
import type { StoreOptions, StoreStatus } from './types.js'

/** A fetch that waits for the end of its tick. Without a request, it only goes over to its entry. */
interface Due {
  readonly sendsRequest: boolean
}

/** One registered store: a reader that moves from one param's entry to the next. */
export class Store {
  readonly options: StoreOptions
  readonly feed: Feed
  readonly history: History
  /** The call that `reload` repeats. */
  last: Call | undefined

  readonly #client: QueryClient
  readonly #host: StoreHost
  readonly #reader: Reader
  /** What the store shows. The reader follows it when the tick ends. */
  #view: View
  #due: Due | undefined

  /** It starts on the data of `last`, if an earlier store has left that behind. */
  constructor(client: QueryClient, host: StoreHost, options: StoreOptions, last: Call | undefined) {
    this.options = options
    this.last = last
    this.#client = client
    this.#host = host
    this.history = new History(client.getQueryCache().findAll({ queryKey: prefixOf(options) }))
    this.#reader = Object.assign(new Reader(client), { onQueryUpdate: () => this.#publish() })
    this.#view = this.#idleView()
    this.feed = new Feed(this.#status(), host)
  }

  /** Joins its entry. Call it once `history` hears of the cache's events. */
  open(): void {
    this.#reader.follow(this.#view)
  }

  /** Data that has just come with the page is taken as the answer, unless `isReload`. */
  fetch(call: Call, isReload = false): void {
    if (!this.options.query) {
      throw new Error(
        `sigquery: the store "${this.options.key}" has no query to fetch with. Give it one, or use mutate.`,
      )
    }
    transact(() => {
      const shown = this.#view.query
      const { query } = (this.#view = this.#reader.view({
        ...queryOptionsOf(this.options, call),
        enabled: true,
      }))
      // Params may share an entry, and then its data is no answer for the next of them.
      const isOwed = query === shown && (this.#due?.sendsRequest || isOtherCall(this.last, call))
      const due = { sendsRequest: isReload || isOwed || !query.isVouchedFor || !!query.fetcher.run }
      this.last = call
      this.#due = due
      // Subscribers hear of the tick's last call alone, and never amid change detection.
      this.feed.set(this.#status())
      const finish = this.#host.beginWork()
      soon(() => {
        afterTransaction(finish)
        this.#start(due)
      })
    })
  }

  mutate(updater: unknown): void {
    transact(() => {
      const { initState } = this.options
      // A forgotten param must not come back in the key of what is written.
      if (!this.last) this.#rest()
      this.#client.setQueryData(this.#view.options.queryKey, (data: unknown = initState) =>
        resolve(updater, data),
      )
      this.#publish()
    })
  }

  reset(): void {
    transact(() => {
      this.#halt()
      this.last = undefined
      this.#client.removeQueries({ queryKey: prefixOf(this.options) })
      this.#rest()
      this.#publish()
    })
  }

  /** The client is about to be cleared. As any reader, it will see writes to the entry on show. */
  forget(): void {
    const { queryKey } = this.#view.options
    this.last = this.#due = undefined
    this.#rest({ queryKey, queryFn: skipToken })
    this.#publish()
  }

  close(): void {
    transact(() => {
      this.#halt()
      if (!this.options.keepAlive) this.history.trim(0)
      this.feed.set(this.#status())
      this.feed.close()
    })
  }

  /** Until its first fetch, a store does nothing by itself. */
  #idleView(more?: object): View {
    return this.#reader.view({
      ...queryOptionsOf(this.options, this.last),
      enabled: false,
      ...more,
    })
  }

  #rest(more?: object): void {
    this.#reader.follow((this.#view = this.#idleView(more)))
  }

  #start(due: Due): void {
    if (due !== this.#due) return
    const { restoring } = this.#client
    if (restoring.isActive) {
      this.feed.announce()
      return restoring.after(() => this.#start(due))
    }
    const view = this.#view
    const { query, options } = view
    const left = this.#reader.current.query
    // Whoever awaits the same entry gets the new answer.
    if (left !== query) left.fetcher.cancel({ revert: true })
    else if (due.sendsRequest) query.fetcher.cancel({ silent: true })
    if (!this.#reader.follow(view) && due.sendsRequest) query.fetcher.start(options)
    // A param that got no answer takes no room in the cache.
    if (left.confirmed.data === undefined) left.collect()
    this.history.use(query)
    this.history.trim(1 + (this.options.caching ?? 0))
    // The `query` function may have called `fetch` in turn.
    if (due === this.#due) this.#due = undefined
    this.#publish()
  }

  #halt(): void {
    this.#due = undefined
    this.#reader.current.query.fetcher.cancel({ revert: true })
    this.#reader.stop()
  }

  #publish(): void {
    this.feed.set(this.#status())
    this.feed.announce()
  }

  #status(): StoreStatus {
    const state = this.#view.query.signals.current
    const { data = this.options.initState, dataUpdatedAt: ts } = state
    const loading = this.#due?.sendsRequest || state.fetchStatus !== 'idle'
    const error = loading ? null : state.error
    return { ts, data, loading, error, untrustedData: loading || state.status === 'error' }
  }
}
