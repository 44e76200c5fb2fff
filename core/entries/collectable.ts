import { environmentManager } from '../base/environment.js'
import type { Task } from '../base/scheduler.js'
import type { QueryKey } from '../types/index.js'
import type { Home } from './home.js'

const FIVE_MINUTES = 5 * 60 * 1000

/** Something that leaves its cache once it has gone unused for `gcTime`. */
export abstract class Collectable {
  /** Milliseconds to keep it unused: the longest that any of its options asked for. */
  gcTime = 0
  /** @internal */
  readonly home: Home
  #deadline: Task | undefined

  constructor(owner: object) {
    this.home = (owner as { home: Home }).home
  }

  /** @internal Leaves the cache, unless it is in use. */
  abstract collect(): void

  protected keepFor(gcTime = environmentManager.isServer() ? Infinity : FIVE_MINUTES): void {
    this.gcTime = Math.max(this.gcTime, gcTime)
  }

  protected planCollection(queryKey?: QueryKey): void {
    const earlier = this.#deadline
    const { gcTime } = this
    const { scheduler } = this.home
    this.#deadline =
      gcTime < Infinity ? scheduler.after('gc', queryKey, gcTime, () => this.collect()) : undefined
    // Cancelled last, so that the host timer isn't cleared only to be set again.
    scheduler.cancel(earlier)
  }

  protected cancelCollection(): void {
    this.home.scheduler.cancel(this.#deadline)
    this.#deadline = undefined
  }
}
