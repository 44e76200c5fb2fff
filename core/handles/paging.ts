import { paramBeyond, type PageOptions, type Pages } from '../runs/pages.js'
import type { QueryClient } from '../client/query-client.js'
import type { FetchDirection, InfiniteQueryObserverBaseResult } from '../types/index.js'
import { PAGE_FIELDS } from './fields.js'
import { Reader, type Face } from './reader.js'
import { Reading } from './reading.js'
import type { Result } from './result.js'

type InfiniteResult = InfiniteQueryObserverBaseResult

/** What an infinite query adds to a reader. */
export interface Paging extends Pick<InfiniteResult, 'fetchNextPage' | 'fetchPreviousPage'> {
  readonly Reading: typeof Reading
}

/** A reader of an infinite query. */
export function infiniteReader(client: QueryClient, face?: Face): Reader & { paging: Paging } {
  const fetchMore =
    (direction: 'forward' | 'backward'): InfiniteResult['fetchNextPage'] =>
    (options) =>
      reader.fetch(options, { fetchMore: { direction } }) as ReturnType<
        InfiniteResult['fetchNextPage']
      >
  const paging = {
    Reading: PageReading,
    fetchNextPage: fetchMore('forward'),
    fetchPreviousPage: fetchMore('backward'),
  }
  const reader = new Reader(client, paging, face)
  return reader as Reader & { paging: Paging }
}

/** The fields of an infinite query. */
class PageReading extends Reading {
  get hasNextPage(): boolean {
    return this.#hasPage('forward')
  }

  get hasPreviousPage(): boolean {
    return this.#hasPage('backward')
  }

  get isFetchNextPageError(): boolean {
    return this.isError && this.#direction === 'forward'
  }

  get isFetchPreviousPageError(): boolean {
    return this.isError && this.#direction === 'backward'
  }

  get isFetchingNextPage(): boolean {
    return this.isFetching && this.#direction === 'forward'
  }

  get isFetchingPreviousPage(): boolean {
    return this.isFetching && this.#direction === 'backward'
  }

  override get isRefetchError(): boolean {
    return super.isRefetchError && !this.#direction
  }

  override get isRefetching(): boolean {
    return super.isRefetching && !this.#direction
  }

  override result(): Result {
    const { fetchNextPage, fetchPreviousPage } = this.view.reader.paging!
    const result = Object.assign(super.result() as InfiniteResult, {
      fetchNextPage,
      fetchPreviousPage,
      isRefetchError: this.isRefetchError,
      isRefetching: this.isRefetching,
    })
    for (const name of PAGE_FIELDS) result[name] = this[name]
    return result
  }

  get #direction(): FetchDirection | undefined {
    return this.part('fetchMeta')?.fetchMore?.direction
  }

  #hasPage(direction: FetchDirection): boolean {
    const pages = this.part('data') as Pages | undefined
    return paramBeyond(this.view.options as PageOptions, pages, direction) !== undefined
  }
}
