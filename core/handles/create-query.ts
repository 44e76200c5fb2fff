import { checkClient, type QueryClient } from '../client/query-client.js'
import type { HandleDialect, QuerySignatures } from '../types/index.js'
import { QuerySignals } from './query-handle.js'
import { Reader } from './reader.js'

/**
 * A query as signals. It is live from its first watcher to its last, and needs no disposing.
 * Options given as a function may read signals.
 *
 * @example
 * const country = createQuery(client, () => ({
 *   queryKey: ['country', code.value],
 *   queryFn: ({ queryKey: [, code], signal }) => api.country(code, signal),
 * }))
 * effect(() => console.log(country.data.value))
 */
export const createQuery: QuerySignatures<HandleDialect> = (client: QueryClient, options: object) =>
  new QuerySignals(new Reader(checkClient(client, 'createQuery')), options) as never
