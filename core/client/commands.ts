import { guard } from '../base/faults.js'
import { Point } from '../base/point.js'
import { transact } from '../base/transaction.js'

/**
 * Runs a client's commands. A reader follows new options a little after they change, so a command
 * first has all of them catch up. Otherwise it would refetch a key with the function of another.
 */
export class Commands {
  /** A reader whose options have changed follows them now. */
  readonly catchUp = new Point()
  /** Present during a command. */
  #postponed: (() => void)[] | undefined
  #isCatchingUp = false

  readonly run = <T>(task: () => T): T =>
    transact(() => {
      if (this.#postponed) return task()
      const postponed: (() => void)[] = (this.#postponed = [])
      try {
        this.#isCatchingUp = true
        guard(() => this.catchUp.ask())
        this.#isCatchingUp = false
        return task()
      } finally {
        this.#postponed = undefined
        for (const late of postponed) guard(late)
      }
    })

  /**
   * Puts off the fetch of a reader that is catching up, and says so. Were it sent before the command,
   * an invalidation would need a second request, and a cancellation would leave the reader with none.
   */
  postpone(fetch: () => void): boolean {
    if (this.#isCatchingUp) this.#postponed!.push(fetch)
    return this.#isCatchingUp
  }
}
