import { watch, type MaybeRefOrGetter } from 'vue'
import { prefetchUnseen } from '../../core/hosting/index.js'
import type { DefaultError, InfiniteData, QueryClient, QueryKey } from '../../core/index.js'
import { callOf } from './host.js'
import type { UsePrefetchInfiniteQueryOptions, UsePrefetchQueryOptions } from './types.js'

/** Starts a query that the cache has never seen, for a component further down. */
export function usePrefetchQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: MaybeRefOrGetter<UsePrefetchQueryOptions<TAnswer, TError, TData, TCached, TKey>>,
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
  options: MaybeRefOrGetter<UsePrefetchInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>>,
  queryClient?: QueryClient,
): void {
  usePrefetch('infiniteQuery', options, queryClient)
}

function usePrefetch(
  method: 'query' | 'infiniteQuery',
  given: object,
  queryClient?: QueryClient,
): void {
  const { client, options } = callOf(given, queryClient)
  watch(options, (plain) => prefetchUnseen(client(), method, plain), { immediate: true })
}
