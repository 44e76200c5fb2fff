import { computed, toValue, type ComputedRef, type MaybeRefOrGetter } from 'vue'
import { hostList, type ListOptions } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { callOf } from './host.js'
import type { Shallow, UseQueriesOptions, UseQueriesResults } from './types.js'
import { unwrapOptions } from './unwrap.js'

/**
 * A list of queries, which may change, as one ref: of their results, or of what `combine` makes of
 * them.
 *
 * @example
 * const countries = useQueries({ queries: () => codes.value.map((code) => countryOptions(code)) })
 */
export function useQueries<T extends readonly unknown[], TCombined = UseQueriesResults<T>>(
  options: MaybeRefOrGetter<
    Shallow & {
      queries: MaybeRefOrGetter<readonly [...UseQueriesOptions<T>]>
      combine?: (results: UseQueriesResults<T>) => TCombined
    }
  >,
  queryClient?: QueryClient,
): ComputedRef<TCombined> {
  return computed(
    hostList(callOf(options, queryClient, unwrapList), computed),
  ) as ComputedRef<TCombined>
}

function unwrapList(given: unknown): ListOptions {
  const options = toValue(given) as ListOptions
  const queries = toValue(options.queries)
  return { ...options, queries: Array.isArray(queries) ? queries.map(unwrapOptions) : queries }
}
