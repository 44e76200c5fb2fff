import { untracked } from '@preact/signals-core'
import { Emitter } from '../base/emitter.js'
import { noop } from '../base/faults.js'
import { transact } from '../base/transaction.js'
import { haveSameFields, resolve } from '../base/values.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import type { AnyQuery, Query } from '../entries/query.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import { passOptions, Reader, type Face } from '../handles/reader.js'
import { isSameResult, type Result } from '../handles/result.js'
import type { View } from '../handles/view.js'
import { untilAnswered } from '../hosting/waits.js'
import type {
  DefaultedQueryObserverOptions,
  DefaultError,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
  RefetchOptions,
  WithRequired,
} from '../types/index.js'

type Field = keyof QueryObserverResult

/** Listeners hear of staleness once its time has passed, not on the dot. */
const STALE_NEWS_DELAY = 1

/**
 * A query as a result object and listeners, for code that has no signals. It is live while it has
 * a subscriber.
 *
 * @example
 * const observer = new QueryObserver(client, { queryKey: ['countries'], queryFn: api.countries })
 * const unsubscribe = observer.subscribe((result) => console.log(result.data))
 */
export class QueryObserver<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
  TParam = never,
> extends Emitter<QueryObserverResult<TData, TError>> {
  /** Fetches now, and resolves with the result, a failed one too. */
  refetch: (options?: RefetchOptions) => Promise<QueryObserverResult<TData, TError>>
  /** @internal */
  readonly reader: Reader
  /** The view that `getOptimisticResult` made. It has the selection ready for `setOptions`. */
  #preview: View | undefined
  #result: Result | undefined
  #tracked: Set<Field> | undefined

  constructor(
    client: QueryClient,
    options: QueryObserverOptions<TAnswer, TError, TData, TCached, TKey, TParam>,
  ) {
    super()
    this.reader = this.createReader(checkClient(client, 'an observer'), this as Face)
    this.refetch = this.reader.refetch as never
    this.setOptions(options)
  }

  /** The options in force, with the client's defaults. */
  get options(): DefaultedQueryObserverOptions<TAnswer, TError, TData, TCached, TKey> {
    return this.reader.options as never
  }

  /** Calls `listener` with each new result until the returned function is called. */
  override subscribe(listener: (result: QueryObserverResult<TData, TError>) => void): () => void {
    const wasLive = this.reader.isLive
    const unsubscribe = super.subscribe(listener)
    if (wasLive) this.reader.refill()
    return unsubscribe
  }

  /** Replaces the options. A subscribed observer fetches if the key is new or was disabled. */
  setOptions(options: QueryObserverOptions<TAnswer, TError, TData, TCached, TKey, TParam>): void {
    transact(() => {
      const { reader } = this
      const before: ReaderOptions | undefined = reader.current?.options
      const view = this.#view(options)
      const arrive = (): void => {
        passOptions(view)
        if (!before || areSameOptions(before, view.options)) return
        this.#cache.notify({
          type: 'observerOptionsUpdated',
          query: view.query,
          observer: this as never,
        })
      }
      this.#preview = undefined
      if (reader.isLive) {
        reader.follow(view, arrive)
      } else {
        reader.current = view
        arrive()
      }
      this.updateResult()
    })
  }

  /** The result as the listeners last heard it. Without a subscriber it doesn't move. */
  getCurrentResult(): QueryObserverResult<TData, TError> {
    return this.#result as QueryObserverResult<TData, TError>
  }

  /** The result that `setOptions(options)` would lead to, for rendering ahead of that call. */
  getOptimisticResult(
    options: WithRequired<
      QueryObserverOptions<TAnswer, TError, TData, TCached, TKey, TParam>,
      'queryHash'
    >,
  ): QueryObserverResult<TData, TError> {
    transact(() => {
      const result = resultOf((this.#preview = this.#view(options)))
      if (!isSameResult(this.#result!, result)) this.#result = result
    })
    return this.getCurrentResult()
  }

  /** The entry that it reads. */
  getCurrentQuery(): Query<TAnswer, TError, TCached, TKey> {
    return untracked(() => this.reader.current.query) as AnyQuery
  }

  /** `result`, noting each field that is read. Listeners then hear of those fields alone. */
  trackResult(
    result: QueryObserverResult<TData, TError>,
    onPropTracked?: (name: Field) => void,
  ): QueryObserverResult<TData, TError> {
    return new Proxy(result, {
      get: (target, name: Field) => {
        this.trackProp(name)
        onPropTracked?.(name)
        return target[name]
      },
    })
  }

  /** Notes that a field is in use. */
  trackProp(name: Field): void {
    ;(this.#tracked ??= new Set()).add(name)
  }

  /** Fetches for options that are not yet the observer's. Resolves when data comes, by any route. */
  async fetchOptimistic(
    options: QueryObserverOptions<TAnswer, TError, TData, TCached, TKey, TParam>,
  ): Promise<QueryObserverResult<TData, TError>> {
    const view = transact(() => this.#view(options))
    await Promise.race([view.query.fetch(), untilAnswered(() => view)])
    return view.result() as QueryObserverResult<TData, TError>
  }

  /** Whether it would refetch if the page came into view now. */
  shouldFetchOnWindowFocus(): boolean {
    return this.reader.shouldFetchOnWindowFocus()
  }

  /** Whether it would refetch if the network came back now. */
  shouldFetchOnReconnect(): boolean {
    return this.reader.shouldFetchOnReconnect()
  }

  /** Works out the result again, and tells the listeners if a field that they use has changed. */
  updateResult(): void {
    transact(() => this.onQueryUpdate())
  }

  /** Called by the entry after each change. */
  onQueryUpdate(): void {
    const { current: view, isLive } = this.reader
    const before = this.#result
    const result = resultOf(view, isLive ? STALE_NEWS_DELAY : undefined)
    if (before && isSameResult(before, result)) return
    this.#result = result
    if (!before || this.#matters(before, result)) this.emit(this.getCurrentResult())
    this.#cache.notify({ type: 'observerResultsUpdated', query: view.query })
  }

  /** Drops every listener, and stops. */
  destroy(): void {
    this.listeners.clear()
    this.onListenersChange()
  }

  /** @internal */
  override onListenersChange(): void {
    const { reader } = this
    if (!this.hasListeners()) reader.stop()
    if (reader.isLive === this.hasListeners()) return
    transact(() => {
      // A fetch that it starts, or joins, brings the next update with it.
      if (reader.follow(reader.current, noop)) reader.current.isStale(undefined, STALE_NEWS_DELAY)
      else this.onQueryUpdate()
    })
  }

  /** @internal It shows a fetch ahead of time only if an adapter asks. */
  foresees(options: ReaderOptions): boolean {
    return options._optimisticResults === 'optimistic'
  }

  /** @internal As after its own `refetch`, it learns the outcome even if it has left by then. */
  onRefetch(outcome: Promise<unknown>): void {
    void outcome.catch(noop).then(() => this.updateResult())
  }

  /** @internal */
  protected createReader(client: QueryClient, face: Face): Reader {
    return new Reader(client, undefined, face)
  }

  get #cache(): ReturnType<QueryClient['getQueryCache']> {
    return this.reader.client.getQueryCache()
  }

  /** Unlike a handle, an observer puts its entry into the cache as soon as it looks at it. */
  #view(options: object): View {
    const { reader } = this
    const { current } = reader
    const view = reader.view(options, this.#preview)
    reader.current = current
    if (view.query.place === 'draft') this.#cache.add(view.query)
    return view
  }

  #matters(before: Result, after: Result): boolean {
    const { notifyOnChangeProps, throwOnError } = this.reader.options
    const chosen = resolve(notifyOnChangeProps) ?? this.#tracked ?? 'all'
    if (chosen === 'all' || (throwOnError && before.error !== after.error)) return true
    for (const name of chosen as Iterable<Field>) if (before[name] !== after[name]) return true
    return false
  }
}

/** Each has a copy of its key, so keys are compared by their hashes alone. */
function areSameOptions(a: ReaderOptions, b: ReaderOptions): boolean {
  return haveSameFields(a, { ...b, queryKey: a.queryKey })
}

/** An adapter that is restoring the cache shows no fetch, since it holds its observers back. */
function resultOf(view: View, late?: number): Result {
  const result = view.result(late)
  if (view.options._optimisticResults === 'isRestoring') {
    result.fetchStatus = 'idle'
    result.isFetching = result.isRefetching = result.isPaused = false
    result.isLoading = result.isInitialLoading = false
  }
  return result
}
