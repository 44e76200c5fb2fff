import type { Scheduler } from '../../base/scheduler.js'
import type { Mutation } from '../../entries/mutation.js'
import { uniqueId } from '../host.js'
import type { Store } from '../storage.js'
import type { Line, Parcel } from './line.js'
import type { Notices } from './notices.js'
import type { Records } from './records.js'
import { recordOf } from './replay.js'
import type { Sender } from './sender.js'

/** Milliseconds that `flush` waits for an `onMutate`, which may itself be waiting for the flush. */
const GRACE = 1000

interface Parts {
  line: Line
  store: Store
  records: Records
  sender: Sender
  notices: Notices
  scheduler: Scheduler
}

/** Gets the mutations that are called in this tab into the line, and into the store. */
export class Intake {
  readonly #parts: Parts
  /** For each mutation that a flush waits for, the end of that wait. */
  readonly #awaited = new Map<Parcel, () => void>()
  /** Until `open`: the writes to make then. */
  #deferred: (() => void)[] | undefined = []

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Gives a new mutation its place. It counts there once `onMutate` has run. */
  admit(mutation: Mutation, role: 'own' | 'unstored'): Parcel {
    const { line } = this.#parts
    const place = { id: uniqueId(), order: line.nextOrder(), scope: mutation.options.scope?.id }
    return line.add({ ...place, role, stage: 'preparing', hasTurn: true, mutation })
  }

  /** Lines up a mutation whose `onMutate` has run. */
  lineUp(parcel: Parcel): void {
    const { line, notices } = this.#parts
    // A callback may have called this one and be waiting for it, so nothing may wait for callbacks.
    for (const other of line.all()) {
      if (other.stage !== 'answered') continue
      other.stage = 'passed'
      notices.tell({ type: 'passed', id: other.id })
    }
    line.move(parcel, 'open')
    this.#awaited.get(parcel)?.()
  }

  /** Resolves when the store has the mutation, or has failed. */
  write(parcel: Parcel): Promise<void> {
    const deferred = this.#deferred
    if (!deferred) return this.#write(parcel)
    return new Promise((resolve) => deferred.push(() => resolve(this.#write(parcel))))
  }

  /**
   * Puts what has been called so far behind the stored `order`, even if the clock was set back, and
   * starts to write. A record never changes its place: a page can die half-way through moving several.
   */
  open(order = 0): void {
    const { line } = this.#parts
    const deferred = this.#deferred
    if (!deferred) return
    this.#deferred = undefined
    line.skipPast(order)
    const early = line.all().filter(({ role }) => role === 'own' || role === 'unstored')
    if (early.some((parcel) => parcel.order <= order)) {
      for (const parcel of early) parcel.order = line.nextOrder()
    }
    for (const write of deferred) write()
  }

  /** Has the store wait for the mutations that are still in `onMutate`. */
  flush(): void {
    const { store, scheduler } = this.#parts
    for (const parcel of this.#unwritten()) {
      if (this.#awaited.has(parcel)) continue
      const wait = new Promise<void>((resolve) => {
        const end = (): void => {
          scheduler.timers.clearTimeout(timer)
          this.#awaited.delete(parcel)
          resolve()
        }
        const timer = scheduler.timers.setTimeout(() => (void this.write(parcel), end()), GRACE)
        this.#awaited.set(parcel, end)
      })
      store.track(wait)
    }
  }

  /** Stops waiting for a mutation that has ended. */
  forget(parcel: Parcel): void {
    this.#awaited.get(parcel)?.()
  }

  /** Writes those that are still in `onMutate` as they stand. */
  stop(): void {
    this.open()
    for (const parcel of this.#unwritten()) {
      void this.write(parcel)
      this.forget(parcel)
    }
  }

  async #write(parcel: Parcel): Promise<void> {
    const { line, records, sender, notices } = this.#parts
    if (!line.has(parcel)) return
    const { id, order, mutation, lock = sender.lock(parcel) } = parcel
    const written = records.write(id, recordOf(mutation!, order))
    if (!written) return
    parcel.key = written.key
    // Not before the lock is held, or another tab could get it and take this one for dead.
    const [isStored] = await Promise.all([written.done, lock.granted])
    parcel.isStored ||= isStored
    if (isStored && line.has(parcel)) notices.tell({ type: 'stored', id, order })
  }

  #unwritten(): Parcel[] {
    const isCalled = ({ mutation }: Parcel): boolean => mutation?.state.status === 'pending'
    const own = this.#parts.line.all().filter(({ role }) => role === 'own')
    return own.filter((parcel) => parcel.stage === 'preparing' && !parcel.key && isCalled(parcel))
  }
}
