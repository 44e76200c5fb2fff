import { checkClient, type QueryClient } from '../client/query-client.js'
import type { HandleDialect, InfiniteQuerySignatures } from '../types/index.js'
import { PAGE_FIELDS } from './fields.js'
import { Handle } from './handle.js'
import { infiniteReader, type Paging } from './paging.js'
import { QuerySignals } from './query-handle.js'

const InfiniteSignals = /* @__PURE__ */ Handle.withFields(
  class extends QuerySignals {
    readonly fetchNextPage: Paging['fetchNextPage']
    readonly fetchPreviousPage: Paging['fetchPreviousPage']

    constructor(client: QueryClient, options: object) {
      const reader = infiniteReader(client)
      super(reader, options)
      this.fetchNextPage = reader.paging.fetchNextPage
      this.fetchPreviousPage = reader.paging.fetchPreviousPage
    }
  },
  PAGE_FIELDS,
)

/**
 * A query whose data is a list of pages, as signals.
 *
 * @example
 * const feed = createInfiniteQuery(client, {
 *   queryKey: ['feed', topic],
 *   queryFn: ({ queryKey: [, topic], pageParam }) => api.feed(topic, pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 * if (feed.hasNextPage.value) await feed.fetchNextPage()
 */
export const createInfiniteQuery: InfiniteQuerySignatures<HandleDialect> = (
  client: QueryClient,
  options: object,
) => new InfiniteSignals(checkClient(client, 'createInfiniteQuery'), options) as never
