import { isServer, takeHydrationValue } from '@solidjs/web'
import {
  createContext,
  createMemo,
  createProjection,
  createRenderEffect,
  createRoot,
  createSignal,
  getObserver,
  getOwner,
  isHydrating,
  onCleanup,
  onFlush,
  runWithOwner,
  untrack,
  useContext,
} from 'solid-js'
import { noop, type QueryClient } from '../../core/index.js'
import { Wait, type Failure } from './outcome.js'
import { nextId } from './private2.js'
import type { Accessor, Readers, Runtime, Trigger } from './runtime.js'
import { server } from './server2.js'

/** The context that `QueryClientProvider` fills. */
export const QueryClientContext = /* @__PURE__ */ createContext<Accessor<QueryClient> | null>(null)

/** The triggers that fire in a flush of their own, after the one that is under way. */
const due: (() => void)[] = []
let apartDepth = 0

function trigger(): Trigger {
  const [track, set] = createSignal(undefined, { equals: false, ownedWrite: true })
  const fire = (): void => set()
  return {
    track,
    fire,
    wake() {
      // A computation may be part of a transition, which would keep the change off the screen.
      if (!getOwner() && !apartDepth) fire()
      else if (due.push(fire) === 1) {
        runWithOwner(null, () => onFlush(() => due.splice(0).forEach((late) => late())))
      }
    },
  }
}

function derive<T>(compute: () => T, meanwhile?: () => T): Accessor<T> {
  // A value after a wait counts as new. Solid 2.0.5 would leave the memo's readers waiting if it
  // equals one that a transition still holds, as when a navigation is taken back.
  let waits = 0
  // Values are boxed, or Solid would consume data that is a stream or has a `then`.
  const box = createMemo<[T, number]>(
    () => {
      const value = compute()
      if (!(value instanceof Wait)) return [value, waits]
      waits++
      // The run that follows the data takes the place of this promise.
      return new Promise<never>(noop)
    },
    {
      transparent: true,
      equals: (a, b) => Object.is(a?.[0], b?.[0]) && a?.[1] === b?.[1],
      ...(meanwhile && { loadingValue: [meanwhile(), waits] }),
    },
  )
  return () => box()[0]
}

/** For each failure, a memo that throws it. A boundary's reset runs what threw, and nothing else does. */
const throwers = /* @__PURE__ */ new WeakMap<Failure, Accessor<void>>()

function raise(failure: Failure, outcome: Accessor<unknown>): void {
  let isThrown = false
  const throwOnce = (): void => {
    // A boundary shows its error until the memo that threw has recovered.
    if (outcome() !== failure) return
    if (isThrown) return failure.retry()
    isThrown = true
    throw failure.error
  }
  let thrower = throwers.get(failure)
  if (!thrower) throwers.set(failure, (thrower = runWithOwner(null, () => createMemo(throwOnce))))
  thrower()
}

/**
 * A boundary keeps its children, so a reader that is still there throws each failure itself. On a
 * page that is being left, it does so only if the navigation is taken back.
 */
function readers(): Readers {
  let [isRead, isRemote] = [false, false]
  const [track] = createSignal(undefined, { unobserved: () => (isRead = false) })
  return {
    add() {
      track()
      isRead = true
      isRemote = false
    },
    addRemote: () => (isRemote = !isRead),
    take: () => isRead || isRemote,
  }
}

/** Solid 2. */
export const solid: Runtime = {
  server: isServer && server,
  providedClient: () => getOwner() && useContext(QueryClientContext),
  isTracking: () => !!getObserver(),
  untrack,
  scope() {
    const owner = getOwner()
    return (task) => runWithOwner(owner, task)
  },
  onEnd: onCleanup,
  trigger,
  derive,
  deriveOptions: (compute) => ({ read: derive(compute), catchUp: noop }),
  effect: (compute, then = noop) => createRenderEffect(compute, then, { transparent: true }),
  project<T extends object>(update: (draft: T) => void | Promise<void>, seed: T) {
    // In a root of its own, where it takes no hydration id.
    const [store, dispose] = runWithOwner(null, () =>
      createRoot((end) => [createProjection(update, seed as never) as T, end] as const),
    )
    onCleanup(dispose)
    return () => store
  },
  unwrap: (draft) => draft,
  apart(task) {
    apartDepth++
    try {
      return task()
    } finally {
      apartDepth--
    }
  },
  suspendsAgain: false,
  // The memo is pending, so its readers suspend by themselves.
  suspender: () => noop,
  raise,
  readers,
  isHydrating,
  hydrationId() {
    const id = nextId()
    return id && `sigquery ${id}`
  },
  take(key) {
    const sent: { status: string; value?: unknown; promise?: unknown } | undefined =
      takeHydrationValue(key)
    return sent?.value ?? sent?.promise
  },
}
