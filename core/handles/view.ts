import { hasPassed, moment, resolve } from '../base/values.js'
import { reduce } from '../entries/query-state.js'
import { Query } from '../entries/query.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type { DefaultError, QueryState } from '../types/index.js'
import { Display } from './display.js'
import type { Reader } from './reader.js'
import { Reading } from './reading.js'
import type { Result } from './result.js'
import { dataOf } from './selection.js'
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
   * which they have done so, or 0.
   */
  #madeAt = moment()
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
  }

  /** The entry. For a key that has none, a draft stands in until one arrives. */
  get query(): Query {
    const known = this.#query
    if (known?.isFiled) return known
    const { client } = this.reader
    const { options } = this
    const { queryKey, queryHash } = options
    const cache = client.getQueryCache()
    const filed = cache.lookUp(queryHash)
    if (!filed) cache.arrivals.track()
    if (!filed && known?.place === 'draft') return known

    const query = (this.#query = filed ?? new Query({ client, queryKey, queryHash, options }))
    this.#updatesBefore = known ? 0 : query.confirmed.dataUpdateCount
    this.#errorsBefore = known ? 0 : query.confirmed.errorUpdateCount
    this.#madeDisplay = this.#madeDisplay?.next(options, false)
    // Removal drops all that was shown, a placeholder from the key before included.
    if (known?.isGone) {
      this.#previous = this.#madeDisplay = undefined
      if (!this.reader.isLive) this.#madeAt ||= moment()
    }
    return query
  }

  /** One field of the result. */
  read(name: string): unknown {
    return name === 'data' ? dataOf(this.outcome()) : this.#reading()[name as keyof Reading]
  }

  /** The whole result. Its `isStale` is as of now, and is tracked only if `late` is given. */
  result(late?: number): Result {
    return new (this.reader.paging?.Reading ?? Reading)(this, this.#state(), late).result()
  }

  /** The error that `throwOnError` wants thrown now, if there is one. */
  errorToThrow(): { error: DefaultError } | undefined {
    const { throwOnError } = this.options
    if (!throwOnError) return undefined
    const reading = this.#reading()
    if (!reading.isError || reading.isFetching) return undefined
    const error = reading.error!
    return resolve(throwOnError, error, this.query) ? { error } : undefined
  }

  /** Whether a boundary should wait: there is nothing to show, and a fetch or a restoration is under way. */
  isAwaited(): boolean {
    const reading = this.#reading()
    if (reading.data !== undefined || !reading.isPending) return false
    return (
      reading.fetchStatus !== 'idle' || (reading.isEnabled && this.reader.client.restoring.isActive)
    )
  }

  /** Whether the data is stale. If not, and `late` is given, the caller hears when it turns so. */
  isStale(state = this.#state(), late?: number): boolean {
    const at = staleFor(this.options, this.query, this.#confirmed(state))
    const isStale = hasPassed(at)
    if (!isStale && late !== undefined) this.query.trackStaleness(at + late)
    return isStale
  }

  /** Whether these counts of updates and errors are above those that the reader came to. */
  isNews(updates: number, errors: number): boolean {
    return updates > this.#updatesBefore || errors > this.#errorsBefore
  }

  /** The selected data or placeholder, or a `Fault`. */
  outcome(): unknown {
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
    if (status !== 'pending') return undefined
    return this.#display.placeholder(this.#previous, this.reader.client.getQueryCache().removals)
  }

  /** Notes that the reader follows this view, so that there is nothing left to foresee. */
  arrive(): void {
    this.#madeAt = 0
  }

  /** As `#madeAt`. With `Infinity`, reads show a new fetch whenever one is due. */
  get #aheadSince(): number {
    const { reader, options } = this
    if (!reader.face) return options.subscribed === false ? 0 : this.#madeAt
    const isFollowed = reader.isLive && reader.current === this
    return !isFollowed && reader.face.foresees(options) ? Infinity : 0
  }

  #reading(): Reading {
    // Finding the entry comes first, since a new one can put the view ahead again.
    const isAhead = this.query.fetcher.endedAt < this.#aheadSince
    return new (this.reader.paging?.Reading ?? Reading)(
      this,
      isAhead ? this.#state() : undefined,
      0,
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
    if (prior.#madeAt) this.#madeAt = prior.#madeAt
  }

  /** The entry's state, as it will be once this view is followed. */
  #state(): QueryState {
    const { query, options, reader } = this
    let state = query.signals.state
    // A fetch that has come and gone is the one that was foreseen.
    if (this.#aheadSince <= query.fetcher.endedAt || reader.client.restoring.isActive) return state
    if (state.data === undefined && options.initialData !== undefined) {
      state = this.#display.seed(state)
    }
    const before = reader.isLive ? reader.options : undefined
    const joins = query.fetcher.isBusy && this.#aheadSince < Infinity
    return !joins && wantsFetch(options, query, this.#confirmed(state), before)
      ? reduce(state, { type: 'fetch' }, options)
      : state
  }

  /** Optimistic edits make no data fresh. */
  #confirmed(state: QueryState): QueryState {
    return this.query.edits ? this.query.confirmed : state
  }

  get #display(): Display {
    return (this.#madeDisplay ??= new Display(this.options))
  }
}
