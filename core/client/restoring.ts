import { signal } from '@preact/signals-core'
import { guard } from '../base/faults.js'
import { transact } from '../base/transaction.js'

/** Whether a client is being filled from storage. Meanwhile queries wait rather than fetch. */
export class Restoring {
  readonly #sources = signal(0)
  #waiting: (() => void)[] = []

  /** A tracked read. */
  get isActive(): boolean {
    return this.#sources.value > 0
  }

  /** Starts a restoration. Call `end` once for each. */
  begin(): void {
    transact(() => this.#sources.value++)
  }

  end(): void {
    transact(() => {
      if (--this.#sources.value === 0) for (const task of this.#waiting.splice(0)) guard(task)
    })
  }

  /** Runs `task` in the transaction that ends the restoration under way. */
  after(task: () => void): void {
    this.#waiting.push(task)
  }
}
