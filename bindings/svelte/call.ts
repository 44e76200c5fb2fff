import { copyKey, isObject, mistake, type Call } from '../../core/hosting/index.js'
import type { MaybeGetter, QueryClient } from '../../core/index.js'
import { clientOf } from './context.js'
import { host } from './host.svelte.js'
import type { Accessor } from './types.js'

/** The call of a function of this binding, with the client that it was given or the provider's. */
export function callOf(options: Accessor<unknown>, client?: MaybeGetter<QueryClient>): Call {
  if (typeof options !== 'function') {
    throw mistake('the first argument', options, 'Pass an accessor of the options: () => ({ … }).')
  }
  return { host, client: clientOf(client), options: () => withPlainKeys(options()) as object }
}

/** Options, filters or a list, whose keys no longer hold `$state`. */
function withPlainKeys(options: unknown): unknown {
  if (!isObject(options)) return options
  const { queryKey, mutationKey, filters, queries } = options
  const plain = { ...options }
  if (queryKey) plain.queryKey = copyKey(queryKey)
  if (mutationKey) plain.mutationKey = copyKey(mutationKey)
  if (filters) plain.filters = withPlainKeys(filters)
  if (Array.isArray(queries)) plain.queries = queries.map(withPlainKeys)
  return plain
}
