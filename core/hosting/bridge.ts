import { untracked } from '@preact/signals-core'
import { untrackWith } from '../base/transaction.js'
import type { Host, Trigger } from './host.js'
import { Tap } from './tap.js'

/** Carries the core's values into a framework's computeds, until it is closed. */
export class Bridge {
  readonly #host: Host
  /** Absent once closed. */
  #taps: Tap[] | undefined = []

  constructor(host: Host) {
    untrackWith(host.untrack)
    this.#host = host
  }

  get isClosed(): boolean {
    return !this.#taps
  }

  /**
   * The function for a computed of `read(input())`, where `input` reads the framework's state and
   * `read` the core's. A change only marks the computed: nothing is watched until it is read again.
   */
  pull<TInput, T>(
    input: () => TInput,
    read: (input: TInput) => T,
    trigger: Trigger = this.#host.trigger(),
  ): () => T {
    const { isolate } = this.#host
    let tap: Tap | undefined
    return () => {
      trigger.track()
      const given = input()
      const get = isolate ? () => isolate(() => read(given)) : () => read(given)
      return this.#taps ? (tap ??= this.#open(trigger)).read(get) : untracked(get)
    }
  }

  /** Marks the computeds whose values have changed, without waiting for the transaction to end. */
  check(): void {
    this.#taps?.forEach((tap) => tap.check())
  }

  /** Marks them all, for when looking would cost as much as computing. */
  markAll(): void {
    this.#taps?.forEach((tap) => tap.mark())
  }

  close(): void {
    this.#taps?.forEach((tap) => tap.close())
    this.#taps = undefined
  }

  #open(trigger: Trigger): Tap {
    const tap = new Tap(trigger)
    this.#taps!.push(tap)
    return tap
  }
}
