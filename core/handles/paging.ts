import { paramBeyond, type PageOptions, type Pages } from '../runs/pages.js'
import type { InfiniteQueryObserverBaseResult, QueryState } from '../types/index.js'
import type { QueryClient } from '../client/query-client.js'
import type { QueryReader } from '../entries/readers.js'
import { Reader } from './reader.js'
import type { Result } from './result.js'
import type { View } from './view.js'

type InfiniteResult = InfiniteQueryObserverBaseResult

/** What an infinite query adds to a reader. */
export interface Paging extends Pick<InfiniteResult, 'fetchNextPage' | 'fetchPreviousPage'> {
  /** Adds the fields of an infinite query to `result`. */
  extend(result: Result, state: QueryState, view: View): void
}

/** A reader of an infinite query. */
export function infiniteReader(
  client: QueryClient,
  face?: QueryReader,
): Reader & { paging: Paging } {
  const fetchMore =
    (direction: 'forward' | 'backward'): InfiniteResult['fetchNextPage'] =>
    (options) =>
      reader.fetch(options, { fetchMore: { direction } }) as ReturnType<
        InfiniteResult['fetchNextPage']
      >
  const paging = {
    extend,
    fetchNextPage: fetchMore('forward'),
    fetchPreviousPage: fetchMore('backward'),
  }
  const reader = new Reader(client, paging, face)
  return reader as Reader & { paging: Paging }
}

function extend(this: Paging, base: Result, state: QueryState, view: View): void {
  const result = base as InfiniteResult
  const options = view.options as PageOptions
  const pages = state.data as Pages | undefined
  const direction = state.fetchMeta?.fetchMore?.direction
  result.fetchNextPage = this.fetchNextPage
  result.fetchPreviousPage = this.fetchPreviousPage
  result.hasNextPage = paramBeyond(options, pages, 'forward') !== undefined
  result.hasPreviousPage = paramBeyond(options, pages, 'backward') !== undefined
  result.isFetchNextPageError = result.isError && direction === 'forward'
  result.isFetchingNextPage = result.isFetching && direction === 'forward'
  result.isFetchPreviousPageError = result.isError && direction === 'backward'
  result.isFetchingPreviousPage = result.isFetching && direction === 'backward'
  result.isRefetchError &&= !direction
  result.isRefetching &&= !direction
}
