import { effect } from '@preact/signals-core'

/**
 * Lets another reactive system read from ours. It calls `read` to pull a value, and hears once,
 * through `onChange`, when that value would be different. Then it pulls again.
 */
export class Tap {
  readonly #onChange: () => void
  #stop: (() => void) | undefined

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  /** The value of `get`, which replaces the function that was watched before. */
  read<T>(get: () => T): T {
    let first: { value: T } | { error: unknown } | undefined
    const stopEarlier = this.#stop
    this.#stop = effect(() => {
      const outcome = attempt(get)
      if (!first) first = outcome
      else if (!('value' in first && 'value' in outcome && Object.is(first.value, outcome.value))) {
        this.#onChange()
      }
    })
    // Stopped last, so that the computeds which both read stay subscribed.
    stopEarlier?.()
    if ('error' in first!) throw first.error
    return first!.value
  }

  /** Stops watching, until the next `read`. */
  close(): void {
    this.#stop?.()
    this.#stop = undefined
  }
}

function attempt<T>(get: () => T): { value: T } | { error: unknown } {
  try {
    return { value: get() }
  } catch (error) {
    return { error }
  }
}
