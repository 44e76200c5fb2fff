import { prefetchUnseen } from '../../core/hosting/index.js'
import type { DefaultError, InfiniteData, QueryClient, QueryKey } from '../../core/index.js'
import { useQueryClient } from './context.js'
import { writeInRender } from './store.js'
import type { UsePrefetchInfiniteQueryOptions, UsePrefetchQueryOptions } from './types.js'

/**
 * Starts a query that the cache has never seen, for a component further down that will suspend.
 *
 * @example
 * usePrefetchQuery(countriesOptions)
 * return <Suspense><Countries /></Suspense>
 */
export function usePrefetchQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: UsePrefetchQueryOptions<TAnswer, TError, TData, TCached, TKey>,
  queryClient?: QueryClient,
): void {
  usePrefetch('query', options, queryClient)
}

/** As `usePrefetchQuery`, for pages. */
export function usePrefetchInfiniteQuery<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: UsePrefetchInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>,
  queryClient?: QueryClient,
): void {
  usePrefetch('infiniteQuery', options, queryClient)
}

function usePrefetch(
  method: 'query' | 'infiniteQuery',
  options: object,
  given?: QueryClient,
): void {
  const client = useQueryClient(given)
  writeInRender(() => prefetchUnseen(client, method, options))
}
