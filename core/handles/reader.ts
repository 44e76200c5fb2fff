import { untracked } from '@preact/signals-core'
import { focusManager, onlineManager } from '../base/environment.js'
import { noop } from '../base/faults.js'
import { soon, transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type { QueryReader } from '../entries/readers.js'
import type { FetchMeta, QueryObserverOptions, RefetchOptions } from '../types/index.js'
import type { Paging } from './paging.js'
import { Poll } from './poll.js'
import type { Source } from './source.js'
import { wantsFetch, wantsRefetch } from './triggers.js'
import { isSameResult, type Result } from './result.js'
import { View } from './view.js'

/** An object of another API that a reader works for. The entry and the cache's events see it instead. */
export interface Face extends QueryReader {
  /** Whether reads under these options show the fetch that following them would start. */
  foresees(options: ReaderOptions): boolean
}

/** One reader of a query. While live, it keeps the entry, and fetches when its options say so. */
export class Reader implements QueryReader, Source<object, View> {
  readonly client: QueryClient
  /** Present for an infinite query. */
  readonly paging: Paging | undefined
  readonly face: Face | undefined
  latest: { peek(): View } | undefined
  /** The view that it follows. While it isn't live, the last one that was made. */
  current!: View
  isLive = false

  #poll: Poll | undefined
  #refetch: Result['refetch'] | undefined
  #result: Result | undefined

  constructor(client: QueryClient, paging?: Paging, face?: Face) {
    this.client = client
    this.paging = paging
    this.face = face
  }

  get options(): ReaderOptions {
    return this.current.options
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
      // An observer is subscribed by a call, whatever its options say.
      if (view.options.subscribed === false && !this.face) {
        this.stop()
        this.current = view
        return false
      }
      const before = this.isLive ? this.current : undefined
      const left = before?.query
      const { query, options } = view
      this.current = view
      this.isLive = true
      view.arrive()
      query.readers.noteOptions(options)
      if (query !== left) {
        if (left) this.#leave(left, before!.options)
        query.addObserver(this.face ?? this)
      }
      arrive(view)
      if (options.refetchIntervalInBackground && !focusManager.isFocused()) query.fetcher.resume()
      const fetches = this.#fetchIfWanted(before?.options)
      // A listener may have stopped the reader, or given it other options, along the way.
      if (this.isLive && this.current === view) {
        if (options.refetchInterval) (this.#poll ??= new Poll(this.client)).follow(view)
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
      this.#leave(this.current.query, this.options)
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
        ;((this.face ?? this) as QueryReader).onQueryUpdate?.()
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

  /** Starts the fetch that a new reader would, if a removal has left it with nothing. */
  refill(): void {
    transact(() => this.current.query.place === 'standby' && this.#fetchIfWanted(undefined))
  }

  #fetchIfWanted(before: ReaderOptions | undefined): boolean {
    const { restoring, commands } = this.client
    const later = (): boolean => this.#fetchIfWanted(before)
    if (restoring.isActive) restoring.after(later)
    if (restoring.isActive || !this.isLive || commands.postpone(later)) return false
    const { query, options } = this.current
    const isWanted = wantsFetch(options, query, query.confirmed, before)
    if (isWanted) query.fetcher.start(options)
    return isWanted
  }

  #leave(query: Query, options: ReaderOptions): void {
    // A reader that came in the same tick may be about to start, and to take the fetch over.
    if (this.face) query.removeObserver(this.face)
    else query.leave(this, soon)
    query.disown(options)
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
