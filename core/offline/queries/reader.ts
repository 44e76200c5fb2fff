import { transact } from '../../base/transaction.js'
import type { Order } from '../../client/query-cache.js'
import type { Query } from '../../entries/query.js'
import { decodeQuery, encode, QUERIES, type QueryRecord } from '../format.js'
import { takeMeta } from '../rules.js'
import { buildEntry, fateOf, mayConcern, revive } from '../snapshot.js'
import { isNewer } from './catalogue.js'
import type { Parts } from './parts.js'

/** Entries to restore in one transaction. Effects run after each. */
const BATCH = 100

/**
 * Why a record was read. One that is `wanted` gets an entry, and a `collected` one only fills an
 * entry that has come back. A `replaced` one was overwritten meanwhile, perhaps by older data.
 */
type Why = 'wanted' | 'collected' | 'replaced'

/** Brings entries back from their records: all at the start, and later those that were collected. */
export class Reader {
  /** The hash of the entry that is being made from its record, and so needs no writing. */
  building: string | undefined

  readonly #parts: Parts
  /** Until the restore: what happened meanwhile that the records must not undo. */
  #early: { orders: Order[]; removed: Set<string> } | undefined = { orders: [], removed: new Set() }
  #isStopped = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Fills the cache from the store. It builds entries while the store is still reading others. */
  async restore(): Promise<void> {
    const { store, catalogue } = this.#parts
    const arrived = new Map<string, unknown>()
    const openArrived = (): void => {
      const early = this.#early
      for (const [hash, text] of arrived) {
        if (!early || early.removed.has(hash)) continue
        this.#open(hash, text, early.orders, catalogue.has(hash) ? 'replaced' : 'wanted')
      }
      arrived.clear()
    }
    await store.read(QUERIES, (hash, text) => {
      if (arrived.set(hash, text).size === BATCH) transact(openArrived)
    })
    transact(openArrived)
    this.#early = undefined
  }

  /** Gives an entry that has come back after its collection the data of its record. */
  refill(hash: string): void {
    if (this.#parts.catalogue.collected.has(hash)) this.#reopen(hash)
  }

  /** Keeps the restore from bringing back an entry that was removed. */
  skip(hash: string): void {
    this.#early?.removed.add(hash)
  }

  /** Passes an order on to the records that have no entry in the cache, or none yet. */
  obey(order: Order): void {
    const { catalogue } = this.#parts
    this.#early?.orders.push(order)
    if (order.type === 'clear') return catalogue.clear()
    for (const [hash, summary] of catalogue.collected) {
      if (order.type === 'invalidate' && summary.isInvalidated) continue
      if (mayConcern(order.filters ?? {}, summary)) this.#reopen(hash).push(order)
    }
  }

  stop(): void {
    this.#early = undefined
    this.#isStopped = true
  }

  /** Reads the record of a collected entry. Gives the list of orders that it will then obey. */
  #reopen(hash: string): Order[] {
    const { store, catalogue } = this.#parts
    const summary = catalogue.collected.get(hash)!
    if (summary.orders) return summary.orders
    const orders = (summary.orders = [])
    const open = (text: string | null | undefined): void => {
      summary.orders = undefined
      if (catalogue.get(hash) !== summary || (this.#isStopped && !orders.length)) return
      if (typeof text !== 'string') return catalogue.delete(hash)
      transact(() => this.#open(hash, text, orders, 'collected'))
    }
    store.track(store.get(QUERIES + hash).then(open))
    return orders
  }

  /** Takes up a record that has been read, after it has obeyed `orders`. */
  #open(hash: string, text: unknown, orders: Order[], why: Why): void {
    const { client, store, rules, catalogue, complain } = this.#parts
    const key = QUERIES + hash
    const drop = (): void => {
      if (why !== 'replaced') catalogue.delete(hash)
    }
    try {
      const record = decodeQuery(text)
      const { buster = '', dataUpdatedAt, data } = record
      const isExpired = Date.now() - dataUpdatedAt > rules.maxAge
      if (isExpired || buster !== rules.buster) return drop()
      const fate = fateOf(client, hash, revive(client, record), orders)
      if (fate === 'dropped') return drop()
      if (fate) record.isInvalidated = true

      const known = client.getQueryCache().lookUp(hash)
      if (why === 'replaced') return void (known && fill(known, record))
      const isCopy = !known || fill(known, record)
      // Left with a date from when the clock was ahead, it would outlive `maxAge`.
      const isAhead = isCopy && dataUpdatedAt > Date.now()
      if (isAhead) record.dataUpdatedAt = Date.now()
      if (fate || isAhead) void store.set(key, encode({ ...record, data }))
      // Unfiled for now, so that the entry's arrival is not taken for a change.
      catalogue.forget(hash)
      const query = known ?? (why === 'wanted' ? this.#build(hash, record) : undefined)
      if (query && (isCopy || !query.meta)) takeMeta(query, record)
      const source = query && isCopy ? { query, data: query.confirmed.data } : undefined
      catalogue.file(hash, record, source)
    } catch (error) {
      complain(`the record ${key} is damaged or foreign, and was dropped`, error)
      drop()
    }
  }

  #build(hash: string, record: QueryRecord): Query {
    const { client, rules } = this.#parts
    // A filter may have come to refuse the entry, and then its record has to go.
    if (!rules.filter) this.building = hash
    try {
      return buildEntry(client, hash, record)
    } finally {
      this.building = undefined
    }
  }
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
