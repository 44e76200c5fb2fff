import type { QueryClient } from '../../client/query-client.js'
import type { Line, Parcel } from './line.js'

/** Milliseconds for which a lock or a callback counts as about to be done with. */
const HANDOVER = 1000

/** Says whether the line moves, so that `resumePausedMutations` waits for all of it, but not for ever. */
export class Progress {
  readonly #client: QueryClient
  readonly #line: Line
  readonly #handovers = new WeakMap<Parcel, { stage: Parcel['stage']; isSlow: boolean }>()

  constructor(client: QueryClient, line: Line) {
    this.#client = client
    this.#line = line
  }

  isMoving(): boolean {
    const heads = this.#line.all().filter(({ hasTurn, stage }) => hasTurn && stage !== 'preparing')
    return heads.some((parcel) => {
      const { mutation, role, stage } = parcel
      const isSending = role !== 'awaited' && (stage === 'open' || stage === 'held')
      return mutation && (isSending ? !mutation.isStuck : !this.#isSlow(parcel))
    })
  }

  /** The lock may be another tab's, and a callback may itself be waiting for the resume. */
  #isSlow(parcel: Parcel): boolean {
    const known = this.#handovers.get(parcel)
    if (known?.stage === parcel.stage) return known.isSlow
    const handover = { stage: parcel.stage, isSlow: false }
    this.#handovers.set(parcel, handover)
    this.#client.scheduler.timers.setTimeout(() => {
      handover.isSlow = true
      this.#client.getMutationCache().changes.bump()
    }, HANDOVER)
    return false
  }
}
