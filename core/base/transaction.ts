import { batch, untracked } from '@preact/signals-core'
import { guard, report } from './faults.js'

type Untrack = <T>(task: () => T) => T

const foreignUntracks = new Set<Untrack>()
let untrack: Untrack = untracked
let depth = 0
const afterwards: (() => void)[] = []

/**
 * Makes the changes of `task` as one: effects run once, after all of it, and nothing that it reads
 * becomes a dependency of the caller.
 *
 * An error of `task` reaches the caller. An error of an effect is reported instead, because one
 * reader's fault must not fail the write that happened to wake it.
 */
export function transact<T>(task: () => T): T {
  return depth > 0 ? untrack(task) : outermost(task)
}

function outermost<T>(task: () => T): T {
  let result: T | undefined
  let failure: { error: unknown } | undefined
  depth++
  // The task's error is caught inside, so that all that `batch` throws is an effect's.
  guard(batch, () => {
    try {
      result = untrack(task)
    } catch (error) {
      failure = { error }
    }
  })
  depth--
  if (afterwards.length > 0) for (const next of afterwards.splice(0)) guard(next)
  if (failure) throw failure.error
  return result as T
}

/** Runs `task` when the outermost transaction has ended, or now if there is none. */
export function afterTransaction(task: () => void): void {
  if (depth > 0) afterwards.push(task)
  else task()
}

/** Runs `task` as a transaction of its own, once the code that is running has finished. */
export function soon(task: () => void): void {
  Promise.resolve(task).then(transact).catch(report)
}

/** Has transactions hide their reads from a framework's reactive system too. */
export function untrackWith(foreign: Untrack): void {
  if (foreignUntracks.has(foreign)) return
  foreignUntracks.add(foreign)
  const inner = untrack
  untrack = (task) => foreign(() => inner(task))
}
