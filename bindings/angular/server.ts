// The server's half of server rendering: a client for each request, whose data goes into the page.
import { DestroyRef, inject, InjectionToken, TransferState } from '@angular/core'
import { dehydrate, type QueryClient } from '../../core/index.js'
import { encode, keyOf, RENDERED_AT } from './wire.js'

/** The clients that a request has had. Another request gets a copy without the data. */
const claimed = /* @__PURE__ */ new WeakSet<QueryClient>()

const REQUEST = /* @__PURE__ */ new InjectionToken('sigquery request', {
  factory() {
    /** The request's clients, each under the one that it was given as. */
    const clients = new Map<QueryClient, QueryClient>()
    // A collection deadline would keep the request's data for long after its response.
    inject(DestroyRef).onDestroy(() => clients.forEach((client) => client.clear()))
    inject(TransferState).onSerialize(RENDERED_AT, Date.now)
    return { clients, owners: new Map<string, Set<QueryClient>>() }
  },
})

/** The client that this request is to use for `given`. With an `id`, its data goes in the page. */
export function send(given: QueryClient, id: string | null): QueryClient {
  const { clients } = inject(REQUEST)
  const client = clients.get(given) ?? claim(claimed.has(given) ? given.blankCopy() : given)
  clients.set(given, client).set(client, client)
  if (id !== null) sendAs(id, client)
  return client
}

function claim(client: QueryClient): QueryClient {
  claimed.add(client)
  // A page is made at one time, so what a resolver has fetched will do for its component.
  client.vouch.plug((query) => query.fetcher.endedAt > 0)
  return client
}

function sendAs(id: string, client: QueryClient): void {
  const { owners } = inject(REQUEST)
  const sharers = owners.get(id) ?? new Set()
  owners.set(id, sharers.add(client))
  inject(TransferState).onSerialize(keyOf(id), () => {
    if (sharers.size === 1) return pack(client)
    console.warn(
      `sigquery: two clients have the transfer id "${id}", so the data of neither travels with the page. Give each an id of its own.`,
    )
    return []
  })
}

function pack(client: QueryClient): unknown[] {
  return dehydrate(client).queries.flatMap(({ queryKey, queryHash, queryType, state, meta }) => {
    if (meta?.transfer === false) return []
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
