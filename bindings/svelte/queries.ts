import { untrack } from 'svelte'
import { hostList, isObject, mirror, mistake } from '../../core/hosting/index.js'
import type {
  MaybeGetter,
  QueriesResults,
  QueryClient,
  QueryListOptions,
} from '../../core/index.js'
import { callOf } from './call.js'
import { selection } from './result.js'
import type { Accessor } from './types.js'

/**
 * A list of queries, which may change: a reactive array of their results, or the object or array
 * that `combine` makes of them.
 *
 * @example
 * const countries = createQueries(() => ({ queries: codes.map((code) => countryOptions(code)) }))
 */
export function createQueries<
  T extends readonly unknown[],
  TCombined extends object = QueriesResults<T>,
>(
  options: Accessor<QueryListOptions<T, TCombined>>,
  queryClient?: MaybeGetter<QueryClient>,
): TCombined {
  const call = callOf(options, queryClient)
  const list = call.host.derive(hostList(call, selection))
  const first = untrack(list)
  if (!isObject(first)) {
    throw mistake(
      'the result of combine',
      first,
      'Only an object or an array can be reactive. Return one.',
    )
  }
  return mirror(Array.isArray(first) ? [] : {}, list) as TCombined
}
