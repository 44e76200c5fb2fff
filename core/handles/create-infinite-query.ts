import { checkClient, type QueryClient } from '../client/query-client.js'
import type {
  DefaultError,
  DefinedInfiniteQueryHandle,
  DefinedInitialDataInfiniteOptions,
  InfiniteData,
  InfiniteQueryHandle,
  Seeded,
  MaybeGetter,
  OrPages,
  QueryKey,
  SchemaInfiniteOptions,
  UndefinedInitialDataInfiniteOptions,
  UnsetMarker,
} from '../types/index.js'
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

/** An infinite query whose pages `schema` types, and that always has data. */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  client: QueryClient,
  options: MaybeGetter<
    SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam> &
      Seeded<NoInfer<InfiniteData<TPage, TParam>>>
  >,
): DefinedInfiniteQueryHandle<OrPages<TData, TPage, TParam>, TError>
/** An infinite query whose pages `schema` types. */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  client: QueryClient,
  options: MaybeGetter<SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
): InfiniteQueryHandle<OrPages<TData, TPage, TParam>, TError>
/** An infinite query that always has data. */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  client: QueryClient,
  options: MaybeGetter<DefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
): DefinedInfiniteQueryHandle<OrPages<TData, TPage, TParam>, TError>
/**
 * A query whose data is a list of pages, as signals.
 *
 * @example
 * const feed = createInfiniteQuery(client, {
 *   queryKey: ['feed'],
 *   queryFn: ({ pageParam }) => api.feed(pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 * if (feed.hasNextPage.value) await feed.fetchNextPage()
 */
export function createInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  client: QueryClient,
  options: MaybeGetter<UndefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>>,
): InfiniteQueryHandle<OrPages<TData, TPage, TParam>, TError>
export function createInfiniteQuery(client: QueryClient, options: object): object {
  return new InfiniteSignals(checkClient(client, 'createInfiniteQuery'), options)
}
