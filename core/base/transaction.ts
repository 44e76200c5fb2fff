import { batch, untracked } from '@preact/signals-core'
import { guard, noop, report } from './faults.js'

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

/** The outermost transaction. There is one at a time, so all of them use this record. */
const outer = { task: noop as () => unknown, outcome: undefined as unknown, hasFailed: false }

function perform(): void {
  try {
    outer.outcome = untrack(outer.task)
  } catch (error) {
    outer.outcome = error
    outer.hasFailed = true
  }
}

function outermost<T>(task: () => T): T {
  outer.task = task
  depth++
  try {
    batch(perform)
  } catch (error) {
    report(error)
  }
  depth--
  const { outcome, hasFailed } = outer
  outer.task = outer.outcome = noop
  outer.hasFailed = false
  if (afterwards.length > 0) for (const next of afterwards.splice(0)) guard(next)
  if (hasFailed) throw outcome
  return outcome as T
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
