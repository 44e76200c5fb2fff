import { environmentManager } from '../base/environment.js'
import { guard } from '../base/faults.js'
import { checkKey, copyOfKey } from '../base/keys.js'
import { shareAs } from '../base/sharing.js'
import { transact } from '../base/transaction.js'
import { hasPassed, moment } from '../base/values.js'
import type { AnyQueryObserver, QueryConfig } from '../types/entries.js'
import type {
  CancelOptions,
  DefaultError,
  FetchOptions,
  QueryAction,
  QueryKey,
  QueryMeta,
  QueryOptions,
  QueryState,
  SetDataOptions,
  StaleTime,
} from '../types/index.js'
import { Collectable } from './collectable.js'
import type { Edits } from './edits.js'
import { Fetcher } from './fetcher.js'
import { incoming, outgoing } from './points.js'
import { blank, reduce, seed, withSeed } from './query-state.js'
import { isEnabled, staleTimeOf } from './reader-options.js'
import { Readers, type QueryReader } from './readers.js'
import { Staleness } from './staleness.js'
import { StateSignals } from './state-signals.js'

/** A query of any types. */
export type AnyQuery = Query<any, any, any, any>

/** The cache's entry for one key. Applications meet it in filters, callbacks and cache events. */
export class Query<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> extends Collectable {
  /** The key. */
  readonly queryKey: TKey
  /** The string that identifies the key. */
  readonly queryHash: string
  /** The options of the latest reader or fetch. */
  options!: QueryOptions<TAnswer, TError, TData, TKey>
  /** `'infinite'` if the data is pages. */
  queryType: 'infinite' | undefined

  /**
   * @internal A `draft` serves one reader's pure reads. A `standby` keeps the watchers of a removed
   * entry: it is `listed` when anything happens to it, and until then the cache doesn't show it.
   */
  place: 'draft' | 'standby' | 'listed' | 'removed' | 'collected' = 'draft'
  /** @internal What the `tags` option gives for the data. */
  tags: readonly string[] | undefined
  /** @internal The state without optimistic edits. */
  confirmed: QueryState
  /** @internal The state with them. */
  readonly signals: StateSignals
  /** @internal */
  readers = new Readers()
  /** @internal */
  edits: Edits | undefined
  /** @internal */
  readonly fetcher: Fetcher = new Fetcher(this)

  #resetState: QueryState | undefined
  #staleness: Staleness | undefined
  /** The last `tags` option that was given. A reader that has none leaves it in force. */
  #tagSource: QueryOptions['tags']
  /** If the data is dated in the future: the earliest time at which it was known to be here. */
  #seenAt: number | undefined

  constructor(config: QueryConfig<TAnswer, TError, TData, TKey>) {
    super(config.client)
    const { queryKey, options, defaultOptions } = config
    // Options that have their defaults have a copy of the key already.
    this.queryKey = options?._defaulted ? queryKey : copyOfKey(queryKey)
    this.queryHash = config.queryHash
    this.#takeOptions(options && !defaultOptions ? options : { ...defaultOptions, ...options })
    const seeded = seed(this.#plain.options)
    if (seeded.data !== undefined) this.#resetState = seeded
    this.confirmed = config.state ? { ...(config.state as QueryState) } : seeded
    this.signals = new StateSignals(this.confirmed)
    this.#dateOf(this.confirmed)
    this.#retag()
  }

  /** This entry without its type parameters, which only the public edge has a use for. */
  get #plain(): Query {
    return this as AnyQuery
  }

  /** The state, with any optimistic edits. A computed or an effect that reads it follows it. */
  get state(): QueryState<TData, TError> {
    return this.signals.state as QueryState<TData, TError>
  }

  set state(state: QueryState<TData, TError>) {
    transact(() => this.#show(state as QueryState))
  }

  /** The state that `reset` goes back to. */
  get resetState(): QueryState<TData, TError> {
    return (this.#resetState ??= blank()) as QueryState<TData, TError>
  }

  /** The `meta` option. */
  get meta(): QueryMeta | undefined {
    return this.options.meta
  }

  /** The answer of the fetch under way, if there is one. */
  get promise(): Promise<TData> | undefined {
    return this.fetcher.promise as Promise<TData> | undefined
  }

  /** Those who watch it. For a handle or a binding, only `options` and the result are there. */
  get observers(): AnyQueryObserver[] {
    return this.readers.toArray() as AnyQueryObserver[]
  }

  /** How many watch it. */
  getObserversCount(): number {
    return this.readers.size
  }

  /** Whether an enabled reader watches it. */
  isActive(): boolean {
    return this.readers.some((options) => isEnabled(options, this.#plain))
  }

  /** Whether `refetchQueries` passes it by: all its readers are disabled, or it was never used. */
  isDisabled(): boolean {
    if (this.readers.size > 0) return !this.isActive()
    return typeof this.options.queryFn === 'symbol' || !this.isFetched()
  }

  /** Whether it has had an answer, a write or an error. */
  isFetched(): boolean {
    return this.confirmed.dataUpdateCount + this.confirmed.errorUpdateCount > 0
  }

  /** Whether a reader has `staleTime: 'static'`. */
  isStatic(): boolean {
    return this.readers.someStatic(this.#plain)
  }

  /** Whether a reader finds it stale. Without readers: whether it is empty or invalidated. */
  isStale(): boolean {
    const query = this.#plain
    if (this.readers.size === 0) return this.isStaleByTime(Infinity)
    return this.readers.some(
      (options) => isEnabled(options, query) && this.isStaleByTime(staleTimeOf(options, query)),
    )
  }

  /** Whether it is empty, invalidated, or at least `staleTime` old. */
  isStaleByTime(staleTime?: StaleTime): boolean {
    return hasPassed(this.staleAt(staleTime))
  }

  /** @internal The time from which the data of `state` is stale. */
  staleAt(staleTime: StaleTime = 0, state = this.confirmed): number {
    if (state.data === undefined) return -Infinity
    if (staleTime === 'static') return Infinity
    return state.isInvalidated || staleTime <= 0 ? -Infinity : this.#dateOf(state) + staleTime
  }

  /** Replaces the options. Their `initialData` fills an entry that has no data. */
  setOptions(options?: QueryOptions<TAnswer, TError, TData, TKey>): void {
    if (options === this.options) return
    const defaults = options?._defaulted ? undefined : this.home.defaultsFor(this.queryKey)
    this.#takeOptions(defaults ? { ...(defaults as AnyQuery['options']), ...options } : options!)
    this.#retag()
    this.home.queries.refile(this)
    const seeded = seed(this.#plain.options, this.confirmed)
    if (seeded === this.confirmed) return
    this.#resetState = withSeed(blank(), seeded)
    this.#plain.setState(seeded)
  }

  /** Writes data, and returns it as it is stored. `manual` leaves a fetch under way as it is. */
  setData(data: TData, options?: SetDataOptions & { manual: boolean }): TData {
    return transact(() => this.write(data, options?.updatedAt, options?.manual) as TData)
  }

  /** @internal As `setData`, inside a transaction. */
  write(given: unknown, dataUpdatedAt?: number, manual?: boolean): unknown {
    const data = this.share(incoming.pass(given, this, 'write'))
    this.edits?.meetWrite(data)
    this.dispatch({ type: 'success', data, dataUpdatedAt, manual })
    this.fetcher.noteWrite()
    return data
  }

  /** Overwrites the given parts of the state. */
  setState(state: Partial<QueryState<TData, TError>>): void {
    transact(() => this.dispatch({ type: 'setState', state: state as QueryState }))
  }

  /** Marks the data as stale, and any answer already requested too. It starts no fetch. */
  invalidate(): void {
    this.invalidateAsOf(moment())
  }

  /** @internal As `invalidate`, but an answer that was requested after the moment `at` will do. */
  invalidateAsOf(at: number): void {
    this.fetcher.invalidatedAt = Math.max(this.fetcher.invalidatedAt, at)
    if (!this.confirmed.isInvalidated) transact(() => this.dispatch({ type: 'invalidate' }))
  }

  /** Fetches, or joins the fetch under way, and resolves with the data. */
  fetch(
    options?: QueryOptions<TAnswer, TError, TData, TKey>,
    request?: FetchOptions<TAnswer>,
  ): Promise<TData> {
    return transact(() => {
      this.fetcher.start(options as AnyQuery['options'], request)
      return this.fetcher.wait('retries') as Promise<TData>
    })
  }

  /** Stops the fetch under way, or closes the open stream. */
  cancel(options?: CancelOptions): Promise<void> {
    transact(() => this.fetcher.cancel(options))
    return Promise.resolve()
  }

  /** Goes back to `resetState`. */
  reset(): void {
    transact(() => {
      this.cancelCollection()
      this.fetcher.cancel({ silent: true })
      this.fetcher.invalidatedAt = 0
      this.edits?.dropSucceeded()
      this.setState(this.resetState)
    })
  }

  /** Stops its fetch and its timers. */
  destroy(): void {
    void this.cancel({ silent: true })
    this.cancelCollection()
    this.#staleness?.expire()
  }

  /** Refetches if a reader wants to on focus, and resumes a paused fetch. */
  onFocus(): void {
    this.#onReturn('shouldFetchOnWindowFocus')
  }

  /** Refetches if a reader wants to on reconnecting, and resumes a paused fetch. */
  onOnline(): void {
    this.#onReturn('shouldFetchOnReconnect')
  }

  /** Registers a watcher, which keeps the entry in the cache. */
  addObserver(reader: QueryReader): void {
    if (!this.readers.add(reader)) return
    if (this.readers.size === 1) {
      this.home.presence.hold()
      this.cancelCollection()
    }
    if (this.place === 'listed') this.home.queries.touch(this)
    else this.#enlist()
    this.home.queries.notify({
      type: 'observerAdded',
      query: this,
      observer: reader as AnyQueryObserver,
    })
  }

  /** Forgets a watcher. If it was the last, a fetch that nobody waits for is stopped. */
  removeObserver(reader: QueryReader): void {
    this.leave(reader, (stop) => stop())
  }

  /** @internal As `removeObserver`. `when` may wait, for another reader to take the fetch over. */
  leave(reader: QueryReader, when: (stop: () => void) => void): void {
    if (!this.readers.delete(reader)) return
    if (this.readers.size === 0) {
      this.home.presence.release()
      if (this.place === 'standby') return this.home.queries.removeAll([this])
      if (this.fetcher.run) when(() => this.readers.size > 0 || this.fetcher.abandon())
      this.#staleness?.expire()
      this.rest()
    }
    this.home.queries.notify({
      type: 'observerRemoved',
      query: this,
      observer: reader as AnyQueryObserver,
    })
  }

  /** @internal Drops the function of a reader that has moved on, if none is left to replace it. */
  disown({ queryFn }: QueryOptions): void {
    if (!queryFn || this.readers.areOrdinary || this.options.queryFn !== queryFn) return
    const other = this.readers.find(() => true)
    if (other && !this.readers.optionsFor(queryFn)) this.#plain.setOptions(other.options)
  }

  /** @internal Takes over the watchers of the entry that this one replaces. */
  inherit(query: Query): void {
    ;[this.readers, query.readers] = [query.readers, this.readers]
    this.readers.tell()
  }

  /** @internal The options to fetch with. A write or a disabled reader may have left no `queryFn`. */
  fetchOptions(): QueryOptions {
    const query = this.#plain
    const { queryFn } = query.options
    if (typeof queryFn !== 'function')
      query.setOptions(this.readers.optionsFor(queryFn) ?? query.options)
    return query.options
  }

  /** @internal `data`, with the unchanged parts of the confirmed data in it. */
  share(data: unknown): unknown {
    return shareAs(this.options.structuralSharing, this.confirmed.data, data)
  }

  /** @internal Every change of state goes through here, inside a transaction. */
  dispatch(action: QueryAction, staysInvalid?: boolean): void {
    this.#enlist()
    const state = reduce(this.confirmed, action, this.#plain.options)
    if (staysInvalid) state.isInvalidated = true
    this.#show(state, action.type === 'success' && action.dataUpdatedAt === undefined)
    this.readers.tell()
    if (this.place === 'listed') this.home.queries.notify({ type: 'updated', query: this, action })
  }

  /** @internal Starts the wait for collection, if nobody watches. */
  rest(): void {
    if (this.readers.size > 0 || this.place !== 'listed') return
    this.planCollection(this.queryKey)
    this.home.queries.touch(this)
  }

  /** @internal Has the caller, and the listeners, look again at the time `at`. */
  trackStaleness(at: number): void {
    // On a server, a timer that no reader's leaving clears would keep the request's data alive.
    if (at === Infinity || (environmentManager.isServer() && this.readers.size === 0)) return
    ;(this.#staleness ??= new Staleness(this.#plain)).track(at)
  }

  /** @internal Whether something vouches for the data, so that it isn't worth asking for. */
  get isVouchedFor(): boolean {
    return this.home.vouch.ask(this.#plain) && !this.isStaleByTime(Infinity)
  }

  /** @internal Whether it was removed only to free memory, and not because its data is unwanted. */
  get isCollected(): boolean {
    return this.place === 'collected'
  }

  /** @internal Whether the cache has it, in sight or on standby. */
  get isFiled(): boolean {
    return this.place === 'listed' || this.place === 'standby'
  }

  /** @internal Whether it has left the cache, for either reason. */
  get isGone(): boolean {
    return this.place === 'removed' || this.isCollected
  }

  /** @internal Whether dropping it would lose nothing but cached data. */
  get isIdle(): boolean {
    return this.readers.size === 0 && !this.fetcher.isBusy && !this.edits
  }

  /** @internal */
  collect(): void {
    if (!this.isIdle || this.home.keep.ask(this.#plain)) return
    this.home.queries.removeAll([this], 'collected')
  }

  #takeOptions(options: QueryOptions<TAnswer, TError, TData, TKey>): void {
    this.options = options
    this.queryType ??= options._type
    this.keepFor(options.gcTime)
  }

  /** Data that is dated in the future is as old as the time that it has been here. */
  #dateOf({ data, dataUpdatedAt }: QueryState): number {
    if (data === undefined) return dataUpdatedAt
    const isOwn = dataUpdatedAt === this.confirmed.dataUpdatedAt
    const date = Math.min((isOwn && this.#seenAt) || dataUpdatedAt, Date.now())
    if (isOwn && date < dataUpdatedAt) this.#seenAt = date
    return date
  }

  #retag(): void {
    const source = (this.#tagSource = this.#plain.options.tags ?? this.#tagSource)
    const { data } = this.confirmed
    if (typeof source !== 'function') this.tags = source
    else this.tags = data === undefined ? [] : guard(() => checkKey(source(data), 'tags'))
  }

  #enlist(): void {
    if (this.place === 'draft' || this.place === 'standby') this.home.queries.add(this)
  }

  #show(state: QueryState, isDatedNow = false): void {
    const before = this.confirmed
    this.confirmed = state
    const edited = this.edits?.over(state) ?? state
    const data = outgoing.pass(edited.data, this)
    this.signals.set(data === edited.data ? edited : { ...edited, data })
    const isRedated = state.dataUpdatedAt !== before.dataUpdatedAt
    if (isRedated) {
      this.#seenAt = undefined
      if (!isDatedNow) this.#dateOf(state)
    }
    if (isRedated || state.isInvalidated) this.#staleness?.expire()
    if (state.data !== before.data) this.#retag()
    this.home.queries.refile(this)
  }

  #onReturn(question: 'shouldFetchOnWindowFocus' | 'shouldFetchOnReconnect'): void {
    transact(() => {
      const asker = this.readers.find((reader) => reader[question]())
      if (asker) this.fetcher.start(asker.options)
      asker?.onRefetch?.(this.fetcher.wait('nothing'))
      this.fetcher.resume()
    })
  }
}
