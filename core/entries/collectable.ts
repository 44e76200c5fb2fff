import { environmentManager } from '../base/environment.js'
import type { Task } from '../base/scheduler.js'
import type { QueryClient } from '../client/query-client.js'
import type { QueryKey } from '../types/index.js'

const FIVE_MINUTES = 5 * 60 * 1000

/** Something that leaves its cache once it has gone unused for `gcTime`. */
export abstract class Collectable {
  /** Milliseconds to keep it unused: the longest that any of its options asked for. */
  gcTime = 0
  /** @internal */
  readonly client: QueryClient
  #deadline: Task | undefined

  constructor(client: QueryClient) {
    this.client = client
  }

  /** @internal Leaves the cache, unless it is in use. */
  abstract collect(): void

  protected keepFor(gcTime = environmentManager.isServer() ? Infinity : FIVE_MINUTES): void {
    this.gcTime = Math.max(this.gcTime, gcTime)
  }

  protected planCollection(queryKey?: QueryKey): void {
    const earlier = this.#deadline
    const at = Date.now() + this.gcTime
    const { scheduler } = this.client
    this.#deadline =
      at < Infinity ? scheduler.add('gc', queryKey, at, this.collect.bind(this)) : undefined
    // Cancelled last, so that the host timer isn't cleared only to be set again.
    scheduler.cancel(earlier)
  }

  protected cancelCollection(): void {
    this.client.scheduler.cancel(this.#deadline)
    this.#deadline = undefined
  }
}
