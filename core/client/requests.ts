// How the client's methods get data: from the cache where that will do, and otherwise by a fetch.
import { noop } from '../base/faults.js'
import { transact } from '../base/transaction.js'
import type { Query } from '../entries/query.js'
import { staleTimeOf, type ReaderOptions } from '../entries/reader-options.js'
import type { RefetchOptions } from '../types/index.js'
import type { QueryClient } from './query-client.js'

/** Which cached data will do: only fresh data, any, or any while stale data is refetched. */
export type Tolerance = 'fresh' | 'any' | 'revalidate'

/** The data for `options`. The caller hears of a failure at once, so by default there is no retry. */
export function request(
  client: QueryClient,
  options: ReaderOptions,
  tolerance: Tolerance,
): Promise<unknown> {
  return transact(() => {
    const { restoring } = client
    if (restoring.isActive) {
      return new Promise((resolve) =>
        restoring.after(() => resolve(request(client, options, tolerance))),
      )
    }
    const cache = client.getQueryCache()
    const query = cache.build(client, options)
    const isRelayed = client.relay.ask(query, options)
    const { data } = query.signals.current
    const isStale = !query.isVouchedFor && query.isStaleByTime(staleTimeOf(options, query))
    const isAwaited = tolerance === 'fresh' ? isStale : data === undefined
    cache.touch(query)
    if (!isRelayed && (isAwaited || (tolerance === 'revalidate' && isStale))) {
      query.fetcher.start({ ...options, retry: options.retry ?? false })
    }
    return isAwaited ? query.fetcher.wait('retries') : Promise.resolve(data)
  })
}

/** Refetches those of `queries` that can be, and waits for all that are not paused. */
export function refetch(queries: Query[], options: RefetchOptions = {}): Promise<void> {
  const { cancelRefetch = true, throwOnError } = options
  const answers: Promise<unknown>[] = []
  for (const query of queries) {
    if (query.isDisabled() || (query.isStatic() && query.confirmed.data !== undefined)) continue
    query.fetcher.start(undefined, { cancelRefetch })
    if (query.confirmed.fetchStatus === 'paused') continue
    const answer = query.fetcher.wait('attempt')
    answers.push(throwOnError ? answer : answer.catch(noop))
  }
  return Promise.all(answers).then(noop)
}
