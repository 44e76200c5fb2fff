import type { ManagedTimerId } from '../base/timers.js'
import { transact } from '../base/transaction.js'
import type { Order } from '../client/query-cache.js'
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { QueryCacheNotifyEvent, QueryKey } from '../types/index.js'
import { decodeQuery, encode, QUERIES, type QueryRecord } from './format.js'
import type { Complain } from './host.js'
import { isStorable } from './portable.js'
import { mayStore, needsVerdict, takeMeta, type Rules } from './rules.js'
import { buildEntry, fateOf, mayConcern, revive, snapshotOf } from './snapshot.js'
import type { Store } from './storage.js'

/** Milliseconds from a change to its write. */
const THROTTLE = 1000
/** Entries to restore in one transaction. Effects run after each. */
const BATCH = 100

/** What is known of a record without reading it. */
interface Summary {
  readonly queryKey: QueryKey
  readonly tags: readonly string[] | undefined
  readonly dataUpdatedAt: number
  readonly isInvalidated: boolean
  /** The entry that it is a copy of, and the data that was copied. A collected one has neither. */
  source?: { query: Query; data: unknown }
  /** While the record is being read: the orders that it has yet to obey. */
  orders?: Order[]
}

/**
 * Why a record was read. One that is `wanted` gets an entry, and a `collected` one only fills an
 * entry that has come back. A `replaced` one was overwritten meanwhile, perhaps by older data.
 */
type Why = 'wanted' | 'collected' | 'replaced'

/** Keeps one record for each entry, and brings the entries back. */
export class StoredQueries {
  readonly #client: QueryClient
  readonly #store: Store
  readonly #rules: Rules
  readonly #complain: Complain
  readonly #summaries = new Map<string, Summary>()
  /** The summaries without a source. The cache no longer finds these, so orders must. */
  readonly #collected = new Map<string, Summary>()
  /** The entries that may differ from their records, with the tags that collection would take. */
  readonly #changed = new Map<Query, Summary['tags']>()
  readonly #unsubscribe: (() => void)[]
  /** Until the restore: what happened meanwhile that the records must not undo. */
  #early: { orders: Order[]; removed: Set<string> } | undefined = { orders: [], removed: new Set() }
  /** The hash of the entry that is being made from its record, and so needs no writing. */
  #building: string | undefined
  #timer: ManagedTimerId | undefined
  #isStopped = false

  constructor(client: QueryClient, store: Store, rules: Rules, complain: Complain) {
    this.#client = client
    this.#store = store
    this.#rules = rules
    this.#complain = complain
    const cache = client.getQueryCache()
    this.#unsubscribe = [
      cache.subscribe((event) => this.#onEvent(event)),
      cache.orders.subscribe((order) => this.#onOrder(order)),
    ]
    for (const query of cache.getAll()) this.#note(query)
  }

  /** Fills the cache from the store. It builds entries while the store is still reading others. */
  async restore(): Promise<void> {
    const arrived = new Map<string, unknown>()
    const openArrived = (): void => {
      const early = this.#early
      for (const [hash, text] of arrived) {
        if (!early || early.removed.has(hash)) continue
        this.#open(hash, text, early.orders, this.#summaries.has(hash) ? 'replaced' : 'wanted')
      }
      arrived.clear()
    }
    await this.#store.read(QUERIES, (hash, text) => {
      if (arrived.set(hash, text).size === BATCH) transact(openArrived)
    })
    transact(openArrived)
    this.#early = undefined
  }

  /** Starts the writes that were waiting. */
  flush(): void {
    if (this.#timer !== undefined) this.#client.scheduler.timers.clearTimeout(this.#timer)
    this.#timer = undefined
    for (const query of this.#changed.keys()) this.#save(query)
  }

  stop(): void {
    for (const unsubscribe of this.#unsubscribe) unsubscribe()
    this.#early = undefined
    this.flush()
    this.#isStopped = true
  }

  /** Deletes records for as long as it is asked for more room, the oldest data first. */
  async *makeRoom(): AsyncGenerator<void> {
    const ages: [hash: string, dataUpdatedAt: number][] = []
    await this.#store.read(QUERIES, (hash, text) => ages.push([hash, dateOf(text)]))
    ages.sort(([, a], [, b]) => a - b)
    for (let deleted = 0; deleted < ages.length && !this.#isStopped;) {
      // More at a time as it goes on, or a photo would be written once for each small answer.
      const batch = ages.slice(deleted, (deleted += 1 + Math.floor(deleted / 4)))
      for (const [hash] of batch) this.#file(hash, undefined)
      await Promise.all(batch.map(([hash]) => this.#store.remove(QUERIES + hash)))
      yield
    }
  }

  #onEvent({ type, query }: QueryCacheNotifyEvent): void {
    const hash = query.queryHash
    if (type === 'added' && hash === this.#building) return
    if (type !== 'removed') {
      if (type === 'added' && this.#collected.has(hash)) this.#reopen(hash)
      this.#note(query)
    } else if (query.isCollected) {
      if (this.#changed.has(query)) this.#save(query)
      const summary = this.#summaries.get(hash)
      if (summary) this.#file(hash, Object.assign(summary, { source: undefined }))
    } else {
      this.#changed.delete(query)
      this.#early?.removed.add(hash)
      // Even with no summary, since another tab may have written the record.
      this.#delete(hash)
    }
  }

  #onOrder(order: Order): void {
    this.#early?.orders.push(order)
    if (order.type === 'clear') {
      for (const hash of this.#collected.keys()) this.#delete(hash)
      return this.#store.sweep(QUERIES)
    }
    for (const [hash, summary] of this.#collected) {
      if (order.type === 'invalidate' && summary.isInvalidated) continue
      if (mayConcern(order.filters ?? {}, summary)) this.#reopen(hash).push(order)
    }
  }

  #note(query: Query): void {
    if (query.place !== 'listed') return
    const isSource = this.#summaries.get(query.queryHash)?.source?.query === query
    if (query.confirmed.data === undefined && !isSource) return
    this.#changed.set(query, query.tags)
    this.#timer ??= this.#client.scheduler.timers.setTimeout(() => this.flush(), THROTTLE)
  }

  #save(query: Query): void {
    const { queryHash: hash, confirmed } = query
    const { data, dataUpdatedAt, isInvalidated } = confirmed
    const tags = query.tags ?? this.#changed.get(query)
    const summary = this.#summaries.get(hash)
    // A fetch or an open stream was about to replace this data, so the next page must ask again.
    const isOutdated = isInvalidated || !!query.fetcher.run
    this.#changed.delete(query)
    const isSource = summary?.source?.query === query
    if (summary && !isSource && isNewer(summary.dataUpdatedAt, dataUpdatedAt)) return

    try {
      const isWanted = data !== undefined && mayStore(this.#client, query)
      if (!isWanted) return summary && this.#delete(hash)
      const isSame =
        isSource &&
        summary.source?.data === data &&
        summary.dataUpdatedAt === dataUpdatedAt &&
        [isInvalidated, isOutdated].includes(summary.isInvalidated) &&
        `${summary.tags}` === `${tags}`
      if (isSame) return
      const record = { ...snapshotOf(query, tags), buster: this.#rules.buster || undefined }
      if (isStorable(query.queryKey)) record.queryKey = query.queryKey
      if (needsVerdict(this.#client, query, record)) record.isAccepted = true
      if (isOutdated) record.isInvalidated = true
      void this.#store.set(QUERIES + hash, encode(record))
      this.#file(hash, summarize(record, { query, data }))
    } catch (error) {
      this.#complain(`the query ${hash} could not be stored`, error)
      this.#delete(hash)
    }
  }

  /** Reads the record of a collected entry. Gives the list of orders that it will then obey. */
  #reopen(hash: string): Order[] {
    const summary = this.#collected.get(hash)!
    if (summary.orders) return summary.orders
    const orders = (summary.orders = [])
    const open = (text: string | null | undefined): void => {
      summary.orders = undefined
      if (this.#summaries.get(hash) !== summary || (this.#isStopped && !orders.length)) return
      if (typeof text !== 'string') return this.#delete(hash)
      transact(() => this.#open(hash, text, orders, 'collected'))
    }
    this.#store.track(this.#store.get(QUERIES + hash).then(open))
    return orders
  }

  /** Takes up a record that has been read, after it has obeyed `orders`. */
  #open(hash: string, text: unknown, orders: Order[], why: Why): void {
    const client = this.#client
    const key = QUERIES + hash
    const drop = (): void => {
      if (why !== 'replaced') this.#delete(hash)
    }
    try {
      const record = decodeQuery(text)
      const { buster = '', dataUpdatedAt, data } = record
      const isExpired = Date.now() - dataUpdatedAt > this.#rules.maxAge
      if (isExpired || buster !== this.#rules.buster) return drop()
      const fate = fateOf(client, hash, revive(client, record), orders)
      if (fate === 'dropped') return drop()
      if (fate) record.isInvalidated = true

      const known = client.getQueryCache().lookUp(hash)
      if (why === 'replaced') return void (known && fill(known, record))
      const isCopy = !known || fill(known, record)
      // Left with a date from when the clock was ahead, it would outlive `maxAge`.
      const isAhead = isCopy && dataUpdatedAt > Date.now()
      if (isAhead) record.dataUpdatedAt = Date.now()
      if (fate || isAhead) void this.#store.set(key, encode({ ...record, data }))
      // Unfiled for now, so that the entry's arrival is not taken for a change.
      if (this.#summaries.has(hash)) this.#file(hash, undefined)
      const query = known ?? (why === 'wanted' ? this.#build(hash, record) : undefined)
      if (query && (isCopy || !query.meta)) takeMeta(query, record)
      const source = query && isCopy ? { query, data: query.confirmed.data } : undefined
      this.#file(hash, summarize(record, source))
    } catch (error) {
      this.#complain(`the record ${key} is damaged or foreign, and was dropped`, error)
      drop()
    }
  }

  #build(hash: string, record: QueryRecord): Query {
    // A filter may have come to refuse the entry, and then its record has to go.
    if (!this.#rules.filter) this.#building = hash
    try {
      return buildEntry(this.#client, hash, record)
    } finally {
      this.#building = undefined
    }
  }

  #delete(hash: string): void {
    void this.#store.remove(QUERIES + hash)
    this.#file(hash, undefined)
  }

  #file(hash: string, summary: Summary | undefined): void {
    if (summary) this.#summaries.set(hash, summary)
    else this.#summaries.delete(hash)
    if (summary && !summary.source) this.#collected.set(hash, summary)
    else this.#collected.delete(hash)
  }
}

function dateOf(text: unknown): number {
  try {
    return decodeQuery(text).dataUpdatedAt
  } catch {
    return 0
  }
}

/** Whether a record's date is after an entry's. One in the future says nothing of its age. */
function isNewer(recordedAt: number, dataUpdatedAt: number): boolean {
  return recordedAt > dataUpdatedAt && (recordedAt <= Date.now() || dataUpdatedAt === 0)
}

function summarize(record: QueryRecord, source: Summary['source']): Summary {
  const { queryKey, tags, dataUpdatedAt, isInvalidated } = record
  return { queryKey, tags, dataUpdatedAt, isInvalidated: !!isInvalidated, source }
}

/** Gives an entry the data of its record, unless its own is as new. Says whether it did. */
function fill(query: Query, { data, dataUpdatedAt, isInvalidated }: QueryRecord): boolean {
  const own = query.confirmed
  if (own.data !== undefined && !isNewer(dataUpdatedAt, own.dataUpdatedAt)) return false
  query.setState({
    data: query.share(data),
    dataUpdatedAt: Math.min(dataUpdatedAt, Date.now()),
    dataUpdateCount: own.dataUpdateCount + 1,
    isInvalidated: !!isInvalidated || own.isInvalidated,
    status: own.status === 'error' ? 'error' : 'success',
  })
  return true
}
