// An error boundary of Solid 1.9 disposes of its children, and tells nobody of its reset.
import { getOwner, onCleanup, runWithOwner } from 'solid-js'
import type { Failure } from './outcome.js'
import type { Readers } from './runtime.js'

/** The failures that a boundary stands for. Whoever reads one now is a child that was made anew. */
const shown = /* @__PURE__ */ new WeakSet<Failure>()
let isFailing = false

function dismiss(failure: Failure): void {
  shown.add(failure)
}

export function raise(failure: Failure): void {
  if (shown.has(failure)) return failure.retry()
  isFailing = true
  // Until Solid has come to rest, other readers must get the error too.
  queueMicrotask(() => {
    isFailing = false
    dismiss(failure)
  })
  throw failure.error
}

function boundary(): (failure: Failure) => void {
  const reader = getOwner()
  let showsError = false
  onCleanup(() => (showsError = isFailing))
  return (failure) => (showsError ? dismiss(failure) : runWithOwner(reader, () => raise(failure)))
}

/** Failures go to the boundary of the last reader, even when that reader is gone. */
export function readers(): Readers {
  let last: ((failure: Failure) => void) | undefined
  return {
    add: () => (last = boundary()),
    addRemote: () => (last ??= dismiss),
    take: (failure) => (last?.(failure), !!last),
  }
}
