// What a render may write to the cache, ahead of any reader.
import { noop } from '../base/faults.js'
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { ReaderOptions } from '../entries/reader-options.js'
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

/**
 * Writes the `initialData` of a query that has no data, and has the rows of one that has data known.
 * Following does so too, but that comes after the component's children have rendered, or on a server
 * never.
 */
export function seedEntry(client: QueryClient, options: ReaderOptions): void {
  const { initialData, entities, queryHash } = options
  if (initialData === undefined && !entities) return
  transact(() => {
    const cache = client.getQueryCache()
    if (initialData !== undefined && !client.restoring.isActive) {
      const built = cache.build(client, options)
      if (built.confirmed.data === undefined) built.setOptions(options)
    }
    const query = entities && cache.get(queryHash)
    if (query && !query.options.entities) query.setOptions({ ...query.options, entities })
  })
}
