import { afterTransaction } from '../base/transaction.js'
import type { Query } from '../entries/query.js'

/** The entries that nobody watches. Past a limit, it drops the least recently used. */
export class Inactive {
  /** Least recently used first. */
  readonly #queue = new Set<Query>()
  /** Those whose turn came while they were busy. They count, and rejoin the queue when they rest. */
  readonly #spared = new Set<Query>()

  add(query: Query, limit: number): void {
    this.#queue.add(query)
    // Afterwards, because the transaction that made an entry may be about to fetch or watch it.
    if (this.#size > limit) afterTransaction(() => this.#trim(limit))
  }

  delete(query: Query): void {
    this.#queue.delete(query)
    this.#spared.delete(query)
  }

  get #size(): number {
    return this.#queue.size + this.#spared.size
  }

  #trim(limit: number): void {
    for (const oldest of this.#queue) {
      if (this.#size <= limit) break
      oldest.collect()
      if (this.#queue.delete(oldest)) this.#spared.add(oldest)
    }
  }
}
