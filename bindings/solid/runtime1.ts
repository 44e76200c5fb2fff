import {
  createComputed,
  createContext,
  createMemo,
  createUniqueId,
  getListener,
  getOwner,
  onCleanup,
  runWithOwner,
  untrack,
  useContext,
} from 'solid-js'
import { createStore, produce, unwrap } from 'solid-js/store'
import { isServer } from 'solid-js/web'
import type { QueryClient } from '../../core/index.js'
import { raise, readers } from './errors1.js'
import { isHydrating, take } from './private1.js'
import type { Accessor, Runtime } from './runtime.js'
import { server } from './server1.js'
import { suspender } from './suspense1.js'
import { deriveOptions, trigger } from './transitions1.js'

/** The context that `QueryClientProvider` fills. */
export const QueryClientContext = /* @__PURE__ */ createContext<Accessor<QueryClient> | null>(null)

/** Solid 1.9. */
export const solid: Runtime = {
  server: isServer && server,
  providedClient: () => useContext(QueryClientContext),
  isTracking: () => !!getListener(),
  untrack,
  scope() {
    const owner = getOwner()
    return (task) => runWithOwner(owner, task)!
  },
  onEnd: onCleanup,
  trigger,
  derive: (compute) => createMemo(compute),
  deriveOptions,
  effect: (compute, then) => createComputed(() => (compute(), then?.())),
  project(update, seed) {
    const [store, set] = createStore(seed)
    // A memo, so that no reader comes to the store between a change and its update.
    const refresh = createMemo(() => set(produce((draft) => void update(draft))))
    return () => (refresh(), store)
  },
  unwrap,
  apart: (task) => task(),
  suspendsAgain: true,
  suspender,
  raise,
  readers,
  isHydrating,
  hydrationId: () => (isHydrating() ? `sigquery ${createUniqueId()}` : undefined),
  take,
}
