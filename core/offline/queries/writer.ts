import type { ManagedTimerId } from '../../base/timers.js'
import type { Query } from '../../entries/query.js'
import { encode, QUERIES } from '../format.js'
import { isStorable } from '../portable.js'
import { mayStore, needsVerdict } from '../rules.js'
import { snapshotOf } from '../snapshot.js'
import { isNewer, type Summary } from './catalogue.js'
import type { Parts } from './parts.js'

/** Milliseconds from a change to its write. */
const THROTTLE = 1000

/** Writes the entries that have changed, each to its own record. */
export class Writer {
  readonly #parts: Parts
  /** The entries that may differ from their records, with the tags that collection would take. */
  readonly #changed = new Map<Query, Summary['tags']>()
  #timer: ManagedTimerId | undefined

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Has an entry that may have changed written soon. */
  note(query: Query): void {
    const { client, catalogue } = this.#parts
    if (query.place !== 'listed') return
    const isSource = catalogue.get(query.queryHash)?.source?.query === query
    if (query.confirmed.data === undefined && !isSource) return
    this.#changed.set(query, query.tags)
    this.#timer ??= client.scheduler.timers.setTimeout(() => this.flush(), THROTTLE)
  }

  /** Starts the writes that were waiting. */
  flush(): void {
    if (this.#timer !== undefined) this.#parts.client.scheduler.timers.clearTimeout(this.#timer)
    this.#timer = undefined
    for (const query of this.#changed.keys()) this.#save(query)
  }

  /** Starts the write that one entry was waiting for, if any. */
  flushOne(query: Query): void {
    if (this.#changed.has(query)) this.#save(query)
  }

  cancel(query: Query): void {
    this.#changed.delete(query)
  }

  #save(query: Query): void {
    const { client, store, rules, catalogue, complain } = this.#parts
    const { queryHash: hash, confirmed } = query
    const { data, dataUpdatedAt, isInvalidated } = confirmed
    const tags = query.tags ?? this.#changed.get(query)
    const summary = catalogue.get(hash)
    // A fetch or an open stream was about to replace this data, so the next page must ask again.
    const isOutdated = isInvalidated || !!query.fetcher.run
    this.#changed.delete(query)
    const isSource = summary?.source?.query === query
    if (summary && !isSource && isNewer(summary.dataUpdatedAt, dataUpdatedAt)) return

    try {
      const isWanted = data !== undefined && mayStore(client, query)
      if (!isWanted) return summary && catalogue.delete(hash)
      const isSame =
        isSource &&
        summary.source?.data === data &&
        summary.dataUpdatedAt === dataUpdatedAt &&
        [isInvalidated, isOutdated].includes(summary.isInvalidated) &&
        `${summary.tags}` === `${tags}`
      if (isSame) return
      const record = { ...snapshotOf(query, tags), buster: rules.buster || undefined }
      if (isStorable(query.queryKey)) record.queryKey = query.queryKey
      if (needsVerdict(client, query, record)) record.isAccepted = true
      if (isOutdated) record.isInvalidated = true
      void store.set(QUERIES + hash, encode(record))
      catalogue.file(hash, record, { query, data })
    } catch (error) {
      complain(`the query ${hash} could not be stored`, error)
      catalogue.delete(hash)
    }
  }
}
