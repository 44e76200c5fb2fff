import { isEnabled } from '../entries/reader-options.js'
import type { DefaultError, FetchStatus, QueryState, QueryStatus } from '../types/index.js'
import type { Result } from './result.js'
import { dataOf, Fault } from './selection.js'
import type { View } from './view.js'

/** One look at a view. Each field is derived from just what it needs, and so depends on no more. */
export class Reading implements Omit<Result, 'refetch'> {
  protected readonly view: View
  /** The whole state, if the reading goes by that rather than by the signal of each part. */
  readonly #state: QueryState | undefined
  /** How much later than its time the caller is to hear of staleness. If absent, it doesn't. */
  readonly #late: number | undefined
  /** Most fields ask for these two, so each is worked out once. */
  #shown: { outcome: unknown } | undefined
  #status: QueryStatus | undefined

  constructor(view: View, state: QueryState | undefined, late: number | undefined) {
    this.view = view
    this.#state = state
    this.#late = late
  }

  get data(): unknown {
    return dataOf(this.#outcome)
  }

  get status(): QueryStatus {
    return (this.#status ??= this.#fault
      ? 'error'
      : this.isPlaceholderData
        ? 'success'
        : this.part('status'))
  }

  get isPlaceholderData(): boolean {
    const hasPlaceholder = this.view.options.placeholderData !== undefined
    return (
      hasPlaceholder && this.part('status') === 'pending' && this.data !== undefined && !this.#fault
    )
  }

  get error(): DefaultError | null {
    return this.#fault ? this.#fault.error : this.part('error')
  }

  get errorUpdatedAt(): number {
    return this.#fault?.at ?? this.part('errorUpdatedAt')
  }

  get fetchStatus(): FetchStatus {
    return this.part('fetchStatus')
  }

  get dataUpdatedAt(): number {
    return this.part('dataUpdatedAt')
  }

  get errorUpdateCount(): number {
    return this.part('errorUpdateCount')
  }

  get failureCount(): number {
    return this.part('fetchFailureCount')
  }

  get failureReason(): DefaultError | null {
    return this.part('fetchFailureReason')
  }

  get isPending(): boolean {
    return this.status === 'pending'
  }

  get isSuccess(): boolean {
    return this.status === 'success'
  }

  get isError(): boolean {
    return this.status === 'error'
  }

  get isFetching(): boolean {
    return this.fetchStatus === 'fetching'
  }

  get isPaused(): boolean {
    return this.fetchStatus === 'paused'
  }

  get isLoading(): boolean {
    return this.isPending && this.isFetching
  }

  get isInitialLoading(): boolean {
    return this.isLoading
  }

  get isRefetching(): boolean {
    return !this.isPending && this.isFetching
  }

  get isLoadingError(): boolean {
    return this.isError && this.data === undefined
  }

  get isRefetchError(): boolean {
    return this.isError && this.data !== undefined
  }

  get isFetched(): boolean {
    return this.part('dataUpdateCount') + this.errorUpdateCount > 0
  }

  get isFetchedAfterMount(): boolean {
    return this.view.isNews(this.part('dataUpdateCount'), this.errorUpdateCount)
  }

  get isStale(): boolean {
    return this.view.isStale(this.#state, this.#late)
  }

  get isEnabled(): boolean {
    const { options, query } = this.view
    // A function is asked about the entry, and may look at any of it.
    if (typeof options.enabled === 'function') void query.state
    return isEnabled(options, query)
  }

  /**
   * Every field. Going through each getter makes a list of queries a fifth slower, so the flags are
   * worked out here once more. A test holds the two ways alike.
   */
  result(): Result {
    const { data, status, view } = this
    const state = this.#state!
    const { fetchStatus, dataUpdateCount, errorUpdateCount } = state
    const isPending = status === 'pending'
    const isError = status === 'error'
    const isFetching = fetchStatus === 'fetching'
    return {
      status,
      fetchStatus,
      isPending,
      isSuccess: status === 'success',
      isError,
      isInitialLoading: isPending && isFetching,
      isLoading: isPending && isFetching,
      data,
      dataUpdatedAt: state.dataUpdatedAt,
      error: isError ? this.error : state.error,
      errorUpdatedAt: isError ? this.errorUpdatedAt : state.errorUpdatedAt,
      failureCount: state.fetchFailureCount,
      failureReason: state.fetchFailureReason,
      errorUpdateCount,
      isFetched: dataUpdateCount + errorUpdateCount > 0,
      isFetchedAfterMount: view.isNews(dataUpdateCount, errorUpdateCount),
      isFetching,
      isRefetching: !isPending && isFetching,
      isLoadingError: isError && data === undefined,
      isPaused: fetchStatus === 'paused',
      isPlaceholderData: this.isPlaceholderData,
      isRefetchError: isError && data !== undefined,
      isStale: this.isStale,
      refetch: view.reader.refetch,
      isEnabled: this.isEnabled,
    }
  }

  protected part<TName extends keyof QueryState>(name: TName): QueryState[TName] {
    return this.#state ? this.#state[name] : this.view.query.signals.field(name)
  }

  get #outcome(): unknown {
    return (this.#shown ??= { outcome: this.view.outcome() }).outcome
  }

  /** Only a `select` or a placeholder can throw. Without them, the status doesn't depend on the data. */
  get #fault(): Fault | undefined {
    const { select, placeholderData } = this.view.options
    const outcome = (select || placeholderData !== undefined) && this.#outcome
    return outcome instanceof Fault ? outcome : undefined
  }
}
