import { effect, untracked } from '@preact/signals-core'
import type { Trigger } from './host.js'

/**
 * Lets one computed of a framework read from the core. It calls `read` to pull a value, and is woken
 * when that value would be different. Nothing is watched from then until it pulls again.
 */
export class Tap {
  readonly #trigger: Trigger
  #get: (() => unknown) | undefined
  #pulled: unknown
  #stop: (() => void) | undefined

  constructor(trigger: Trigger) {
    this.#trigger = trigger
  }

  /** The value of `get`, which replaces the function that was watched before. */
  read<T>(get: () => T): T {
    const stopEarlier = this.#stop
    let isFirst = true
    this.#get = get
    this.#stop = effect(() => {
      if (!isFirst) return this.check()
      isFirst = false
      this.#pulled = attempt(get)
    })
    // Stopped last, so that the computeds which both read stay subscribed.
    stopEarlier?.()
    if (this.#pulled instanceof Thrown) throw this.#pulled.error
    return this.#pulled as T
  }

  /** Looks now, without waiting for the transaction to end. */
  check(): void {
    if (this.#stop && !Object.is(this.#pulled, attempt(this.#get!))) this.mark()
  }

  /** Has the computed run again. */
  mark(): void {
    this.close()
    untracked(() => this.#trigger.wake())
  }

  /** Stops watching, until the next `read`. */
  close(): void {
    this.#stop?.()
    this.#stop = undefined
  }
}

/** Each is new, so an error always counts as a change. */
class Thrown {
  readonly error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

function attempt(get: () => unknown): unknown {
  try {
    return get()
  } catch (error) {
    return new Thrown(error)
  }
}
