import {
  batch,
  createComputed,
  createResource,
  createRoot,
  getOwner,
  onCleanup,
  untrack,
  type Owner,
} from 'solid-js'
import { Wait } from './outcome.js'
import { isInEffect, isInSuspense, withoutIds } from './private1.js'
import type { Accessor } from './runtime.js'
import {
  endOfTransition,
  isTransitionPending,
  joinTransition,
  markTransition,
} from './transitions1.js'

/**
 * Gives the function by which a reader of `outcome` has its boundary wait while that is a `Wait`.
 *
 * A reader can't see to that when it runs again, since a transition runs no effect before its end.
 * So the readers are remembered, and a resource is read in the name of each.
 */
export function suspender(outcome: Accessor<unknown>): () => void {
  /** Each reader, and how to let its boundary go if that waits. */
  const readers = new Map<Owner, (() => void) | undefined>()
  const update = (reader: Owner, value: unknown): void => {
    const release = readers.get(reader)
    readers.set(reader, value instanceof Wait ? hold(reader, value, outcome) : undefined)
    release?.()
  }
  createComputed(() => {
    const value = outcome()
    for (const reader of readers.keys()) update(reader, value)
  })
  return () => {
    const reader = getOwner()!
    // Outside a boundary nothing waits, and a resource would only slow each row's mount.
    if (readers.has(reader) || isInEffect() || !isInSuspense()) return
    update(reader, untrack(outcome))
    onCleanup(() => {
      const release = readers.get(reader)
      readers.delete(reader)
      release?.()
    })
  }
}

/** Has the boundary of `reader`, or the running transition, wait. Gives what ends that early. */
function hold(reader: Owner, wait: Wait, outcome: Accessor<unknown>): () => void {
  const isTransitions = markTransition()
  // The screen's key loses its fetch to a transition's, and must keep its fallback all the same.
  const end = wait.end.then(() => (isTransitions() ? undefined : endOfTransition()))
  const dispose = suspend(reader, end)
  // The screen needn't wait for the transition. A wait that ends at once has it look again.
  const openScreen = (): unknown =>
    outcome() instanceof Wait || batch(() => suspend(reader, wait.end)())
  return () => {
    if (!isTransitionPending()) return dispose()
    // A boundary that opens outside a transition never learns what that has changed within it.
    let isFromScreen = false
    joinTransition(() => {
      dispose()
      if (isFromScreen) queueMicrotask(openScreen)
    })
    isFromScreen = true
  }
}

/** Reads a resource of `promise` where `reader` stands. Gives its disposer. */
function suspend(reader: Owner, promise: Promise<void>): () => void {
  return createRoot((dispose) => {
    const [resource] = withoutIds(() => createResource(() => promise))
    createComputed(resource)
    return dispose
  }, reader)
}
