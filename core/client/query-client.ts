import { onlineManager } from '../base/environment.js'
import { checkDuration, mistake, noop } from '../base/faults.js'
import { Point } from '../base/point.js'
import { Scheduler } from '../base/scheduler.js'
import { transact } from '../base/transaction.js'
import { resolve } from '../base/values.js'
import type { Home } from '../entries/home.js'
import type { Mutation } from '../entries/mutation.js'
import type { Query } from '../entries/query.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type {
  CancelOptions,
  Deadline,
  DefaultedQueryObserverOptions,
  DefaultError,
  DefaultOptions,
  DistributiveNoInfer,
  EnsureInfiniteQueryDataOptions,
  EnsureQueryDataOptions,
  FetchInfiniteQueryOptions,
  FetchQueryOptions,
  FromFirstPage,
  InferDataFromTag,
  InferErrorFromTag,
  InfiniteData,
  InfiniteQueryExecuteOptions,
  InvalidateOptions,
  InvalidateQueryFilters,
  MutationFilters,
  MutationKey,
  MutationObserverOptions,
  MutationOptions,
  QueryClientConfig,
  QueryExecuteOptions,
  QueryFilters,
  QueryKey,
  QueryObserverOptions,
  QueryState,
  RefetchOptions,
  RefetchQueryFilters,
  ResetOptions,
  SetDataOptions,
  Updater,
  WithAnyParams,
} from '../types/index.js'
import { Commands } from './commands.js'
import { Defaults } from './defaults.js'
import { isOfType } from './filters.js'
import { MutationCache } from './mutation-cache.js'
import { Presence } from './presence.js'
import { QueryCache } from './query-cache.js'
import { refetch, request, type Tolerance } from './requests.js'
import { Restoring } from './restoring.js'

/**
 * An application's server data, and the ways to read, write and refresh it. Make one for the
 * application, or on a server one for each request.
 *
 * Its methods read without tracking. To follow a query, use a handle or a binding.
 *
 * @example
 * const client = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } })
 * await client.query({ queryKey: ['countries'], queryFn: api.countries })
 */
export class QueryClient {
  /** @internal */
  readonly commands = new Commands()
  /** @internal */
  readonly scheduler = new Scheduler(this.commands.run)
  /** @internal */
  readonly presence: Presence = new Presence(this)
  /** @internal */
  readonly restoring = new Restoring()
  /** @internal Asked before a command. A reader whose options have changed follows them now. */
  readonly catchUp = this.commands.catchUp
  /** @internal Asked before a fetch for staleness alone. `true` says that the data will do. */
  readonly vouch = new Point<[query: Query]>()
  /** @internal Asked by `query` and its kin. `true` has them take the entry's outcome, even a failure. */
  readonly relay = new Point<[query: Query, options: ReaderOptions]>()
  /** @internal Asked before an entry is collected. `true` keeps it. */
  readonly keep = new Point<[query: Query]>()
  /** @internal Asked of each value in a mutation's stream. `true` says that it is no answer. */
  readonly interim = new Point<[value: unknown, mutation: Mutation]>()
  /** @internal What its entries and mutations see of it. */
  readonly home: Home

  readonly #queries: QueryCache
  readonly #mutations: MutationCache
  readonly #defaults = new Defaults()
  #mounts = 0

  constructor(config: QueryClientConfig = {}) {
    this.#queries = config.queryCache ?? new QueryCache()
    this.#mutations = config.mutationCache ?? new MutationCache()
    this.#defaults.setGeneral(config.defaultOptions ?? {})
    const { scheduler, presence, vouch, keep, interim } = this
    this.#queries.sweep = this.#mutations.sweep = () => scheduler.sweep()
    this.home = {
      client: this,
      queries: this.#queries,
      scheduler,
      presence,
      vouch,
      keep,
      interim,
      command: this.commands.run,
      defaultsFor: (queryKey) => this.getQueryDefaults(queryKey),
      entryFor: (queryKey) => this.#queries.build(this, { queryKey }),
      invalidate: (filters) => void this.invalidateQueries(filters),
    }
  }

  /** Resolves with fresh data, from the cache or by a fetch, after `select`. */
  query<
    TAnswer,
    TError = DefaultError,
    TData = TAnswer,
    TCached = TAnswer,
    TKey extends QueryKey = QueryKey,
    TParam = never,
  >(options: QueryExecuteOptions<TAnswer, TError, TData, TCached, TKey, TParam>): Promise<TData> {
    const full = this.#withDefaults(options)
    const data = request(this, full, 'fresh')
    return (full.select ? data.then(full.select) : data) as Promise<TData>
  }

  /** Resolves with fresh data, from the cache or by a fetch. */
  fetchQuery<
    TAnswer,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
    TParam = never,
  >(options: FetchQueryOptions<TAnswer, TError, TData, TKey, TParam>): Promise<TData> {
    return this.#request(options, 'fresh')
  }

  /** Fills the cache ahead of need. It resolves whether the fetch succeeds or not. */
  prefetchQuery<
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
  >(options: FetchQueryOptions<TAnswer, TError, TData, TKey>): Promise<void> {
    return this.fetchQuery(options).then(noop, noop)
  }

  /** Resolves with the cached data however stale, and fetches only if there is none. */
  ensureQueryData<
    TAnswer,
    TError = DefaultError,
    TData = TAnswer,
    TKey extends QueryKey = QueryKey,
  >(options: EnsureQueryDataOptions<TAnswer, TError, TData, TKey>): Promise<TData> {
    return this.#request(options, options?.revalidateIfStale ? 'revalidate' : 'any')
  }

  /** As `query`, for pages. */
  infiniteQuery<
    TPage,
    TError = DefaultError,
    TData = InfiniteData<TPage>,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: FromFirstPage<InfiniteQueryExecuteOptions<TPage, TError, TData, TKey, TParam>>,
  ): Promise<[TData] extends [InfiniteData<TPage>] ? InfiniteData<TPage, TParam> : TData> {
    return this.query(paged(options))
  }

  /** As `fetchQuery`, for pages. */
  fetchInfiniteQuery<
    TPage,
    TError = DefaultError,
    TData = TPage,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: FromFirstPage<FetchInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>>,
  ): Promise<InfiniteData<TData, TParam>> {
    return this.fetchQuery(paged(options))
  }

  /** As `prefetchQuery`, for pages. */
  prefetchInfiniteQuery<
    TPage,
    TError = DefaultError,
    TData = TPage,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: FromFirstPage<FetchInfiniteQueryOptions<TPage, TError, TData, TKey, TParam>>,
  ): Promise<void> {
    return this.prefetchQuery(paged(options))
  }

  /** As `ensureQueryData`, for pages. */
  ensureInfiniteQueryData<
    TPage,
    TError = DefaultError,
    TData = TPage,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: FromFirstPage<EnsureInfiniteQueryDataOptions<TPage, TError, TData, TKey, TParam>>,
  ): Promise<InfiniteData<TData, TParam>> {
    return this.ensureQueryData(paged(options))
  }

  /** The cached data of a key, with any optimistic edits. */
  getQueryData<
    TFallback = unknown,
    TKey extends QueryKey = QueryKey,
    TData = InferDataFromTag<TFallback, TKey>,
  >(queryKey: TKey): TData | undefined {
    return this.#use(queryKey)?.signals.current.data as TData | undefined
  }

  /** The whole state of a key, if it has an entry. */
  getQueryState<
    TFallbackData = unknown,
    TFallbackError = DefaultError,
    TKey extends QueryKey = QueryKey,
    TData = InferDataFromTag<TFallbackData, TKey>,
    TError = InferErrorFromTag<TFallbackError, TKey>,
  >(queryKey: TKey): QueryState<TData, TError> | undefined {
    return this.#use(queryKey)?.signals.current as QueryState<TData, TError> | undefined
  }

  /** The key and the data of each query that passes the filters. */
  getQueriesData<TData = unknown, TFilters extends QueryFilters<any> = QueryFilters>(
    filters: TFilters,
  ): [QueryKey, TData | undefined][] {
    return this.#queries
      .findAll(filters)
      .map(({ queryKey, signals }) => [queryKey, signals.current.data as TData | undefined])
  }

  /**
   * Writes the data of a key. An updater gets the confirmed data, without optimistic edits.
   * `undefined` writes nothing.
   *
   * @example
   * client.setQueryData(['visits'], (visits = 0) => visits + 1)
   */
  setQueryData<
    TFallback = unknown,
    TKey extends QueryKey = QueryKey,
    TData = InferDataFromTag<TFallback, TKey>,
  >(
    queryKey: TKey,
    updater: Updater<
      InferDataFromTag<NoInfer<TFallback>, TKey> | undefined,
      DistributiveNoInfer<TData> | NoInfer<WithAnyParams<TData>> | undefined
    >,
    options?: SetDataOptions,
  ): NoInfer<TData> | undefined {
    return transact(() => this.#write(queryKey, this.#use(queryKey), updater, options) as TData)
  }

  /** Writes to each existing query that passes the filters. */
  setQueriesData<TData, TFilters extends QueryFilters<any> = QueryFilters>(
    filters: TFilters,
    updater: Updater<NoInfer<TData> | undefined, NoInfer<TData> | undefined>,
    options?: SetDataOptions,
  ): [QueryKey, TData | undefined][] {
    return transact(() =>
      this.#queries
        .match(filters)
        .map((query) => [
          query.queryKey,
          this.#write(query.queryKey, query, updater, options) as TData,
        ]),
    )
  }

  /**
   * Marks queries as stale, and refetches the active ones. Resolves when they have data that was
   * requested after this call.
   *
   * @example
   * await client.invalidateQueries({ queryKey: ['country'] })
   */
  invalidateQueries<TKey extends QueryKey = QueryKey>(
    filters?: InvalidateQueryFilters<TKey>,
    options?: InvalidateOptions,
  ): Promise<void> {
    return this.commands.run(() => {
      const { type, refetchType = type ?? 'active' } = filters ?? {}
      const queries = this.#queries.match(type ? { ...filters, type: 'all' } : filters)
      this.#queries.orders.emit({ type: 'invalidate', filters })
      for (const query of queries) if (isOfType(query, type)) query.invalidate()
      const wanted = queries.filter(
        (query) => refetchType !== 'none' && isOfType(query, refetchType),
      )
      return refetch(wanted, options)
    })
  }

  /** Refetches queries, stale or not. Disabled and static ones are left alone. */
  refetchQueries<TKey extends QueryKey = QueryKey>(
    filters?: RefetchQueryFilters<TKey>,
    options?: RefetchOptions,
  ): Promise<void> {
    return this.commands.run(() => refetch(this.#queries.match(filters), options))
  }

  /** Stops the fetches of queries. By default each goes back to its state from before. */
  cancelQueries<TKey extends QueryKey = QueryKey>(
    filters?: QueryFilters<TKey>,
    options?: CancelOptions,
  ): Promise<void> {
    this.commands.run(() => {
      for (const { fetcher } of this.#queries.match(filters))
        fetcher.cancel({ revert: true, ...options })
    })
    return Promise.resolve()
  }

  /** Takes queries back to their first state, and refetches the active ones. */
  resetQueries<TKey extends QueryKey = QueryKey>(
    filters?: QueryFilters<TKey>,
    options?: ResetOptions,
  ): Promise<void> {
    return this.commands.run(() => {
      const queries = this.#queries.match(filters)
      this.#queries.orders.emit({ type: 'reset', filters })
      for (const query of queries) query.reset()
      return refetch(
        queries.filter((query) => query.isActive()),
        options,
      )
    })
  }

  /** Drops queries. Their watchers lose the data, and nothing is fetched. */
  removeQueries<TKey extends QueryKey = QueryKey>(filters?: QueryFilters<TKey>): void {
    this.commands.run(() => {
      const queries = this.#queries.findAll(filters)
      this.#queries.orders.emit({ type: 'remove', filters })
      this.#queries.removeAll(queries)
    })
  }

  /** Drops every query and mutation, as a logout needs. Nothing is fetched. */
  clear(): void {
    transact(() => {
      this.#queries.clear()
      this.#mutations.clear()
    })
  }

  /** How many of the queries that pass the filters are fetching. */
  isFetching(filters?: Omit<QueryFilters, 'fetchStatus'>): number {
    if (!filters) return this.#queries.index.fetching.size
    return this.#queries.match({ ...filters, fetchStatus: 'fetching' }).length
  }

  /** How many of the mutations that pass the filters are pending. */
  isMutating<TFilters extends MutationFilters<any, any> = MutationFilters<any, any>>(
    filters?: NoInfer<Omit<TFilters, 'status'>>,
  ): number {
    return this.#mutations.findAll({ ...filters, status: 'pending' }).length
  }

  /** Lets paused mutations go on, if there is a network. Resolves when each has its answer or is stuck. */
  resumePausedMutations(): Promise<unknown> {
    return onlineManager.isOnline() ? this.#mutations.resumePausedMutations() : Promise.resolve()
  }

  /** What the scheduler will do next, soonest first. */
  getDeadlines(): Deadline[] {
    return this.scheduler.pending()
  }

  /** The cache of queries. */
  getQueryCache(): QueryCache {
    return this.#queries
  }

  /** The cache of mutations. */
  getMutationCache(): MutationCache {
    return this.#mutations
  }

  /** The options that apply wherever no others are given. */
  getDefaultOptions(): DefaultOptions {
    return this.#defaults.general
  }

  /** Replaces the options that apply wherever no others are given. */
  setDefaultOptions(options: DefaultOptions): void {
    this.#defaults.setGeneral(options)
  }

  /** Sets defaults for the keys under a prefix. Set general prefixes before specific ones. */
  setQueryDefaults<TAnswer = unknown, TError = DefaultError, TData = TAnswer, TCached = TAnswer>(
    queryKey: QueryKey,
    options: Partial<Omit<QueryObserverOptions<TAnswer, TError, TData, TCached>, 'queryKey'>>,
  ): void {
    this.#defaults.queries.set(queryKey, options as QueryObserverOptions)
  }

  /** The defaults of all the prefixes of a key, merged. */
  getQueryDefaults(
    queryKey: QueryKey,
  ): Omit<QueryObserverOptions<any, any, any, any, any>, 'queryKey'> {
    return this.#defaults.queries.get(queryKey) ?? {}
  }

  /** Sets defaults for the mutation keys under a prefix. */
  setMutationDefaults<
    TData = unknown,
    TError = DefaultError,
    TVariables = void,
    TPrepared = unknown,
  >(
    mutationKey: MutationKey,
    options: Omit<MutationObserverOptions<TData, TError, TVariables, TPrepared>, 'mutationKey'>,
  ): void {
    this.#defaults.mutations.set(mutationKey, options as object, 'mutationKey')
    this.#mutations.orders.emit('defaults')
  }

  /** The defaults of all the prefixes of a mutation key, merged. */
  getMutationDefaults(
    mutationKey: MutationKey,
  ): Omit<MutationObserverOptions<any, any, any, any>, 'mutationKey'> {
    return this.#defaults.mutations.get(mutationKey) ?? {}
  }

  /** `options`, checked and completed with the defaults and the key's hash. */
  defaultQueryOptions<
    TAnswer = unknown,
    TError = DefaultError,
    TData = TAnswer,
    TCached = TAnswer,
    TKey extends QueryKey = QueryKey,
    TParam = never,
  >(
    options:
      | QueryObserverOptions<TAnswer, TError, TData, TCached, TKey, TParam>
      | DefaultedQueryObserverOptions<TAnswer, TError, TData, TCached, TKey>,
  ): DefaultedQueryObserverOptions<TAnswer, TError, TData, TCached, TKey> {
    return this.#withDefaults(options) as never
  }

  /** `options`, checked and completed with the defaults. */
  defaultMutationOptions<T extends MutationOptions<any, any, any, any>>(options?: T): T {
    return this.#defaults.forMutation(options)
  }

  /** Listens for focus and network events until `unmount`. Readers do so by themselves. */
  mount(): void {
    if (this.#mounts++ === 0) this.presence.hold()
  }

  /** Undoes one `mount`. */
  unmount(): void {
    if (this.#mounts > 0 && --this.#mounts === 0) this.presence.release()
  }

  /** @internal A client with the same settings and no data, for another request on a server. */
  blankCopy(): QueryClient {
    const copy = new QueryClient({
      queryCache: new QueryCache(this.#queries.config),
      mutationCache: new MutationCache(this.#mutations.config),
      defaultOptions: this.#defaults.general,
    })
    copy.#defaults.queries.copy(this.#defaults.queries)
    copy.#defaults.mutations.copy(this.#defaults.mutations)
    return copy
  }

  #withDefaults(options: object): ReaderOptions {
    return this.#defaults.forQuery(options as QueryObserverOptions)
  }

  #request<T>(options: object, tolerance: Tolerance): Promise<T> {
    return request(this, this.#withDefaults(options), tolerance) as Promise<T>
  }

  #use(queryKey: QueryKey): Query | undefined {
    this.scheduler.sweep()
    const guess = this.#queries.index.guess(queryKey)
    const query =
      guess?.place === 'listed' ? guess : this.#queries.get(this.#defaults.hashOf(queryKey))
    if (query) this.#queries.touch(query)
    return query
  }

  #write(
    queryKey: QueryKey,
    known: Query | undefined,
    updater: unknown,
    options?: SetDataOptions,
  ): unknown {
    const updatedAt = checkDuration('updatedAt', options?.updatedAt)
    const data = resolve(updater, known?.confirmed.data)
    if (data === undefined) return undefined
    const query = known ?? this.home.entryFor(queryKey)
    if (typeof updater !== 'function') query.edits?.dropSucceeded()
    return query.write(data, updatedAt, true)
  }
}

/** Refuses anything but a client. `user` names the function that needs one. */
export function checkClient(client: QueryClient, user: string): QueryClient {
  if (typeof client?.getQueryCache === 'function') return client
  throw mistake(`the client of ${user}`, client, 'Pass a QueryClient as the first argument.')
}

function paged(options: object): never {
  return { ...options, _type: 'infinite' } as never
}
