import { hostInfiniteQuery } from '../../core/hosting/index.js'
import type { InfiniteQuerySignatures, MaybeGetter, QueryClient } from '../../core/index.js'
import { callOf } from './call.js'
import { queryResult } from './result.js'
import type { Accessor, SvelteDialect } from './types.js'

/**
 * A query whose data is a list of pages, with reactive fields.
 *
 * @example
 * const feed = createInfiniteQuery(() => ({
 *   queryKey: ['feed', topic],
 *   queryFn: ({ queryKey: [, topic], pageParam }) => api.feed(topic, pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * }))
 */
export const createInfiniteQuery: InfiniteQuerySignatures<SvelteDialect> = (
  options: Accessor<object>,
  queryClient?: MaybeGetter<QueryClient>,
) => queryResult(hostInfiniteQuery(callOf(options, queryClient))) as never
