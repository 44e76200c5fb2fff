// The server's half of server rendering: a client for each request, whose data goes into the page.
import { DestroyRef, inject, InjectionToken, TransferState, type StateKey } from '@angular/core'
import { dehydrate, type QueryClient } from '../../core/index.js'
import { encode } from './wire.js'

/** The clients that a request has had. Another request gets a copy without the data. */
const claimed = /* @__PURE__ */ new WeakSet<QueryClient>()

const REQUEST = /* @__PURE__ */ new InjectionToken('sigquery request', {
  factory() {
    /** The request's clients, each under the one that it was given as. */
    const clients = new Map<QueryClient, QueryClient>()
    // A collection deadline would keep the request's data for long after its response.
    inject(DestroyRef).onDestroy(() => clients.forEach((client) => client.clear()))
    return { clients, sent: new Set<QueryClient>() }
  },
})

/** The client that this request is to use for `given`. With a `key`, its data goes in the page. */
export function send(given: QueryClient, key: StateKey<unknown[]> | undefined): QueryClient {
  const { clients, sent } = inject(REQUEST)
  const client = clients.get(given) ?? (claimed.has(given) ? given.blankCopy() : given)
  claimed.add(client)
  clients.set(given, client).set(client, client)
  if (key && !sent.has(client)) {
    sent.add(client)
    inject(TransferState).onSerialize(key, () => pack(client))
  }
  return client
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
