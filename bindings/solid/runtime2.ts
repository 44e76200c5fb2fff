import {
  createContext,
  createMemo,
  createRenderEffect,
  createSignal,
  getObserver,
  getOwner,
  onCleanup,
  onFlush,
  runWithOwner,
  untrack,
  useContext,
} from 'solid-js'
import { noop } from '../../core/base/faults.js'
import type { QueryClient } from '../../core/index.js'
import type { Accessor, Runtime } from './runtime.js'

/** The context that `QueryClientProvider` fills. */
export const QueryClientContext = /* @__PURE__ */ createContext<Accessor<QueryClient> | null>(null)

const PENDING = {}

/** Solid 2. */
export const solid: Runtime = {
  providedClient: () => getOwner() && useContext(QueryClientContext),
  isTracking: () => !!getObserver(),
  untrack,
  scope() {
    const owner = getOwner()
    return (make) => runWithOwner(owner, make)
  },
  onCleanup,
  trigger() {
    const [track, set] = createSignal(0, { ownedWrite: true })
    return [track, () => set((count) => count + 1)]
  },
  memo<T>(compute: () => T) {
    // Values are boxed, or Solid would consume data that is a stream or has a `then`.
    const box = createMemo<[T]>(
      () => {
        const value = compute()
        return value === PENDING ? new Promise<never>(noop) : [value]
      },
      { transparent: true, equals: (a, b) => Object.is(a?.[0], b?.[0]) },
    )
    return () => box()[0]
  },
  watch: (compute) => createRenderEffect(compute, noop, { transparent: true }),
  deliver(fire) {
    // A computation may be part of a transition, which would keep the change off the screen.
    if (getOwner()) runWithOwner(null, () => onFlush(fire))
    else fire()
  },
  pending: () => PENDING,
}
