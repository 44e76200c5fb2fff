import { noop } from '../base/faults.js'
import type { QueryClient } from '../client/query-client.js'
import type { QueryObserverOptions } from '../types/index.js'

/**
 * Fetches a query that the cache has never seen. A render may ask again and again, so one that is
 * stale or has failed is left to its readers.
 */
export function prefetchUnseen(
  client: QueryClient,
  method: 'query' | 'infiniteQuery',
  options: object,
): void {
  const { queryHash } = client.defaultQueryOptions(options as QueryObserverOptions)
  const fetch: (options: never) => Promise<unknown> = client[method]
  if (!client.getQueryCache().get(queryHash)) fetch.call(client, options as never).catch(noop)
}
