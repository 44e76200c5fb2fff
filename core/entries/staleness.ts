import { Revision } from '../base/revision.js'
import type { Task } from '../base/scheduler.js'
import type { Query } from './query.js'

/** Wakes those who found an entry fresh, when the first of them would find it stale. */
export class Staleness {
  readonly #query: Query
  readonly #revision = new Revision()
  #deadline: Task | undefined

  constructor(query: Query) {
    this.#query = query
  }

  /** Has the caller, and the entry's listeners, look again at the time `at`. */
  track(at: number): void {
    this.#revision.track()
    const later = this.#deadline
    if (later && later.at <= at) return
    const query = this.#query
    const { scheduler } = query.client
    this.#deadline = scheduler.add('stale', query.queryKey, at, () => {
      this.expire()
      query.readers.tell()
    })
    scheduler.cancel(later)
  }

  /** Drops the deadline. Whoever still cares asks for another. */
  expire(): void {
    if (!this.#deadline) return
    this.#query.client.scheduler.cancel(this.#deadline)
    this.#deadline = undefined
    this.#revision.bump()
  }
}
