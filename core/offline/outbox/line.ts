import type { Mutation } from '../../entries/mutation.js'
import type { Replacement } from '../format.js'
import type { Lock } from './locks.js'
import type { Outcome } from './notices.js'

/** Far more mutations than can end during one read of the store. */
const MAX_ENDED = 1000

/** A mutation's place in the line, as one tab knows it. */
export interface Parcel {
  readonly id: string
  order: number
  scope?: string
  /**
   * - `own`: called in this tab.
   * - `unstored`: the same, but not durable. It is in line for its scope alone.
   * - `announced`: a live tab has told of it.
   * - `stray`: found in the store, with no defaults to send it by.
   * - `awaited`: found in the store, and showing here.
   * - `replayed`: the same, and this tab has taken it over.
   */
  role: 'own' | 'unstored' | 'announced' | 'stray' | 'awaited' | 'replayed'
  /**
   * Nothing waits for one that is `preparing`, in its `onMutate`. One that is `answered` is among
   * its later callbacks. Only its own scope waits for one that is `passed`.
   */
  stage: 'preparing' | 'open' | 'held' | 'answered' | 'passed'
  hasTurn: boolean
  /** Missing for one that is `announced` or `stray`. */
  mutation?: Mutation
  /** Where its record is, once that is written or found. */
  key?: string
  /** The store is known to have had it, so if it is missing now, someone has removed it. */
  isStored?: boolean
  lock?: Lock
  /** The ids that its callbacks have replaced in this tab. */
  replacements?: Replacement[]
  /** How it ended in another tab, which took it over from this one. */
  outcome?: Outcome
}

/** The parcel of each mutation that has had one. */
export const parcelOf = new WeakMap<Mutation, Parcel>()

/**
 * The order of sending. A mutation waits for the earlier ones of its scope. Another page's also
 * waits for every earlier one. An own one also waits for those that were found in the store, since
 * its edit builds on theirs, and for one that is held.
 *
 * Each waits only for a lower `order`, in every tab, so no two can wait for each other.
 */
export class Line {
  readonly #onTurn: (parcel: Parcel) => void
  readonly #parcels = new Map<string, Parcel>()
  /** A read that began before the end of one of these may still find its record. */
  readonly #ended = new Set<string>()
  #lastOrder = 0
  #isDue = false

  constructor(onTurn: (parcel: Parcel) => void) {
    this.#onTurn = onTurn
  }

  /** The time, which orders the mutations of different tabs, unless the clock was set back. */
  nextOrder(): number {
    return (this.#lastOrder = Math.max(Date.now(), this.#lastOrder + 1))
  }

  /** Has every later `nextOrder` come after `order`. */
  skipPast(order: number): void {
    this.#lastOrder = Math.max(this.#lastOrder, order)
  }

  get(id: string): Parcel | undefined {
    return this.#parcels.get(id)
  }

  has(parcel: Parcel): boolean {
    return this.get(parcel.id) === parcel
  }

  /** In the order of sending. */
  all(): Parcel[] {
    return [...this.#parcels.values()].sort((a, b) => a.order - b.order || (a.id < b.id ? -1 : 1))
  }

  hasEnded(id: string): boolean {
    return this.#ended.has(id)
  }

  /** Adds a parcel. Call `advance` afterwards. */
  add(parcel: Parcel): Parcel {
    this.#parcels.set(parcel.id, parcel)
    this.skipPast(parcel.order)
    return parcel
  }

  move(parcel: Parcel, stage: Parcel['stage']): void {
    if (parcel.stage === stage) return
    parcel.stage = stage
    this.advance()
  }

  /** Forgets a mutation for good. */
  end(id: string): void {
    const [oldest] = this.#ended.add(id)
    if (this.#ended.size > MAX_ENDED) this.#ended.delete(oldest!)
    this.drop(id)
  }

  /** Forgets a mutation until its record is read again. */
  drop(id: string): void {
    if (!this.#parcels.delete(id) || this.#isDue) return
    this.#isDue = true
    // Later, because the ones behind it may be about to go too, as in a `clear`.
    queueMicrotask(() => this.advance())
  }

  /** Works out whose turn it is, and starts those whose turn has just come. */
  advance(): void {
    this.#isDue = false
    const started: Parcel[] = []
    /** The scopes that are taken, and for each whether other scopes may go past it. */
    const scopes = new Map<string | undefined, boolean>()
    let mustOwnWait = false
    let mustOthersWait = false
    for (const parcel of this.all()) {
      const { role, stage, scope } = parcel
      if (stage === 'preparing') continue
      const mustWait = role === 'own' ? mustOwnWait : role !== 'unstored' && mustOthersWait
      const hasTurn = !mustWait && !scopes.has(scope)
      if (hasTurn && !parcel.hasTurn) started.push(parcel)
      parcel.hasTurn = hasTurn

      const isPassed = stage === 'passed' || scopes.get(scope) === true
      if (scope !== undefined) scopes.set(scope, isPassed)
      if (isPassed || role === 'unstored') continue
      mustOthersWait = true
      mustOwnWait ||= stage === 'held' || (role !== 'own' && role !== 'announced')
    }
    started.forEach(this.#onTurn)
  }
}
