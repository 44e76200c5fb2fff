import { MutationCache } from './mutation-cache.js'
import { QueryCache } from './query-cache.js'
import { QueryClient } from './query-client.js'

/** A client with the settings of `client` and no data, for another request on a server. */
export function blankCopy(client: QueryClient): QueryClient {
  const { general, queries, mutations } = client.defaults
  const copy = new QueryClient({
    queryCache: new QueryCache(client.getQueryCache().config),
    mutationCache: new MutationCache(client.getMutationCache().config),
    defaultOptions: general,
  })
  copy.defaults.queries.rules = new Map(queries.rules)
  copy.defaults.mutations.rules = new Map(mutations.rules)
  return copy
}
