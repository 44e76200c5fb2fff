import type { QueryClient } from '../client/query-client.js'
import { infiniteReader } from '../handles/paging.js'
import type { Face, Reader } from '../handles/reader.js'
import type {
  DefaultedInfiniteQueryObserverOptions,
  DefaultError,
  FetchNextPageOptions,
  FetchPreviousPageOptions,
  InfiniteData,
  InfiniteQueryObserverOptions,
  InfiniteQueryObserverResult,
  QueryKey,
} from '../types/index.js'
import { QueryObserver } from './query-observer.js'

/** A {@link QueryObserver} of an infinite query. */
export class InfiniteQueryObserver<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> extends QueryObserver<TPage, TError, TData, InfiniteData<TPage, TParam>, TKey, TParam> {
  /** Adds a page at the end, and resolves with the result. */
  readonly fetchNextPage: (
    options?: FetchNextPageOptions,
  ) => Promise<InfiniteQueryObserverResult<TData, TError>>
  /** Adds a page at the start, and resolves with the result. */
  readonly fetchPreviousPage: (
    options?: FetchPreviousPageOptions,
  ) => Promise<InfiniteQueryObserverResult<TData, TError>>

  constructor(
    client: QueryClient,
    options: InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>,
  ) {
    super(client, options)
    this.fetchNextPage = this.reader.paging!.fetchNextPage as never
    this.fetchPreviousPage = this.reader.paging!.fetchPreviousPage as never
  }

  /** Calls `listener` with each new result until the returned function is called. */
  override subscribe(
    listener: (result: InfiniteQueryObserverResult<TData, TError>) => void,
  ): () => void {
    return super.subscribe(listener as never)
  }

  /** Replaces the options. A subscribed observer fetches if the key is new or was disabled. */
  override setOptions(
    options: InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>,
  ): void {
    super.setOptions(options)
  }

  /** The result as the listeners last heard it. Without a subscriber it doesn't move. */
  override getCurrentResult(): InfiniteQueryObserverResult<TData, TError> {
    return super.getCurrentResult() as never
  }

  /** The result that `setOptions(options)` would lead to, for rendering ahead of that call. */
  override getOptimisticResult(
    options: DefaultedInfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>,
  ): InfiniteQueryObserverResult<TData, TError> {
    return super.getOptimisticResult(options) as never
  }

  /** @internal */
  protected override createReader(client: QueryClient, face: Face): Reader {
    return infiniteReader(client, face)
  }
}
