import { effect, untracked } from '@preact/signals-core'

type Outcome = { value: unknown } | { error: unknown }

/**
 * Lets another reactive system read from ours. It calls `read` to pull a value, and hears through
 * `onChange` when that value would be different. Then it pulls again.
 */
export class Tap {
  readonly #onChange: () => void
  #get: (() => unknown) | undefined
  #pulled: Outcome | undefined
  #stop: (() => void) | undefined

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  /** The value of `get`, which replaces the function that was watched before. */
  read<T>(get: () => T): T {
    let pulled: Outcome | undefined
    const stopEarlier = this.#stop
    this.#get = get
    this.#stop = effect(() => {
      if (pulled) this.check()
      else pulled = this.#pulled = attempt(get)
    })
    // Stopped last, so that the computeds which both read stay subscribed.
    stopEarlier?.()
    if ('error' in pulled!) throw pulled.error
    return pulled!.value as T
  }

  /** Looks now, without waiting for the transaction to end. */
  check(): void {
    if (!this.#stop) return
    const [before, now] = [this.#pulled!, attempt(this.#get!)]
    const isSame = 'value' in before && 'value' in now && Object.is(before.value, now.value)
    if (!isSame) untracked(this.#onChange)
  }

  /** Stops watching, until the next `read`. */
  close(): void {
    this.#stop?.()
    this.#stop = undefined
  }
}

function attempt(get: () => unknown): Outcome {
  try {
    return { value: get() }
  } catch (error) {
    return { error }
  }
}
