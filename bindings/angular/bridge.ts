import { computed, signal, untracked, type Signal } from '@angular/core'
import { Tap } from '../../core/hosting/index.js'

/** Makes Angular signals of the core's values, and keeps them right until it is closed. */
export class Bridge {
  isClosed = false
  /** For each signal, a function that marks it as changed if it has. */
  readonly #checks: (() => void)[] = []
  readonly #taps: Tap[] = []

  /**
   * A signal of `read(input())`, where `input` reads Angular's signals and `read` the core's.
   * A change only marks it: nothing more is computed, or listened to, until it is read again.
   */
  signal<TInput, T>(input: () => TInput, read: (input: TInput) => T): Signal<T> {
    const changes = signal(0)
    let isCurrent: (() => boolean) | undefined
    const tap = new Tap(() => mark())
    const mark = (): void => {
      isCurrent = undefined
      tap.close()
      untracked(() => changes.update((count) => count + 1))
    }
    this.#taps.push(tap)
    this.#checks.push(() => {
      try {
        if (isCurrent?.() === false) mark()
      } catch {
        // The error is for whoever reads the signal.
        mark()
      }
    })
    return computed(() => {
      changes()
      const given = input()
      const get = (): T => untracked(() => read(given))
      if (this.isClosed) return get()
      isCurrent = undefined
      const value = tap.read(get)
      isCurrent = () => Object.is(get(), value)
      return value
    })
  }

  /**
   * Taps hear of a change when its transaction ends. This brings the news at once, for the
   * callbacks that run inside it.
   */
  readonly check = (): void => {
    for (const check of this.#checks) check()
  }

  close(): void {
    this.isClosed = true
    for (const tap of this.#taps) tap.close()
  }
}
