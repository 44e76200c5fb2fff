import { hostInfiniteQuery } from '../../core/hosting/index.js'
import type { InfiniteQuerySignatures, QueryClient } from '../../core/index.js'
import { callOf } from './host.js'
import { queryResult } from './result.js'
import type { VueDialect } from './types.js'

/**
 * A query whose data is a list of pages, as refs.
 *
 * @example
 * const { data, fetchNextPage } = useInfiniteQuery({
 *   queryKey: ['feed', topic],
 *   queryFn: ({ queryKey: [, topic], pageParam }) => api.feed(topic, pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 */
export const useInfiniteQuery: InfiniteQuerySignatures<VueDialect> = (
  options: object,
  queryClient?: QueryClient,
) => queryResult(hostInfiniteQuery(callOf(options, queryClient))) as never
