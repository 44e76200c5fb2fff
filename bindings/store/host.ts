import { untracked } from '@preact/signals-core'
import { haveSameFields } from '../../core/hosting/index.js'
import { noop } from '../../core/index.js'
import type { StoreStatus } from './types.js'

/** Holds a store's status. Angular's writable signal is one. */
export interface StatusCell {
  (): StoreStatus
  set(status: StoreStatus): void
}

/** What a framework may do for stores. */
export interface StoreHost {
  /** Makes the cell for a store. It keeps its value when it is given one with the same fields. */
  cell(status: StoreStatus): StatusCell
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
  cell: (status) =>
    Object.assign(() => status, {
      set(next: StoreStatus) {
        if (!haveSameFields(status, next)) status = next
      },
    }),
  deliver: (tell) => tell(),
  untracked,
  beginWork: () => noop,
}
