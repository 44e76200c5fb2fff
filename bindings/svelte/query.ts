import { hostQuery } from '../../core/hosting/index.js'
import type { MaybeGetter, QueryClient, QuerySignatures } from '../../core/index.js'
import { callOf } from './call.js'
import { queryResult } from './result.js'
import type { Accessor, SvelteDialect } from './types.js'

/**
 * A query with reactive fields, live until the component is destroyed. `options` may read runes.
 *
 * @example
 * const country = createQuery(() => ({
 *   queryKey: ['country', code],
 *   queryFn: ({ queryKey: [, code], signal }) => api.country(code, signal),
 * }))
 */
export const createQuery: QuerySignatures<SvelteDialect> = (
  options: Accessor<object>,
  queryClient?: MaybeGetter<QueryClient>,
) => queryResult(hostQuery(callOf(options, queryClient))) as never
