import { untracked } from '@preact/signals-core'
import { Changes } from '../base/changes.js'
import { Emitter } from '../base/emitter.js'
import { guard } from '../base/faults.js'
import { Revision } from '../base/revision.js'
import { transact } from '../base/transaction.js'
import { entryChanged } from '../entries/points.js'
import { Query, type AnyQuery } from '../entries/query.js'
import type {
  DefaultError,
  InvalidateQueryFilters,
  QueryCacheConfig,
  QueryCacheNotifyEvent,
  QueryFilters,
  QueryKey,
  QueryOptions,
  QueryState,
  WithRequired,
} from '../types/index.js'
import { checkCount, checkFilters } from './checks.js'
import { matchQuery } from './filters.js'
import { Inactive } from './inactive.js'
import type { QueryClient } from './query-client.js'
import { QueryIndex } from './query-index.js'

/** A call on the entries that pass `filters`. It is told before it takes effect. */
export interface Order {
  type: 'clear' | 'remove' | 'reset' | 'invalidate'
  filters?: InvalidateQueryFilters
}

/**
 * Holds a client's queries, and tells its subscribers of all that happens to them.
 *
 * @example
 * const queryCache = new QueryCache({ maxInactive: 500, onError: (error) => toast(error.message) })
 * const client = new QueryClient({ queryCache })
 */
export class QueryCache extends Emitter<QueryCacheNotifyEvent> {
  /** What it was made with. */
  config: QueryCacheConfig
  /** @internal It also holds the entries on standby. */
  readonly index = new QueryIndex()
  /** @internal Bumped by each event. */
  readonly changes = new Changes<Query>()
  /** @internal Bumped when a key gets an entry. */
  readonly arrivals = new Revision()
  /** @internal Bumped when an entry is dropped because its data is unwanted. */
  readonly removals = new Revision()
  /** @internal Tells of calls that also concern copies of entries, in storage or in other tabs. */
  readonly orders = new Emitter<Order>()
  /** @internal Called before each search, to drop what is due. */
  sweep: (() => void) | undefined
  /** Kept only under `maxInactive`. */
  readonly #inactive = new Inactive()

  constructor(config: QueryCacheConfig = {}) {
    super()
    checkCount('maxInactive', config.maxInactive ?? 0)
    this.config = config
  }

  /** The entry for the key of `options`. A missing one is made, with `state` if that is given. */
  build<
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
  >(
    client: QueryClient,
    options: WithRequired<QueryOptions<TAnswer, TError, TData, TKey>, 'queryKey'>,
    state?: QueryState<TData, TError>,
  ): Query<TAnswer, TError, TData, TKey> {
    const full = client.defaultQueryOptions(options)
    const { queryKey, queryHash } = full
    const known: AnyQuery | undefined = this.lookUp(queryHash)
    if (known?.place === 'listed') return known
    const query =
      known && !state ? known : new Query({ client, queryKey, queryHash, options: full, state })
    this.add(query)
    return query
  }

  /** Adds an entry, unless its key has one. */
  add(query: AnyQuery): void {
    const known = this.lookUp(query.queryHash)
    if (known?.place === 'listed') return
    transact(() => {
      if (known) this.index.delete(known)
      query.place = 'listed'
      this.index.add(query)
      if (known && known !== query) query.inherit(this.#retire(known))
      query.rest()
      this.arrivals.bump()
      this.notify({ type: 'added', query })
      entryChanged.ask(query)
    })
  }

  /** Drops an entry. Its watchers lose its data, and see what the key gets later. */
  remove(query: AnyQuery): void {
    this.removeAll([query])
  }

  /** Drops every entry. */
  clear(): void {
    this.orders.emit({ type: 'clear' })
    this.removeAll(this.getAll())
  }

  /** The entry with this hash. */
  get<TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    queryHash: string,
  ): Query<TAnswer, TError, TData, TKey> | undefined {
    const query: AnyQuery | undefined = this.lookUp(queryHash)
    return query?.place === 'listed' ? query : undefined
  }

  /** Every entry, oldest first. */
  getAll(): Query[] {
    return this.findAll()
  }

  /** The first entry that passes the filters. Here `exact` is `true` by default. */
  find<TAnswer = unknown, TError = DefaultError, TData = TAnswer>(
    filters: WithRequired<QueryFilters, 'queryKey'>,
  ): Query<TAnswer, TError, TData> | undefined {
    return this.findAll({ exact: true, ...filters })[0] as AnyQuery | undefined
  }

  /** The entries that pass the filters, oldest first. */
  findAll(filters?: QueryFilters<any>): Query[] {
    return this.match(filters).filter((query) => query.place === 'listed')
  }

  /** Sends an event to the subscribers. */
  notify(event: QueryCacheNotifyEvent): void {
    this.changes.note(event.query?.isFiled ? event.query : undefined, this.index.size)
    if (this.hasListeners()) transact(() => this.emit(event))
  }

  /** Tells every entry that the page is in view again. */
  onFocus(): void {
    transact(() => this.match().forEach((query) => query.onFocus()))
  }

  /** Tells every entry that the network is back. */
  onOnline(): void {
    transact(() => this.match().forEach((query) => query.onOnline()))
  }

  /** @internal As `get`, with the entries on standby. */
  lookUp(queryHash: string): Query | undefined {
    this.sweep?.()
    return this.index.get(queryHash)
  }

  /** @internal */
  refile(query: AnyQuery): void {
    if (!query.isFiled) return
    this.index.refile(query)
    // New options can change the tags, and no event tells of that.
    if (query.tags) this.changes.note(query, this.index.size)
    entryChanged.ask(query)
  }

  /** @internal As `findAll`, with the entries on standby, whose watchers may want a fetch. */
  match(filters: QueryFilters = {}): Query[] {
    checkFilters(filters)
    this.sweep?.()
    return untracked(() =>
      this.index.candidates(filters).filter((query) => matchQuery(filters, query)),
    )
  }

  /** @internal */
  removeAll(queries: AnyQuery[], place: 'removed' | 'collected' = 'removed'): void {
    transact(() => {
      const watched: Query[] = []
      for (const query of queries) {
        const wasListed = query.place === 'listed'
        if (!query.isFiled) continue
        this.index.delete(query)
        if (this.#retire(query, place).getObserversCount() > 0) watched.push(query)
        if (!query.isCollected) this.removals.bump()
        if (wasListed) this.notify({ type: 'removed', query })
      }
      // Only now, or an `initialData` function could copy from an entry that is about to go.
      for (const query of watched) this.#standBy(query)
    })
  }

  /** @internal Notes a use of `query`, for `maxInactive`. */
  touch(query: AnyQuery): void {
    const { maxInactive } = this.config
    if (maxInactive === undefined) return
    this.#inactive.delete(query)
    if (query.readers.size === 0 && query.place === 'listed') this.#inactive.add(query, maxInactive)
  }

  #retire(query: Query, place: Query['place'] = 'removed'): Query {
    query.place = place
    this.#inactive.delete(query)
    query.destroy()
    query.signals.retire()
    entryChanged.ask(query)
    return query
  }

  #standBy(removed: Query): void {
    const { queryKey, queryHash } = removed
    const { client } = removed.home
    const options = removed.observers[0]?.options
    if (!options) return
    let heir = this.lookUp(queryHash)
    if (!heir) {
      const make = (options: QueryOptions): Query =>
        new Query({ client, queryKey, queryHash, options })
      heir = guard(() => make(options)) ?? make({ ...options, initialData: undefined })
      heir.place = 'standby'
      this.index.add(heir)
      this.arrivals.bump()
    }
    heir.inherit(removed)
  }
}
