import { infiniteReader, PAGE_FIELDS } from '../../core/hosting/index.js'
import type {
  DefaultError,
  DefinedInitialDataInfiniteOptions,
  OrPages,
  QueryKey,
  SchemaInfiniteOptions,
  UndefinedInitialDataInfiniteOptions,
  UnsetMarker,
} from '../../core/index.js'
import { Binding } from './binding.js'
import { contextOf } from './context.js'
import { QuerySignals } from './query-signals.js'
import { Signals } from './signals.js'
import type {
  CreateInfiniteQueryResult,
  DefinedCreateInfiniteQueryResult,
  InjectQueryOptions,
} from './types.js'

const InfiniteSignals = /* @__PURE__ */ Signals.withFields(
  class extends QuerySignals {},
  PAGE_FIELDS,
)

/** An infinite query whose pages `schema` types. */
export function injectInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: () => SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam>,
  injection?: InjectQueryOptions,
): CreateInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/** An infinite query that always has data. */
export function injectInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: () => DefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>,
  injection?: InjectQueryOptions,
): DefinedCreateInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
/**
 * A query whose data is a list of pages, as signals.
 *
 * @example
 * readonly feed = injectInfiniteQuery(() => ({
 *   queryKey: ['feed', this.topic()],
 *   queryFn: ({ pageParam }) => this.api.feed(this.topic(), pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * }))
 */
export function injectInfiniteQuery<
  TPage,
  TError = DefaultError,
  TData = UnsetMarker,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: () => UndefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>,
  injection?: InjectQueryOptions,
): CreateInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
export function injectInfiniteQuery(options: () => object, injection?: InjectQueryOptions): object {
  const { client, injector } = contextOf('injectInfiniteQuery', injection)
  const reader = infiniteReader(client)
  const { fetchNextPage, fetchPreviousPage } = reader.paging
  const binding = new Binding(injector, reader, options)
  const result = new InfiniteSignals(binding, binding.view, reader)
  return Object.assign(result, { fetchNextPage, fetchPreviousPage })
}
