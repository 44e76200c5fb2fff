import type { QueryClient } from '../../client/query-client.js'
import type { QueryCacheNotifyEvent } from '../../types/index.js'
import type { Complain } from '../host.js'
import type { Rules } from '../rules.js'
import type { Store } from '../storage.js'
import { Catalogue } from './catalogue.js'
import { Reader } from './reader.js'
import { Writer } from './writer.js'

/** Keeps one record for each entry of a cache. It tells the reader and the writer what happens there. */
export class StoredQueries {
  readonly #catalogue: Catalogue
  readonly #reader: Reader
  readonly #writer: Writer
  readonly #unsubscribe: (() => void)[]

  constructor(client: QueryClient, store: Store, rules: Rules, complain: Complain) {
    const catalogue = (this.#catalogue = new Catalogue(store))
    const parts = { client, store, rules, catalogue, complain }
    this.#reader = new Reader(parts)
    this.#writer = new Writer(parts)
    const cache = client.getQueryCache()
    this.#unsubscribe = [
      cache.subscribe((event) => this.#onEvent(event)),
      cache.orders.subscribe((order) => this.#reader.obey(order)),
    ]
    for (const query of cache.getAll()) this.#writer.note(query)
  }

  restore(): Promise<void> {
    return this.#reader.restore()
  }

  flush(): void {
    this.#writer.flush()
  }

  makeRoom(): AsyncIterator<void> {
    return this.#catalogue.makeRoom()
  }

  stop(): void {
    for (const unsubscribe of this.#unsubscribe) unsubscribe()
    this.#reader.stop()
    this.#writer.flush()
    this.#catalogue.stop()
  }

  #onEvent({ type, query }: QueryCacheNotifyEvent): void {
    const hash = query.queryHash
    if (type === 'added' && hash === this.#reader.building) return
    if (type !== 'removed') {
      if (type === 'added') this.#reader.refill(hash)
      this.#writer.note(query)
    } else if (query.isCollected) {
      this.#writer.flushOne(query)
      this.#catalogue.collect(hash)
    } else {
      this.#writer.cancel(query)
      this.#reader.skip(hash)
      // Even with no summary, since another tab may have written the record.
      this.#catalogue.delete(hash)
    }
  }
}
