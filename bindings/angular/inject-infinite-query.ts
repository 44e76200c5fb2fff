import { infiniteReader, PAGE_FIELDS } from '../../core/hosting/index.js'
import type { InfiniteQuerySignatures } from '../../core/index.js'
import { Binding } from './binding.js'
import { contextOf } from './context.js'
import { QuerySignals } from './query-signals.js'
import { Signals } from './signals.js'
import type { AngularDialect, InjectQueryOptions } from './types.js'

const InfiniteSignals = /* @__PURE__ */ Signals.withFields(
  class extends QuerySignals {},
  PAGE_FIELDS,
)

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
) => {
  const { client, injector } = contextOf('injectInfiniteQuery', injection)
  const reader = infiniteReader(client)
  const { fetchNextPage, fetchPreviousPage } = reader.paging
  const binding = new Binding(injector, reader, options)
  const result = new InfiniteSignals(binding, binding.view, reader)
  return Object.assign(result, { fetchNextPage, fetchPreviousPage }) as never
}
