import { untracked } from '@preact/signals-core'
import {
  batch,
  createComputed,
  createContext,
  createMemo,
  createResource,
  createSignal,
  getListener,
  getOwner,
  onCleanup,
  runWithOwner,
  sharedConfig,
  startTransition,
  untrack,
  useContext,
} from 'solid-js'
import { noop } from '../../core/base/faults.js'
import { afterTransaction } from '../../core/base/transaction.js'
import type { QueryClient } from '../../core/index.js'
import { Detour, type Accessor, type Runtime } from './runtime.js'

/** The context that `QueryClientProvider` fills. */
export const QueryClientContext = /* @__PURE__ */ createContext<Accessor<QueryClient> | null>(null)

/** Solid 1 runs effects on each write, so the writes of one transaction go in one batch. */
const due: [fire: () => void, isHeld: () => boolean][] = []

function fireDue(): void {
  const triggers = due.splice(0)
  // A computation may be part of a transition, which would keep the change off the screen.
  if (getOwner()) queueMicrotask(() => fireAll(triggers))
  fireAll(triggers)
}

function fireAll(triggers: typeof due): void {
  untracked(() =>
    batch(() => {
      for (const [fire, isHeld] of triggers) {
        if (isHeld()) void startTransition(fire)
        else fire()
      }
    }),
  )
}

/** Solid 1.9. */
export const solid: Runtime = {
  providedClient: () => useContext(QueryClientContext),
  isTracking: () => !!getListener(),
  untrack,
  scope() {
    const owner = getOwner()
    return (make) => runWithOwner(owner, make)!
  },
  onCleanup,
  trigger: () => createSignal(undefined, { equals: false }),
  memo: createMemo,
  watch: createComputed,
  deliver(fire, isHeld) {
    if (due.push([fire, isHeld]) === 1) afterTransaction(fireDue)
  },
  pending() {
    const { context } = sharedConfig
    // The server made no such resource, so it must take no hydration id.
    sharedConfig.context = undefined
    // It never loads: the memo's next run disposes of it, which lets its boundaries go.
    const [suspend] = createResource(() => new Promise(noop))
    sharedConfig.context = context
    return new Detour(suspend)
  },
}
