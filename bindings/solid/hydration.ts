// In the browser: what a server sent takes the place of the first fetch.
import type { ReaderOptions, View } from '../../core/hosting/index.js'
import { noop, type Query, type QueryClient, type QueryState } from '../../core/index.js'
import type { Runtime } from './runtime.js'

/** What a server sends of a query. While streaming, that may be a promise. */
type Sent = QueryState | Promise<QueryState>

/** Calls `follow` with what the server sent for `views` in the cache, and not to be asked for. */
export function followHydrated(
  solid: Runtime,
  id: string,
  views: readonly View[],
  follow: () => void,
): void {
  const vouches: (() => void)[] = []
  for (const { query, options, reader } of views) {
    const sent = solid.take(`${id} ${options.queryHash}`) as Sent | undefined
    if (!sent) continue
    receive(reader.client, query, options, sent)
    if ('then' in sent) continue
    vouches.push(reader.client.vouch.plug((asked) => asked === query))
    if (sent.error) options.retryOnMount = false
  }
  follow()
  for (const stop of vouches) stop()
}

/** Gives the calls of `client.query` in a hydrating page, such as a route's preload, the server's outcome. */
export function answerPreloads(solid: Runtime, id: string, client: QueryClient): () => void {
  const answered = new WeakSet<Query>()
  return client.relay.plug((query, options) => {
    if (!solid.isHydrating()) return false
    const sent = solid.take(`${id} ${options.queryHash}`) as Sent | undefined
    if (sent) receive(client, query, options, sent)
    if (sent) answered.add(query)
    return answered.has(query)
  })
}

function receive(client: QueryClient, query: Query, options: ReaderOptions, sent: Sent): void {
  if (!('then' in sent)) return void adopt(client, query, sent)
  // As a fetch, the answer on its way is shared with every reader of the key.
  const initialPromise = sent.then((state) => {
    // It has been cancelled, perhaps by a logout, so its data must not come back.
    if (query.fetcher.run !== run) return undefined
    const data = adopt(client, query, state)
    return data === undefined ? Promise.reject(state.error) : data
  })
  initialPromise.catch(noop)
  query.fetch({ ...options, retry: false }, { initialPromise }).catch(noop)
  const { run } = query.fetcher
}

/** Puts `state` in the cache, unless that has newer data. Gives the data that it has then. */
function adopt(client: QueryClient, query: Query, state: QueryState): unknown {
  const { deserializeData = (data: unknown) => data } = client.getDefaultOptions().hydrate ?? {}
  const { data, dataUpdatedAt } = query.confirmed
  if (data === undefined || state.dataUpdatedAt > dataUpdatedAt) {
    query.setState(
      state.data === undefined
        ? state
        : { ...state, data: query.share(deserializeData(state.data)) },
    )
  }
  return query.confirmed.data
}
