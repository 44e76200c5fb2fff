import { untracked } from '@preact/signals-core'
import {
  batch,
  createComputed,
  createContext,
  createMemo,
  createResource,
  createRoot,
  createSignal,
  createUniqueId,
  getListener,
  getOwner,
  onCleanup,
  runWithOwner,
  sharedConfig,
  startTransition,
  untrack,
  useContext,
  useTransition,
  type Owner,
} from 'solid-js'
import { isServer } from 'solid-js/web'
import { afterTransaction } from '../../core/hosting/index.js'
import { noop, type QueryClient } from '../../core/index.js'
import { AWAITED, type Accessor, type Runtime, type Trigger } from './runtime.js'
import { serve } from './server1.js'

/** The context that `QueryClientProvider` fills. */
export const QueryClientContext = /* @__PURE__ */ createContext<Accessor<QueryClient> | null>(null)

/** Solid 1.9 runs effects on each write, so the writes of one transaction go in one batch. */
const due: (() => void)[] = []

function fireDue(): void {
  const fires = due.splice(0)
  const fireAll = (): void => untracked(() => batch(() => fires.forEach((fire) => fire())))
  // A computation may be part of a transition, which would keep the change off the screen.
  if (getOwner()) queueMicrotask(fireAll)
  fireAll()
}

/** A transition doesn't hear of what happens outside it, so its changes have to be made inside. */
function trigger(isBehind: () => boolean): Trigger {
  const [track, fire] = createSignal<true | undefined>(true, { equals: false })
  // If a transition is making the computation, code outside it goes on reading `true`.
  fire()
  const isLeftOut = (): boolean => (isBehind() || !!untrack(track)) && untrack(useTransition()[0])
  let isCatchingUp = false
  const catchUp = (): void =>
    void startTransition(() => {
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

function suspender(memo: Accessor<unknown>): () => void {
  const hydrating = sharedConfig.context
  // The server made no such resource, so it must take no hydration id.
  sharedConfig.context = undefined
  // It never loads. Its boundaries are let go when its source turns false.
  const [resource] = createResource(
    () => memo() === AWAITED,
    () => new Promise(noop),
  )
  sharedConfig.context = hydrating

  const wait = (dispose: () => void): (() => void) => {
    createComputed(() => resource.loading && resource())
    return dispose
  }
  return () => {
    const { user, context } = getListener()!
    // As with a resource, `createEffect` suspends nothing.
    if (user) return
    // Not owned by the reader, which a transition would then run early, with its DOM writes.
    onCleanup(createRoot(wait, { context } as Owner))
  }
}

/** Solid doesn't export the context of `Suspense`, so it is known by a member. */
function hasBoundary(): boolean {
  const context = getListener()!.context ?? {}
  return Reflect.ownKeys(context).some((id) => context[id]?.inFallback)
}

/** Solid 1.9. */
export const solid: Runtime = {
  serve: isServer && serve,
  providedClient: () => useContext(QueryClientContext),
  isTracking: () => !!getListener(),
  untrack,
  scope() {
    const owner = getOwner()
    return (make) => runWithOwner(owner, make)!
  },
  onCleanup,
  trigger,
  apart: (task) => task(),
  memo: (compute) => createMemo(compute),
  watch: createComputed,
  suspendsAgain: true,
  hasBoundary,
  suspender,
  hydrationId: () => sharedConfig.context && `sigquery ${createUniqueId()}`,
  take(key) {
    const registry = (globalThis as { _$HY?: { r: Record<string, { v?: unknown }> } })._$HY?.r ?? {}
    const sent = registry[key]
    delete registry[key]
    // A promise that has been resolved carries its value.
    return sent?.v ?? sent
  },
}
