import { INFINITE_QUERY } from '../../core/hosting/index.js'
import type { InfiniteQuerySignatures } from '../../core/index.js'
import { contextOf } from './context.js'
import { hookOf } from './host.js'
import { querySignals } from './signals.js'
import type { AngularDialect, InjectQueryOptions } from './types.js'

/**
 * A query whose data is a list of pages, as signals.
 *
 * @example
 * readonly feed = injectInfiniteQuery(() => ({
 *   queryKey: ['feed', this.topic()],
 *   queryFn: ({ queryKey: [, topic], pageParam }) => this.api.feed(topic, pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * }))
 */
export const injectInfiniteQuery: InfiniteQuerySignatures<AngularDialect> = (
  options: () => object,
  injection?: InjectQueryOptions,
) =>
  querySignals(
    hookOf(contextOf('injectInfiniteQuery', injection), INFINITE_QUERY, options),
  ) as never
