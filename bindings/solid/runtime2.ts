import { isServer, takeHydrationValue } from '@solidjs/web'
import {
  createContext,
  createMemo,
  createRenderEffect,
  createSignal,
  getNextChildId,
  getObserver,
  getOwner,
  onCleanup,
  onFlush,
  runWithOwner,
  untrack,
  useContext,
} from 'solid-js'
import { noop, type QueryClient } from '../../core/index.js'
import { AWAITED, type Accessor, type Runtime, type Trigger } from './runtime.js'
import { serve } from './server2.js'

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

/** Solid 2. */
export const solid: Runtime = {
  serve: isServer && serve,
  providedClient: () => getOwner() && useContext(QueryClientContext),
  isTracking: () => !!getObserver(),
  untrack,
  scope() {
    const owner = getOwner()
    return (make) => runWithOwner(owner, make)
  },
  onCleanup,
  trigger,
  apart(task) {
    apartDepth++
    try {
      return task()
    } finally {
      apartDepth--
    }
  },
  memo<T>(compute: () => T, meanwhile?: () => T) {
    // Values are boxed, or Solid would consume data that is a stream or has a `then`.
    const box = createMemo<[T]>(
      () => {
        const value = compute()
        return value === AWAITED ? new Promise<never>(noop) : [value]
      },
      {
        transparent: true,
        equals: (a, b) => Object.is(a?.[0], b?.[0]),
        ...(meanwhile && { loadingValue: [meanwhile()] }),
      },
    )
    return () => box()[0]
  },
  watch: (compute) => createRenderEffect(compute, noop, { transparent: true }),
  suspendsAgain: false,
  hasBoundary: () => true,
  // The memo is pending, so its readers suspend by themselves.
  suspender: () => noop,
  hydrationId() {
    const owner = getOwner()
    // Not `createUniqueId`: a boundary that failed on the server is rendered without hydrating.
    return owner?.id === undefined ? undefined : `sigquery ${getNextChildId(owner)}`
  },
  take(key) {
    const sent: { status: string; value?: unknown; promise?: unknown } | undefined =
      takeHydrationValue(key)
    return sent?.value ?? sent?.promise
  },
}
