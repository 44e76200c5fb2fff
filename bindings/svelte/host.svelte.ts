// Svelte's reactive system, as the core sees it.
import { untrack } from 'svelte'
import type { Derived, Host } from '../../core/hosting/index.js'

class Counter {
  value = $state(0)
}

class Computed<T> implements Derived<T> {
  readonly #compute: () => T
  readonly value = $derived.by(() => this.#compute())

  constructor(compute: () => T) {
    this.#compute = compute
  }
}

export const host: Host = {
  counter: () => new Counter(),
  derive: (compute) => new Computed(compute),
  untrack,
  watch(read, act) {
    $effect.pre(() => {
      const value = read()
      untrack(() => act(value))
    })
  },
  onEnd(task) {
    let isRunning = false
    $effect.pre(() => {
      isRunning = true
      return task
    })
    // A server runs no effects, so nothing may be kept there that would have to be released.
    if (!isRunning) task()
  },
}

/** What `compute` gives, in `current`. */
export function boxOf<T>(compute: () => T): { readonly current: T } {
  // A template or an effect can't depend on a derived that it has made itself.
  const derived = $effect.tracking() ? undefined : new Computed(compute)
  return {
    get current() {
      return derived ? derived.value : compute()
    },
  }
}
