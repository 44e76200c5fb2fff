// During a transition, Solid 1.9 has two worlds: the screen's, and the one to come. A write outside
// the transition computes with the screen's values, so what belongs to the other is done inside.
import { untracked } from '@preact/signals-core'
import {
  batch,
  createMemo,
  createSignal,
  getOwner,
  startTransition,
  untrack,
  useTransition,
} from 'solid-js'
import { afterTransaction } from '../../core/hosting/index.js'
import { noop } from '../../core/index.js'
import type { Runtime, Trigger } from './runtime.js'

export function isTransitionPending(): boolean {
  return untrack(useTransition()[0])
}

export function endOfTransition(): Promise<void> | undefined {
  return isTransitionPending() ? startTransition(noop) : undefined
}

/** Gives a test, for code outside: was this called in a transition that hasn't ended yet? */
export function markTransition(): () => boolean {
  const [isUnseen, setUnseen] = createSignal(true)
  // Until a transition ends, it alone sees its writes.
  setUnseen(false)
  return () => untrack(isUnseen)
}

/** What is to be done in the transition. One run does it all, since the first part may end it. */
const joining: (() => void)[] = []

export function joinTransition(task: () => void): void {
  joining.push(task)
  void startTransition(() => runAll(joining.splice(0)))
}

/** Solid 1.9 runs effects on each write, so the writes of one transaction go in one batch. */
const due: (() => void)[] = []

function fireDue(): void {
  const fires = due.splice(0)
  const fireAll = (): void => untracked(() => batch(() => runAll(fires)))
  // A computation may be part of a transition, which would keep the change off the screen.
  if (getOwner()) queueMicrotask(fireAll)
  fireAll()
}

function runAll(tasks: (() => void)[]): void {
  for (const task of tasks) task()
}

export function trigger(isBehind?: () => boolean): Trigger {
  const [track, fire] = createSignal<true | undefined>(true, { equals: false })
  // If a transition is making the computation, code outside it goes on reading `true`.
  fire()
  const isLeftOut = (): boolean => isTransitionPending() && (!!untrack(track) || !!isBehind?.())
  let isCatchingUp = false
  const catchUp = (): void =>
    joinTransition(() => {
      isCatchingUp = true
      fire()
    })
  return {
    fire,
    track() {
      track()
      if (isCatchingUp) isCatchingUp = false
      else if (isLeftOut()) catchUp()
    },
    wake() {
      if (due.push(() => (isLeftOut() ? catchUp() : fire())) === 1) afterTransaction(fireDue)
    },
  }
}

export const deriveOptions: Runtime['deriveOptions'] = <T>(
  compute: () => T,
  onFault: () => void,
) => {
  const [track, again] = createSignal(undefined, { equals: false })
  let isEarly = false
  const read = createMemo<T>((last) => {
    track()
    if (isTransitionPending()) afterOthersTransition(again)
    try {
      return compute()
    } catch (error) {
      if (!isEarly) throw error
      // In its turn the memo may be gone, as under a `Show` whose value the options need.
      onFault()
      queueMicrotask(again)
      return last!
    }
  })
  return {
    read,
    catchUp() {
      isEarly = true
      untrack(read)
      isEarly = false
    },
  }
}

/**
 * Runs `task` at the end of the pending transition, unless the caller is a part of it. That end
 * wakes no memo, so one that first read a changed signal from outside would keep the old value.
 */
function afterOthersTransition(task: () => void): void {
  let isInside = false
  const end = startTransition(() => (isInside = true))
  if (!isInside) void end.then(task)
}
