import { Emitter } from '../base/emitter.js'
import { replaceEqualDeep } from '../base/sharing.js'
import { transact } from '../base/transaction.js'
import { haveSameFields } from '../base/values.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import { defaultEach, pairByKey } from '../handles/list-reader.js'
import type { QueryObserverOptions, QueryObserverResult } from '../types/index.js'
import { QueryObserver } from './query-observer.js'

type Results = QueryObserverResult[]
type Combine<T> = (results: Results) => T
type Queries = QueryObserverOptions<any, any, any, any, any>[]

/** Options of a {@link QueriesObserver}. */
export interface QueriesObserverOptions<TCombined = Results> {
  /** Makes one value of the results. Listeners then hear only when that value changes. */
  combine?: Combine<TCombined>
}

/** A changing list of queries, as an array of results and listeners. */
export class QueriesObserver<TCombined = Results> extends Emitter<Results> {
  readonly #client: QueryClient
  #options: QueriesObserverOptions<TCombined> | undefined
  /** Each observer, with its place in the list. */
  #places = new Map<QueryObserver, number>()
  #results: Results = []
  #isLive = false
  #combined: { value: TCombined; by: Combine<TCombined>; of: Results; keys: string } | undefined

  constructor(client: QueryClient, queries: Queries, options?: QueriesObserverOptions<TCombined>) {
    super()
    this.#client = checkClient(client, 'an observer')
    this.setQueries(queries, options)
  }

  /** Calls `listener` with each new array of results until the returned function is called. */
  override subscribe(listener: (results: Results) => void): () => void {
    const wasLive = this.#isLive
    const unsubscribe = super.subscribe(listener)
    if (wasLive) transact(() => this.getObservers().forEach(({ reader }) => reader.refill()))
    return unsubscribe
  }

  /** Replaces the list. A key that stays in it keeps its observer. */
  setQueries(queries: Queries, options?: QueriesObserverOptions<TCombined>): void {
    this.#options = options
    transact(() => {
      const before = this.getObservers()
      const pairs = this.#pair(queries)
      for (const [observer, options] of pairs) observer.setOptions(options)
      const observers = pairs.map(([observer]) => observer)
      const results = observers.map((observer) => observer.getCurrentResult())
      const isSame = (observer: QueryObserver, place: number): boolean =>
        observer === before[place] && haveSameFields(results[place]!, this.#results[place]!)
      if (observers.length === before.length && observers.every(isSame)) return

      this.#places = new Map(observers.map((observer, place) => [observer, place]))
      this.#results = results
      if (!this.#isLive) return
      for (const observer of before) if (!this.#places.has(observer)) observer.destroy()
      const old = new Set(before)
      for (const observer of observers) if (!old.has(observer)) this.#listenTo(observer)
      this.#announce()
    })
  }

  /** The result of each query. */
  getCurrentResult(): Results {
    return this.#results
  }

  /** The entry of each query. */
  getQueries(): Query[] {
    return this.getObservers().map((observer) => observer.getCurrentQuery())
  }

  /** The observer of each query. */
  getObservers(): QueryObserver[] {
    return [...this.#places.keys()]
  }

  /** For rendering ahead of `setQueries`: the results, and functions that combine and track them. */
  getOptimisticResult(
    queries: Queries,
    combine: Combine<TCombined> | undefined,
  ): [results: Results, combine: (results?: Results) => TCombined, track: () => Results] {
    const pairs = this.#pair(queries)
    const observers = pairs.map(([observer]) => observer)
    const results = pairs.map(([observer, options]) => observer.getOptimisticResult(options))
    const keys = pairs.map(([, options]) => options.queryHash).join()
    return [
      results,
      (given = results) => this.#combine(given, combine, keys),
      () => track(observers, results),
    ]
  }

  /** Drops every listener, and stops. */
  destroy(): void {
    this.listeners.clear()
    this.onListenersChange()
  }

  /** @internal */
  override onListenersChange(): void {
    if (this.#isLive === this.hasListeners()) return
    this.#isLive = !this.#isLive
    transact(() => {
      for (const observer of this.getObservers()) {
        if (this.#isLive) this.#listenTo(observer)
        else observer.destroy()
      }
    })
  }

  #pair(queries: Queries): [QueryObserver, ReaderOptions][] {
    const wanted = defaultEach(this.#client, queries)
    const known = pairByKey(this.getObservers(), wanted)
    return wanted.map((options, place) => [
      known[place] ?? new QueryObserver(this.#client, options),
      options,
    ])
  }

  #listenTo(observer: QueryObserver): void {
    observer.subscribe((result) => {
      const place = this.#places.get(observer)
      if (place === undefined) return
      this.#results = this.#results.slice()
      this.#results[place] = result
      this.#announce()
    })
  }

  #announce(): void {
    const combine = this.#options?.combine
    // A suspended query has no data yet, which its `combine` was promised.
    const isSuspended = (observer: QueryObserver, place: number): boolean =>
      !!observer.options.suspense && this.#results[place]!.data === undefined
    if (combine) {
      const observers = this.getObservers()
      if (!observers.some(isSuspended)) {
        const before = this.#combined
        const after = this.#combine(track(observers, this.#results), combine, before?.keys ?? '')
        if (before && before.value === after) return
      }
    }
    this.emit(this.#results)
  }

  #combine(results: Results, by: Combine<TCombined> | undefined, keys: string): TCombined {
    if (!by) return results as TCombined
    const last = this.#combined
    if (last?.by === by && last.of === this.#results && last.keys === keys) return last.value
    const value = replaceEqualDeep(last?.value, by(results))
    this.#combined = { value, by, of: this.#results, keys }
    return value
  }
}

/** A field that is read of one result is tracked for all, since code may skip some of them. */
function track(observers: QueryObserver[], results: Results): Results {
  const tracked = new Set<keyof QueryObserverResult>()
  const trackForAll = (name: keyof QueryObserverResult): void => {
    if (tracked.has(name)) return
    tracked.add(name)
    for (const observer of observers) observer.trackProp(name)
  }
  return observers.map((observer, place) =>
    observer.options.notifyOnChangeProps
      ? results[place]!
      : observer.trackResult(results[place]!, trackForAll),
  )
}
