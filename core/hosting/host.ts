import { untracked } from '@preact/signals-core'
import { untrackWith } from '../base/transaction.js'
import { Tap } from './tap.js'

/** A value that a framework computes when it is read, and tracks. */
export interface Derived<T = unknown> {
  readonly value: T
}

/** The reactive system of a framework, bound to the component or scope that is being set up. */
export interface Host {
  /** A piece of state that starts at 0. */
  counter(): { value: number }
  /** Its readers are woken only when the value differs. */
  derive<T>(compute: () => T): Derived<T>
  untrack<T>(task: () => T): T
  /** Calls `act` with what `read` gives, now and before each render that changes it. Not on a server. */
  watch<T>(read: () => T, act: (value: T) => void): void
  /** Calls `task` when the component or scope ends. */
  onEnd(task: () => void): void
}

/** Makes a host's values of the core's, and keeps them right until its scope ends. */
export class Bridge {
  readonly #host: Host
  /** One for all the values. Computing one again is cheap, and wakes nobody if it is the same. */
  readonly #changes: { value: number }
  /** Absent once the scope has ended. */
  #taps: Tap[] | undefined = []

  constructor(host: Host) {
    untrackWith(host.untrack)
    this.#host = host
    this.#changes = host.counter()
    host.onEnd(() => {
      for (const tap of this.#taps!) tap.close()
      this.#taps = undefined
    })
  }

  /** The value of `read(input())`, where `input` reads the host's state and `read` the core's. */
  derive<TInput, T>(input: () => TInput, read: (input: TInput) => T): Derived<T> {
    let tap: Tap | undefined
    return this.#host.derive(() => {
      this.track()
      const given = input()
      if (!this.#taps) return untracked(() => read(given))
      if (!tap) this.#taps.push((tap = new Tap(this.wake)))
      return tap.read(() => read(given))
    })
  }

  /** Has the host's running computation depend on every `wake`. */
  track(): void {
    void this.#changes.value
  }

  /** Tells the host that any of the values may have changed. */
  readonly wake = (): void => {
    if (this.#taps) untracked(() => this.#host.untrack(() => this.#changes.value++))
  }
}
