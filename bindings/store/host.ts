import { untracked } from '@preact/signals-core'
import { noop } from '../../core/index.js'

/** Holds a value. Angular's writable signal is one. */
export interface Cell<T> {
  (): T
  set(value: T): void
}

/** What a framework may do for stores. */
export interface StoreHost {
  /** Makes a cell, which keeps its value when it is given an equal one. */
  cell<T>(value: T, equal: (a: T, b: T) => boolean): Cell<T>
  /** Runs `tell`, which tells subscribers of a change, where and when the framework can take it. */
  deliver(tell: () => void): void
  /** Runs `task` so that what it reads is no dependency of the caller. */
  untracked(task: () => void): void
  /** Notes that work has begun, and gives the function that notes its end. */
  beginWork(): () => void
  /** Hears that a key has a new store. */
  onRegister?(): void
}

/** For stores outside any framework. */
export const plainHost: StoreHost = {
  cell: (value, equal) =>
    Object.assign(() => value, {
      set(next: typeof value) {
        if (!equal(value, next)) value = next
      },
    }),
  deliver: (tell) => tell(),
  untracked,
  beginWork: () => noop,
}
