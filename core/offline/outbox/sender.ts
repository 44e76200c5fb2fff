import { guard } from '../../base/faults.js'
import { afterTransaction } from '../../base/transaction.js'
import type { Courier } from '../../entries/courier.js'
import type { Mutation } from '../../entries/mutation.js'
import { statusOf } from '../../extras/http-retry.js'
import type { DefaultError } from '../../types/index.js'
import { MUTATIONS } from '../format.js'
import type { Complain } from '../host.js'
import { CutOff } from './cut-off.js'
import type { Line, Parcel } from './line.js'
import { Locks, type Lock } from './locks.js'
import type { Outcome } from './notices.js'
import type { Progress } from './progress.js'

/** Says which errors hold a stored mutation. */
export type Hold = (error: DefaultError, mutation: Mutation) => boolean

/** An expired session is no refusal of the edit. */
export function isUnauthorized(error: unknown): boolean {
  return statusOf(error) === 401
}

/** What a sender needs of its outbox. */
export interface Office {
  readonly line: Line
  readonly progress: Progress
  readonly hold: Hold
  readonly complain: Complain
  /** Whether the record is still in the store. If it isn't, the mutation has been dismissed. */
  confirm(parcel: Parcel): Promise<boolean>
}

/**
 * Sees to the attempts of stored mutations, and says which failures don't count.
 *
 * A tab sends a mutation only while it has the Web Lock of its record. Whoever gets that lock looks
 * at the record first, since another tab may have sent the mutation meanwhile, or logged out.
 */
export class Sender {
  readonly #office: Office
  readonly #locks = new Locks()
  readonly #cutOff = new CutOff()

  constructor(office: Office) {
    this.#office = office
  }

  stop(): void {
    this.#locks.stop()
    this.#cutOff.stop()
  }

  /** Asks for the lock of a mutation. */
  lock(parcel: Parcel): Lock {
    return (parcel.lock = this.#locks.request(MUTATIONS + parcel.id))
  }

  /** Waits for the lock, and says whether the mutation is then still to be sent. */
  async claim(parcel: Parcel): Promise<boolean> {
    const isOpen = (): boolean => this.#office.line.has(parcel) && !parcel.outcome
    // A page that freezes lets go of the lock, and has to begin again.
    while (isOpen()) {
      const lock = this.lock(parcel)
      await lock.granted
      if (lock.isReleased || !isOpen()) continue
      if (!(await this.#office.confirm(parcel))) break
      if (!lock.isReleased) return isOpen()
    }
    return false
  }

  courierFor(parcel: Parcel, mutation: Mutation, prepare: Courier['prepare']): Courier {
    const hasTurn = (): boolean => parcel.hasTurn && parcel.role !== 'awaited'
    const isComing = (): boolean => !hasTurn() && this.#office.progress.isMoving()
    if (parcel.role === 'unstored') return { prepare, hasTurn, isComing }
    let isCutOff = this.#cutOff.watch()
    let isRelayed = false
    const send = (attempt: () => unknown): unknown => {
      isCutOff = this.#cutOff.watch()
      isRelayed = !!parcel.outcome
      return parcel.outcome ? relay(parcel.outcome) : attempt()
    }
    return {
      context: { idempotencyKey: parcel.id },
      // It has a lock, for which the visible tabs would wait.
      runsHidden: true,
      prepare,
      hasTurn,
      isComing,
      send: (attempt) =>
        parcel.lock?.isReleased ? this.claim(parcel).then(() => send(attempt)) : send(attempt),
      excuse: (error) => {
        if (isRelayed) return 'fail'
        if (parcel.outcome || isCutOff(error)) return 'retry'
        return this.#holds(parcel, mutation, error) ? 'pause' : undefined
      },
    }
  }

  #holds(parcel: Parcel, mutation: Mutation, error: DefaultError): boolean {
    const { line, hold, complain } = this.#office
    if (!line.has(parcel)) return false
    const isHeld = !!(guard(hold, error, mutation) ?? isUnauthorized(error))
    const isNews = isHeld && !line.all().some(({ stage }) => stage === 'held')
    line.move(parcel, isHeld ? 'held' : 'open')
    // The user may sign in again in another tab, which must then be able to send it.
    if (isHeld) parcel.lock?.release()
    const problem = `the mutation ${parcel.id} is held until resumePausedMutations()`
    // Once it is paused, or a resume from `onError` would find nothing to do.
    if (isNews) afterTransaction(() => complain(problem, error))
    return isHeld
  }
}

/** Ends a mutation of this tab as it ended in the tab that took it over. */
function relay({ status, value }: Outcome): unknown {
  if (status === 'success') return value
  throw value ?? new Error('sigquery: another tab sent the mutation, and it failed.')
}
