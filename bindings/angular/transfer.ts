// Server rendering: a client for each request, whose data travels to the browser in the page.
import {
  ApplicationRef,
  DestroyRef,
  EnvironmentInjector,
  inject,
  InjectionToken,
  Injector,
  makeStateKey,
  PLATFORM_ID,
  TransferState,
  type StateKey,
} from '@angular/core'
import type { QueryClient } from '../../core/client/query-client.js'
import { dehydrate } from '../../core/hydration/dehydrate.js'
import { hydrate } from '../../core/hydration/hydrate.js'
import type { DehydratedQuery } from '../../core/types/index.js'
import { decode, encode } from './wire.js'

/** Angular's builder sets it to `false` for the browser, whose bundle then has no server code. */
declare const ngServerMode: boolean | undefined

/** The clients of one application, each under the one that it was given as. */
const CLIENTS = /* @__PURE__ */ new InjectionToken('sigquery clients', {
  factory: () => ({
    used: new Map<QueryClient, QueryClient>(),
    travelling: 0,
    life: inject(DestroyRef),
  }),
})

/** The clients that a request has had. */
const claimed = /* @__PURE__ */ new WeakSet<QueryClient>()

/** The client that this application is to use for `given`, set up to send or receive its data. */
export function withTransfer(given: QueryClient): QueryClient {
  const clients = inject(CLIENTS)
  const known = clients.used.get(given)
  if (known) return known

  // Components come and go in no fixed order, so theirs couldn't be told apart in the browser.
  const key =
    inject(Injector) instanceof EnvironmentInjector &&
    makeStateKey<unknown[]>(`sigquery${clients.travelling++}`)
  if ((typeof ngServerMode === 'undefined' || ngServerMode) && inject(PLATFORM_ID) === 'server') {
    const client = claimed.has(given) ? given.blankCopy() : given
    claimed.add(client)
    clients.used.set(given, client).set(client, client)
    // A collection deadline would keep the request's data for long after its response.
    clients.life.onDestroy(() => client.clear())
    if (key) inject(TransferState).onSerialize(key, () => pack(client))
    return client
  }
  if (key) {
    clients.used.set(given, given)
    receive(given, key)
  }
  return given
}

function pack(client: QueryClient): unknown[] {
  return dehydrate(client).queries.flatMap(({ queryKey, queryHash, queryType, state }) => {
    // An open stream has more to say, so the browser must open its own.
    const isOpen = client.getQueryCache().get(queryHash)?.fetcher.run?.phase === 'streaming'
    const sent = { ...state, isInvalidated: state.isInvalidated || isOpen }
    try {
      return [encode({ queryKey, queryHash, queryType, state: sent })]
    } catch (error) {
      console.warn(
        `sigquery: the query ${queryHash} can't travel with the page, so the browser will fetch it. Give plain data, or set dehydrate.serializeData. ${error}`,
      )
      return []
    }
  })
}

function receive(client: QueryClient, key: StateKey<unknown[]>): void {
  const transferState = inject(TransferState)
  const queries = decode(transferState.get(key, [])) as DehydratedQuery[]
  if (queries.length === 0) return
  transferState.remove(key)
  hydrate(client, { queries })

  const entries = queries.map(({ queryHash }) => client.getQueryCache().get(queryHash))
  const mark = (isJustTransferred: boolean): void => {
    for (const query of entries) if (query) query.isJustTransferred = isJustTransferred
  }
  mark(true)
  const application = inject(ApplicationRef)
  // Not at once: while its providers are being made, an application has no pending work yet.
  void Promise.resolve()
    .then(() => application.whenStable())
    .then(() => mark(false))
}
