import type { Mutation } from '../entries/mutation.js'
import type { Lock } from './host.js'

/** Far more mutations than can end during one read of the store. */
const MAX_ENDED = 1000

/** A stored mutation, as one tab knows it. */
export interface Parcel {
  readonly id: string
  readonly order: number
  /** It was called in this tab, or another page's is awaited, or this tab has taken that over. */
  role: 'own' | 'awaited' | 'replayed'
  /** Missing for one that another tab has only told of. */
  mutation?: Mutation
  lock?: Lock
  /** Set while an own mutation waits for its turn. */
  go?: () => void
}

/**
 * The order of sending. Another page's mutation waits for every earlier one. An own mutation waits
 * only for the earlier ones that were found in the store, since its edit builds on theirs.
 *
 * Each waits only for a lower `order`, in every tab, so no two can wait for each other.
 */
export class Line {
  readonly #claim: (parcel: Parcel) => void
  readonly #parcels = new Map<string, Parcel>()
  /** Those without an answer, in order. Callbacks aren't waited for, as they may await a mutation. */
  #unanswered: Parcel[] = []
  /** A read that began before the end of one of these may still find its record. */
  readonly #ended = new Set<string>()
  #lastOrder = 0
  #isClosed = false

  /** `claim` is called once for another page's mutation, when it is first in line. */
  constructor(claim: (parcel: Parcel) => void) {
    this.#claim = claim
  }

  /** The time, which orders the mutations of different tabs, unless the clock was set back. */
  nextOrder(): number {
    return (this.#lastOrder = Math.max(Date.now(), this.#lastOrder + 1))
  }

  get(id: string | undefined): Parcel | undefined {
    return id === undefined ? undefined : this.#parcels.get(id)
  }

  all(): Parcel[] {
    return [...this.#parcels.values()]
  }

  hasEnded(id: string): boolean {
    return this.#ended.has(id)
  }

  add(parcel: Parcel): Parcel {
    const line = this.#unanswered
    let index = line.length
    while (index > 0 && isBefore(parcel, line[index - 1]!)) index--
    line.splice(index, 0, parcel)
    this.#parcels.set(parcel.id, parcel)
    this.#lastOrder = Math.max(this.#lastOrder, parcel.order)
    return parcel
  }

  /** Resolves when an own mutation may be sent. Never, if it is removed while it waits. */
  turnOf(parcel: Parcel): Promise<void> | undefined {
    if (this.#isClosed || !this.#unanswered.includes(parcel)) return undefined
    return new Promise((go) => {
      parcel.go = go
      this.advance()
    })
  }

  /** Lets the next one go when `answer` settles. */
  leaveOn(answer: Promise<unknown>, parcel: Parcel): void {
    const leave = (): void => this.#leave(parcel)
    answer.then(leave, leave)
  }

  /** Forgets a mutation for good. */
  end(id: string): void {
    const [oldest] = this.#ended.add(id)
    if (this.#ended.size > MAX_ENDED) this.#ended.delete(oldest!)
    this.drop(id)
  }

  /** Forgets a mutation until its record is read again. */
  drop(id: string): void {
    const parcel = this.#parcels.get(id)
    this.#parcels.delete(id)
    // Later, because the ones behind it may be about to go too, as in a `clear`.
    if (parcel) queueMicrotask(() => this.#leave(parcel))
  }

  /** From now on nothing waits, and nothing is claimed. */
  close(): void {
    this.#isClosed = true
    this.advance()
  }

  /** Starts whatever has its turn. */
  advance(): void {
    const line = (this.#unanswered = this.#unanswered.filter((one) => this.get(one.id) === one))
    const [first] = line
    if (first?.role === 'awaited' && !first.lock && !this.#isClosed) this.#claim(first)
    for (const parcel of line) {
      if (parcel.role !== 'own' && parcel.mutation && !this.#isClosed) break
      parcel.go?.()
      parcel.go = undefined
    }
  }

  #leave(parcel: Parcel): void {
    this.#unanswered = this.#unanswered.filter((other) => other !== parcel)
    this.advance()
  }
}

function isBefore(a: Parcel, b: Parcel): boolean {
  return a.order === b.order ? a.id < b.id : a.order < b.order
}
