import type { View } from '../../core/hosting/index.js'
import { noop, type QueryState } from '../../core/index.js'
import type { Runtime } from './runtime.js'

/** What a server sends of a query. While streaming, that may be a promise. */
type Sent = QueryState | Promise<QueryState> | undefined

/** Calls `follow` with what the server sent for `views` in the cache, and not to be asked for. */
export function followHydrated(
  solid: Runtime,
  id: string,
  views: readonly View[],
  follow: () => void,
): void {
  const vouches: (() => void)[] = []
  for (const view of views) {
    const sent = solid.take(`${id} ${view.options.queryHash}`) as Sent
    if (!sent) continue
    if ('then' in sent) {
      // As a fetch, the answer on its way is shared with every reader of the key.
      const initialPromise = sent.then((state) => adopt(view, state) ?? Promise.reject(state.error))
      initialPromise.catch(noop)
      view.query.fetch({ ...view.options, retry: false }, { initialPromise }).catch(noop)
    } else {
      adopt(view, sent)
      vouches.push(view.reader.client.vouch.plug((query) => query === view.query))
      if (sent.error) view.options.retryOnMount = false
    }
  }
  follow()
  for (const stop of vouches) stop()
}

/** Puts `state` in the cache, unless that has newer data. Gives the data that it has then. */
function adopt({ query }: View, state: QueryState): unknown {
  const { deserializeData = (data: unknown) => data } =
    query.home.client.getDefaultOptions().hydrate ?? {}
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
