import { noop } from '../base/faults.js'
import { transact } from '../base/transaction.js'
import { isObject } from '../base/values.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import type {
  DehydratedQuery,
  DehydratedState,
  HydrateOptions,
  QueryState,
} from '../types/index.js'

type Settings = NonNullable<HydrateOptions['defaultOptions']>

/**
 * Puts what `dehydrate` gave into a client. Newer data is never replaced by older.
 *
 * @example
 * hydrate(client, JSON.parse(text))
 */
export function hydrate(
  client: QueryClient,
  state: Partial<DehydratedState>,
  options?: HydrateOptions,
): void {
  const defaults = checkClient(client, 'hydrate').getDefaultOptions().hydrate
  const given = options?.defaultOptions
  if (!isObject(state as unknown)) return
  transact(() => {
    for (const { state: mutationState, ...own } of state.mutations ?? []) {
      const mutationOptions = { ...defaults?.mutations, ...given?.mutations, ...own }
      client.getMutationCache().build(client, mutationOptions, mutationState)
    }
    const settings = {
      queries: { ...defaults?.queries, ...given?.queries },
      deserializeData: given?.deserializeData ?? defaults?.deserializeData,
    }
    for (const query of state.queries ?? []) hydrateQuery(client, query, settings)
  })
}

function hydrateQuery(client: QueryClient, sent: DehydratedQuery, settings: Settings): void {
  const { queryKey, queryHash, meta, queryType, promise, dehydratedAt } = sent
  const { deserializeData = (data: unknown) => data } = settings
  const cache = client.getQueryCache()
  const early = sent.state.data === undefined && promise ? peek(promise) : undefined
  const raw = early === undefined ? sent.state.data : early
  const data = raw === undefined ? raw : deserializeData(raw)
  const state: QueryState = { ...sent.state, data, fetchStatus: 'idle' }
  if (early !== undefined) {
    state.status = 'success'
    state.dataUpdatedAt = dehydratedAt ?? Date.now()
  }

  let query = cache.get(queryHash)
  const before = query?.confirmed
  if (!query) {
    const options = {
      ...settings.queries,
      queryKey,
      queryHash,
      _type: queryType,
      ...(meta && { meta }),
    }
    query = cache.build(client, options, state)
  } else if (state.dataUpdatedAt > Math.max(before!.dataUpdatedAt, query.fetcher.editedTime)) {
    // This side's fetch goes on, and so does an invalidation that it has yet to meet.
    const { fetchStatus, isInvalidated } = before!
    query.edits?.meetAnswer(data)
    query.setState({
      ...state,
      data: data === undefined ? data : query.share(data),
      fetchStatus,
      isInvalidated: state.isInvalidated || (isInvalidated && query.fetcher.isBusy),
    })
  }

  const isNews = !before || (!query.fetcher.isBusy && !(dehydratedAt <= before.dataUpdatedAt))
  if (promise && early === undefined && isNews) {
    const initialPromise = Promise.resolve(promise).then(deserializeData)
    initialPromise.catch(noop)
    query.fetch(undefined, { initialPromise }).catch(noop)
  }
}

/** The value of a thenable that answers at once, as React's do when theirs has arrived. */
function peek(thenable: PromiseLike<unknown>): unknown {
  let value: unknown
  thenable.then((answer) => (value = answer), noop)
  return value
}
