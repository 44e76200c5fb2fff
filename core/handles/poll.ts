import { effect } from '@preact/signals-core'
import { environmentManager, focusManager } from '../base/environment.js'
import type { Scheduler, Task } from '../base/scheduler.js'
import type { Query } from '../entries/query.js'
import { askDuration, isEnabled } from '../entries/reader-options.js'
import type { View } from './view.js'

/** One reader's polling. The next fetch is due an interval after the last one ended. */
export class Poll {
  readonly #scheduler: Scheduler
  /** The entry being polled, and since when. A fetch from before that doesn't count. */
  #query: Query | undefined
  #since = 0
  #task: Task | undefined
  #stopWatching: (() => void) | undefined

  constructor(scheduler: Scheduler) {
    this.#scheduler = scheduler
  }

  follow(view: View): void {
    this.#stopWatching?.()
    this.#stopWatching = effect(() => this.#plan(view))
  }

  stop(): void {
    this.#stopWatching?.()
    this.#scheduler.cancel(this.#task)
  }

  #plan(view: View): void {
    const { query, options } = view
    const { signals, fetcher } = query
    const hasFunction = [options.refetchInterval, options.enabled].some(
      (x) => typeof x === 'function',
    )
    void (hasFunction ? signals.state : signals.fetchStatus)

    const interval = askDuration('refetchInterval', options.refetchInterval, query) || 0
    const isOn =
      interval > 0 &&
      isEnabled(options, query) &&
      !environmentManager.isServer() &&
      !query.client.restoring.isActive
    if (query !== this.#query) this.#since = Date.now()
    this.#query = isOn ? query : undefined

    const earlier = this.#task
    const at =
      isOn && !fetcher.isBusy ? Math.max(this.#since, fetcher.endedTime) + interval : Infinity
    this.#task =
      at < Infinity
        ? this.#scheduler.add('interval', query.queryKey, at, () => this.#tick(view, interval))
        : undefined
    this.#scheduler.cancel(earlier)
  }

  #tick(view: View, interval: number): void {
    const { query, options } = view
    // A fetch may have started and ended at once, as a stream's can, unseen by the signals.
    const isDue = query.fetcher.endedTime + interval <= this.#task!.at
    if (isDue) {
      this.#since = Date.now()
      if (options.refetchIntervalInBackground || focusManager.isFocused())
        query.fetcher.start(options)
    }
    this.#plan(view)
  }
}
