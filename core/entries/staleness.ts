import { Revision } from '../base/revision.js'
import type { Task } from '../base/scheduler.js'
import type { Query } from './query.js'

/** Wakes those who found an entry fresh, when the first of them would find it stale. */
export class Staleness {
  readonly #query: Query
  readonly #revision = new Revision()
  #deadline: Task | undefined
  /** The deadline by the calendar. */
  #at = Infinity

  constructor(query: Query) {
    this.#query = query
  }

  /** Has the caller, and the entry's listeners, look again at the time `at`. */
  track(at: number): void {
    this.#revision.track()
    if (this.#at <= at) return
    const later = this.#deadline
    const { home, queryKey } = this.#query
    this.#at = at
    this.#deadline = home.scheduler.add('stale', queryKey, at, () => {
      this.expire()
      this.#query.readers.tell()
    })
    home.scheduler.cancel(later)
  }

  /** Drops the deadline. Whoever still cares asks for another. */
  expire(): void {
    if (this.#at === Infinity) return
    this.#query.home.scheduler.cancel(this.#deadline)
    this.#at = Infinity
    this.#revision.bump()
  }
}
