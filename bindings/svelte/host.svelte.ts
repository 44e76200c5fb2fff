// Svelte's reactive system, as the core sees it.
import { untrack } from 'svelte'
import type { Host } from '../../core/hosting/index.js'

export const host: Host = {
  trigger() {
    let changes = $state(0)
    return { track: () => changes, wake: () => void untrack(() => changes++) }
  },
  derive(compute) {
    const value = $derived.by(compute)
    return () => value
  },
  untrack,
  effect(task) {
    $effect.pre(task)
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

/** As `host.derive`, from anywhere. A template or an effect can't depend on one that it has made. */
export function deriveIfAble<T>(compute: () => T): () => T {
  return $effect.tracking() ? compute : host.derive(compute)
}
