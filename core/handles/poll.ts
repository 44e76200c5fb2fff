import { effect } from '@preact/signals-core'
import { environmentManager, focusManager } from '../base/environment.js'
import type { Task } from '../base/scheduler.js'
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import { askDuration, isEnabled } from '../entries/reader-options.js'
import type { View } from './view.js'

/** One reader's polling. The next fetch is due an interval after the last one ended. */
export class Poll {
  readonly #client: QueryClient
  /** The entry being polled, and since when. A fetch from before that doesn't count. */
  #query: Query | undefined
  #since = 0
  #task: Task | undefined
  #stopWatching: (() => void) | undefined

  constructor(client: QueryClient) {
    this.#client = client
  }

  follow(view: View): void {
    this.#stopWatching?.()
    this.#stopWatching = effect(() => this.#plan(view))
  }

  stop(): void {
    this.#stopWatching?.()
    this.#client.scheduler.cancel(this.#task)
  }

  #plan(view: View): void {
    const { query, options } = view
    const { signals, fetcher } = query
    const { scheduler, restoring } = this.#client
    const hasFunction = [options.refetchInterval, options.enabled].some(
      (x) => typeof x === 'function',
    )
    void (hasFunction ? signals.state : signals.field('fetchStatus'))

    const interval = askDuration('refetchInterval', options.refetchInterval, query) || 0
    const isOn =
      interval > 0 &&
      isEnabled(options, query) &&
      !environmentManager.isServer() &&
      !restoring.isActive
    const now = scheduler.now()
    if (query !== this.#query) this.#since = now
    this.#query = isOn ? query : undefined

    const earlier = this.#task
    const at =
      isOn && !fetcher.isBusy ? Math.max(this.#since, fetcher.restingSince) + interval : Infinity
    this.#task =
      at < Infinity
        ? scheduler.after('interval', query.queryKey, at - now, () => this.#tick(view, interval))
        : undefined
    scheduler.cancel(earlier)
  }

  #tick(view: View, interval: number): void {
    const { query, options } = view
    // A fetch may have started and ended at once, as a stream's can, unseen by the signals.
    const isDue = query.fetcher.restingSince + interval <= this.#task!.at
    if (isDue) {
      this.#since = this.#client.scheduler.now()
      if (options.refetchIntervalInBackground || focusManager.isFocused())
        query.fetcher.start(options)
    }
    this.#plan(view)
  }
}
