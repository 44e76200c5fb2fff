import { moment, resolve } from '../base/values.js'
import { reduce } from '../entries/query-state.js'
import { Query } from '../entries/query.js'
import { isEnabled, type ReaderOptions } from '../entries/reader-options.js'
import type { DefaultError, QueryState } from '../types/index.js'
import { Display } from './display.js'
import type { Reader } from './reader.js'
import type { Result } from './result.js'
import { dataOf, Fault } from './selection.js'
import { staleFor, wantsFetch } from './triggers.js'

/**
 * A query as one reader sees it under one set of options. New options make a new view, so no read
 * can mix two keys. Reads are tracked and pure: they start nothing and add nothing to the cache.
 */
export class View {
  readonly reader: Reader
  readonly options: ReaderOptions
  /**
   * Until the reader follows this view, reads show what following it will do: the fetch that is
   * about to start, and the `initialData` that is about to be written. This is the moment from
   * which they have done so, or 0. With `Infinity`, they show a new fetch whenever one is due.
   */
  aheadSince = moment()

  #query: Query | undefined
  /** How many updates and errors the entry had had when the reader came to it. */
  #updatesBefore = 0
  #errorsBefore = 0
  /** The last entry that had data for this reader. */
  #previous: Query | undefined
  #madeDisplay: Display | undefined

  constructor(reader: Reader, options: ReaderOptions, prior: View | undefined) {
    this.reader = reader
    this.options = options
    if (prior) this.#inherit(prior)
    if ((options as { subscribed?: boolean }).subscribed === false) this.aheadSince = 0
  }

  /** The entry. For a key that has none, a draft stands in until one arrives. */
  get query(): Query {
    const known = this.#query
    if (known?.filing) return known
    const { client } = this.reader
    const { options } = this
    const { queryKey, queryHash } = options
    const { index, arrivals } = client.getQueryCache()
    const filed = index.byHash.get(queryHash)
    if (!filed) arrivals.track()
    if (!filed && known?.place === 'draft') return known

    const query = (this.#query = filed ?? new Query({ client, queryKey, queryHash, options }))
    this.#updatesBefore = known ? 0 : query.confirmed.dataUpdateCount
    this.#errorsBefore = known ? 0 : query.confirmed.errorUpdateCount
    this.#madeDisplay = this.#madeDisplay?.next(options, false)
    // Removal drops all that was shown, a placeholder from the key before included.
    if (known?.isGone) {
      this.#previous = this.#madeDisplay = undefined
      if (this.reader.isAhead) this.aheadSince ||= moment()
    }
    return query
  }

  /** One field of the result. `data`, `error` and `fetchStatus` depend on little else. */
  read(name: string): unknown {
    if (name === 'data') return dataOf(this.#outcome())
    if (name === 'isStale') return this.trackStaleness()
    const { signals } = this.query
    if (name === 'fetchStatus' && !this.aheadSince) return signals.fetchStatus
    if (name === 'error' && !this.aheadSince && !this.options.select) {
      if (this.options.placeholderData === undefined) return signals.error
    }
    return this.result()[name as keyof Result]
  }

  /** Whether the data is stale. If not, the caller is woken when it turns so, `late` by so much. */
  trackStaleness(late = 0): boolean {
    return this.#isStale(this.#state(), late)
  }

  /** The whole result. Its `isStale` is as of now, and is tracked only if `late` is given. */
  result(late?: number): Result {
    const { query, options, reader } = this
    const state = this.#state()
    const outcome = this.#outcome()
    const fault = outcome instanceof Fault ? outcome : undefined
    const data = dataOf(outcome)
    const isPlaceholderData = state.data === undefined && data !== undefined && !fault
    const status = fault ? 'error' : isPlaceholderData ? 'success' : state.status
    const isPending = status === 'pending'
    const isError = status === 'error'
    const isFetching = state.fetchStatus === 'fetching'
    const result: Result = {
      status,
      fetchStatus: state.fetchStatus,
      isPending,
      isSuccess: status === 'success',
      isError,
      isInitialLoading: isFetching && isPending,
      isLoading: isFetching && isPending,
      data,
      dataUpdatedAt: state.dataUpdatedAt,
      error: fault ? fault.error : state.error,
      errorUpdatedAt: fault ? fault.at : state.errorUpdatedAt,
      failureCount: state.fetchFailureCount,
      failureReason: state.fetchFailureReason,
      errorUpdateCount: state.errorUpdateCount,
      isFetched: state.dataUpdateCount + state.errorUpdateCount > 0,
      isFetchedAfterMount:
        state.dataUpdateCount > this.#updatesBefore || state.errorUpdateCount > this.#errorsBefore,
      isFetching,
      isRefetching: isFetching && !isPending,
      isLoadingError: isError && data === undefined,
      isPaused: state.fetchStatus === 'paused',
      isPlaceholderData,
      isRefetchError: isError && data !== undefined,
      isStale: this.#isStale(state, late),
      refetch: reader.refetch,
      isEnabled: isEnabled(options, query),
    }
    reader.paging?.extend(result, state, this)
    return result
  }

  /** The error that `throwOnError` wants thrown now, if there is one. */
  errorToThrow(): { error: DefaultError } | undefined {
    const { throwOnError } = this.options
    if (!throwOnError) return undefined
    const { isError, isFetching, error } = this.result()
    return isError && !isFetching && resolve(throwOnError, error!, this.query)
      ? { error: error! }
      : undefined
  }

  /** Whether a boundary should wait: there is nothing to show, and a fetch or a restoration is under way. */
  isAwaited(): boolean {
    if (this.read('data') !== undefined) return false
    const { isPending, fetchStatus, isEnabled } = this.result()
    return (
      isPending && (fetchStatus !== 'idle' || (isEnabled && this.reader.client.restoring.isActive))
    )
  }

  #inherit(prior: View): void {
    const query = prior.#query
    if (!query || (query.isGone && prior.reader.isLive)) return
    const { options } = this
    const { data } = query.signals.current
    if (query.queryHash !== options.queryHash) {
      this.#previous = data !== undefined && prior.reader.isLive ? query : prior.#previous
      if (options.placeholderData === undefined) return
      this.#madeDisplay = prior.#madeDisplay?.next(options, false) ?? new Display(options, { data })
      return
    }
    this.#query = query
    this.#updatesBefore = prior.#updatesBefore
    this.#errorsBefore = prior.#errorsBefore
    this.#previous = prior.#previous
    this.#madeDisplay = prior.#madeDisplay?.next(options, true)
    if (prior.aheadSince) this.aheadSince = prior.aheadSince
  }

  /** The entry's state, as it will be once this view is followed. */
  #state(): QueryState {
    const { query, options, reader } = this
    let state = query.signals.state
    // A fetch that has come and gone is the one that was foreseen.
    if (this.aheadSince <= query.fetcher.endedAt || reader.client.restoring.isActive) return state
    if (state.data === undefined && options.initialData !== undefined) {
      state = this.#display.seed(state)
    }
    const before = reader.isLive ? reader.options : undefined
    const joins = query.fetcher.isBusy && this.aheadSince < Infinity
    return !joins && wantsFetch(options, query, this.#confirmed(state), before)
      ? reduce(state, { type: 'fetch' }, options)
      : state
  }

  /** Optimistic edits make no data fresh. */
  #confirmed(state: QueryState): QueryState {
    return this.query.edits ? this.query.confirmed : state
  }

  #isStale(state: QueryState, late: number | undefined): boolean {
    const at = staleFor(this.options, this.query, this.#confirmed(state))
    const isStale = at <= Date.now()
    if (!isStale && late !== undefined) this.query.trackStaleness(at + late)
    return isStale
  }

  /** The selected data or placeholder, or a `Fault`. */
  #outcome(): unknown {
    const { query, options } = this
    const { signals } = query
    const isSelected = options.select && signals.current.data !== undefined
    if (isSelected || signals.data !== undefined) {
      this.#previous = query
      this.#madeDisplay?.dropPlaceholder()
      return isSelected ? this.#display.selected(query) : signals.current.data
    }
    if (options.placeholderData === undefined && options.initialData === undefined) return undefined
    const { data, status } = this.#state()
    if (data !== undefined) return this.#display.foreseen(data)
    return status === 'pending' ? this.#display.placeholder(this.#previous) : undefined
  }

  get #display(): Display {
    return (this.#madeDisplay ??= new Display(this.options))
  }
}
