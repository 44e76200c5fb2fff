import { moment } from '../../core/hosting/index.js'
import type { Query, QueryCacheNotifyEvent } from '../../core/index.js'

/** When each entry was last fetched by a store. With `keepAlive`, this outlives the store. */
const usedAt = /* @__PURE__ */ new WeakMap<Query, number>()

/** A store's entries in the order of their use, so that a fetch needn't search and sort them all. */
export class History {
  /** Those that came by a write, with the page or from storage. They are the first to go. */
  readonly #unused: Set<Query>
  /** Those that the store has fetched, the latest last. */
  readonly #used: Set<Query>

  constructor(entries: Query[]) {
    const used = entries.filter((query) => usedAt.has(query))
    this.#used = new Set(used.sort((a, b) => usedAt.get(a)! - usedAt.get(b)!))
    this.#unused = new Set(entries.filter((query) => !usedAt.has(query)))
  }

  /** Takes note of an event of one of the store's entries. */
  hear({ type, query }: QueryCacheNotifyEvent): void {
    if (type === 'added') this.#unused.add(query)
    else if (type === 'removed') this.#delete(query)
  }

  use(query: Query): void {
    usedAt.set(query, moment())
    if (this.#delete(query)) this.#used.add(query)
  }

  /** Drops all but the latest `count` entries. One that is in use stays until a later call. */
  trim(count: number): void {
    let excess = this.#unused.size + this.#used.size - count
    for (const entries of [this.#unused, this.#used]) {
      for (const query of entries) {
        if (excess-- <= 0) return
        query.collect()
      }
    }
  }

  #delete(query: Query): boolean {
    return this.#unused.delete(query) || this.#used.delete(query)
  }
}
