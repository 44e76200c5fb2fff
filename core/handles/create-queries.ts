import type { ReadonlySignal } from '@preact/signals-core'
import { checkClient, type QueryClient } from '../client/query-client.js'
import type { MaybeGetter, QueriesResults, QueryListOptions } from '../types/index.js'
import { Lifetime } from './lifetime.js'
import { ListReader } from './list-reader.js'

/**
 * A list of queries, which may change, as one signal: of their results, or of what `combine` makes
 * of them.
 *
 * @example
 * const names = createQueries(client, () => ({
 *   queries: codes.value.map((code) => countryOptions(code)),
 *   combine: (results) => results.map((result) => result.data?.name),
 * }))
 */
export function createQueries<T extends readonly unknown[], TCombined = QueriesResults<T>>(
  client: QueryClient,
  options: MaybeGetter<QueryListOptions<T, TCombined>>,
): ReadonlySignal<TCombined> {
  const reader = new ListReader(checkClient(client, 'createQueries'))
  return new Lifetime(reader, options).signal('data')
}
