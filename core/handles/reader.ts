import { untracked } from '@preact/signals-core'
import { focusManager, onlineManager } from '../base/environment.js'
import { noop } from '../base/faults.js'
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import { isEnabled, type ReaderOptions } from '../entries/reader-options.js'
import type { QueryReader } from '../entries/readers.js'
import type { FetchMeta, QueryObserverOptions, RefetchOptions } from '../types/index.js'
import type { Paging } from './paging.js'
import { Poll } from './poll.js'
import type { Source } from './source.js'
import { wantsFetch, wantsRefetch } from './triggers.js'
import { isSameResult, type Result } from './result.js'
import { View } from './view.js'

/** One reader of a query. While live, it keeps the entry, and fetches when its options say so. */
export class Reader implements QueryReader, Source<object, View> {
  readonly client: QueryClient
  /** Present for an infinite query. */
  readonly paging: Paging | undefined
  /** Whoever the entry and the cache's events see: an observer, or else the reader itself. */
  readonly #face: QueryReader
  latest: { peek(): View } | undefined
  /** The view that it follows. While it isn't live, the last one that was made. */
  current!: View
  isLive = false
  /** The moment that someone began to watch, if the reader's start comes later, or 0. */
  watchedAt = 0

  #poll: Poll | undefined
  #refetch: Result['refetch'] | undefined
  #result: Result | undefined

  constructor(client: QueryClient, paging?: Paging, face?: QueryReader) {
    this.client = client
    this.paging = paging
    this.#face = face ?? this
  }

  get options(): ReaderOptions {
    return this.current.options
  }

  /** Whether its reads show what starting it will do. An observer decides that for itself. */
  get isAhead(): boolean {
    return !this.isLive && this.#face === this
  }

  get refetch(): Result['refetch'] {
    return (this.#refetch ??= (options) => this.fetch(options) as ReturnType<Result['refetch']>)
  }

  view(given: object, prior = this.current): View {
    const options = (this.paging ? { ...given, _type: 'infinite' } : given) as QueryObserverOptions
    const view = new View(this, this.client.defaultQueryOptions(options), prior)
    if (!this.isLive) this.current = view
    return view
  }

  /** Says whether it asked for a fetch. `arrive` runs before that, once it has its entry. */
  follow(view: View, arrive = passOptions): boolean {
    return transact(() => {
      const before = this.isLive ? this.current : undefined
      const left = before?.query
      const { query, options } = view
      this.current = view
      this.isLive = true
      view.aheadSince = 0
      query.readers.noteOptions(options)
      if (query !== left) {
        left?.removeObserver(this.#face)
        query.addObserver(this.#face)
      }
      arrive(view)
      if (options.refetchIntervalInBackground && !focusManager.isFocused()) query.fetcher.resume()
      const fetches = this.#fetchIfWanted(before?.options)
      // A listener may have stopped the reader, or given it other options, along the way.
      if (this.isLive && this.current === view) {
        if (options.refetchInterval) (this.#poll ??= new Poll(this.client.scheduler)).follow(view)
        else this.#stopPolling()
      }
      return fetches
    })
  }

  stop(): void {
    if (!this.isLive) return
    transact(() => {
      this.isLive = false
      this.#stopPolling()
      this.current.query.removeObserver(this.#face)
    })
  }

  /** The result of `view`: the very same object as last time, if no field differs. */
  resultOf(view: View, late?: number): Result {
    const result = view.result(late)
    const last = this.#result
    return last && isSameResult(last, result) ? last : (this.#result = result)
  }

  /** The result now. Devtools ask this of whoever watches an entry. */
  getCurrentResult(): Result {
    return untracked(() => this.resultOf(this.current))
  }

  /** Fetches for the newest view, and resolves with the result. */
  fetch(
    { cancelRefetch = true, throwOnError }: RefetchOptions = {},
    meta?: FetchMeta,
  ): Promise<Result> {
    const newest = (): View => this.latest?.peek() ?? this.current
    const answer = transact(() => {
      const { query, options } = newest()
      query.fetcher.start(options, { cancelRefetch, meta })
      return query.fetcher.wait('attempt')
    })
    return (throwOnError ? answer : answer.catch(noop)).then(() =>
      transact(() => {
        // An observer without subscribers has heard nothing of the fetch.
        this.#face.onQueryUpdate?.()
        return newest().result()
      }),
    )
  }

  shouldFetchOnWindowFocus(): boolean {
    return this.#wantsAfter(focusManager.awayFor, 'refetchOnWindowFocus')
  }

  shouldFetchOnReconnect(): boolean {
    return this.#wantsAfter(onlineManager.awayFor, 'refetchOnReconnect')
  }

  #wantsAfter(absence: number, option: 'refetchOnWindowFocus' | 'refetchOnReconnect'): boolean {
    const { query, options } = this.current
    if (absence < (options.minAwayTime ?? 0) || this.client.restoring.isActive) return false
    return wantsRefetch(option, options, query)
  }

  #fetchIfWanted(before: ReaderOptions | undefined): boolean {
    const { restoring } = this.client
    if (restoring.isActive) restoring.after(this.#fetchIfWanted.bind(this, before))
    if (restoring.isActive || !this.isLive) return false
    const { query, options } = this.current
    const isWanted =
      wantsFetch(options, query, query.confirmed, before) || (!before && this.#missed(query))
    if (isWanted) query.fetcher.start(options)
    return isWanted
  }

  /** Whether an invalidation came when the reader was watched but hadn't started. */
  #missed(query: Query): boolean {
    const isMissed = this.watchedAt > 0 && query.fetcher.invalidatedAt > this.watchedAt
    return isMissed && isEnabled(this.options, query) && !query.isStatic()
  }

  #stopPolling(): void {
    this.#poll?.stop()
    this.#poll = undefined
  }
}

/** An entry goes by the options of the reader that came last. */
export function passOptions({ query, options }: View): void {
  query.setOptions(options)
}
