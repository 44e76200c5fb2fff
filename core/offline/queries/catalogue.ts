import type { Order } from '../../client/query-cache.js'
import type { Query } from '../../entries/query.js'
import type { QueryKey } from '../../types/index.js'
import { decodeQuery, QUERIES, type QueryRecord } from '../format.js'
import type { Store } from '../storage.js'

/** What is known of a record without reading it. */
export interface Summary {
  readonly queryKey: QueryKey
  readonly tags: readonly string[] | undefined
  readonly dataUpdatedAt: number
  readonly isInvalidated: boolean
  /** The entry that it is a copy of, and the data that was copied. A collected one has neither. */
  source?: { query: Query; data: unknown }
  /** While the record is being read: the orders that it has yet to obey. */
  orders?: Order[]
}

/** Knows which entries have a record in the store, and deletes records. */
export class Catalogue {
  /** The summaries without a source. The cache no longer finds these, so orders must. */
  readonly collected = new Map<string, Summary>()

  readonly #store: Store
  readonly #summaries = new Map<string, Summary>()
  #isStopped = false

  constructor(store: Store) {
    this.#store = store
  }

  get(hash: string): Summary | undefined {
    return this.#summaries.get(hash)
  }

  has(hash: string): boolean {
    return this.#summaries.has(hash)
  }

  /** Notes a record that was written or read. */
  file(hash: string, record: QueryRecord, source: Summary['source']): void {
    const { queryKey, tags, dataUpdatedAt, isInvalidated } = record
    const summary = { queryKey, tags, dataUpdatedAt, isInvalidated: !!isInvalidated, source }
    this.#summaries.set(hash, summary)
    if (source) this.collected.delete(hash)
    else this.collected.set(hash, summary)
  }

  /** Lets go of an entry that has left the memory. Its record stays. */
  collect(hash: string): void {
    const summary = this.get(hash)
    if (summary) this.collected.set(hash, Object.assign(summary, { source: undefined }))
  }

  /** Drops the summary, and leaves the record. */
  forget(hash: string): void {
    if (this.#summaries.delete(hash)) this.collected.delete(hash)
  }

  delete(hash: string): void {
    void this.#store.remove(QUERIES + hash)
    this.forget(hash)
  }

  /** Deletes every record, those that other tabs wrote too. */
  clear(): void {
    for (const hash of this.collected.keys()) this.delete(hash)
    this.#store.sweep(QUERIES)
  }

  /** Deletes records for as long as it is asked for more room, the oldest data first. */
  async *makeRoom(): AsyncGenerator<void> {
    const ages: [hash: string, dataUpdatedAt: number][] = []
    await this.#store.read(QUERIES, (hash, text) => ages.push([hash, dateOf(text)]))
    ages.sort(([, a], [, b]) => a - b)
    for (let deleted = 0; deleted < ages.length && !this.#isStopped;) {
      // More at a time as it goes on, or a photo would be written once for each small answer.
      const batch = ages.slice(deleted, (deleted += 1 + Math.floor(deleted / 4)))
      for (const [hash] of batch) this.forget(hash)
      await Promise.all(batch.map(([hash]) => this.#store.remove(QUERIES + hash)))
      yield
    }
  }

  stop(): void {
    this.#isStopped = true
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
export function isNewer(recordedAt: number, dataUpdatedAt: number): boolean {
  return recordedAt > dataUpdatedAt && (recordedAt <= Date.now() || dataUpdatedAt === 0)
}
