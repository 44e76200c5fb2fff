import { listen, onlineManager } from '../base/environment.js'
import { statusOf } from '../extras/http-retry.js'
import type { DefaultError, MutationOptions } from '../types/index.js'

/** Milliseconds for which a page counts as leaving. The user may yet decide to stay. */
const LEAVING = 10_000

/**
 * Tells a lost connection from a refusal. A page that loads offline believes itself online, and one
 * that unloads has its requests fail. Neither failure may settle a stored mutation, or it is lost.
 */
export class CutOff {
  #leftAt = -Infinity
  readonly stop = listen(['beforeunload', 'pagehide'], () => (this.#leftAt = Date.now()))

  /** The `retry` of `options`, with each attempt that was cut off retried and left uncounted. */
  retryOf({ retry = 0, networkMode }: MutationOptions): MutationOptions['retry'] {
    let uncounted = 0
    return (failureCount: number, error: DefaultError) => {
      const isOffline = !onlineManager.isOnline() || globalThis.navigator?.onLine === false
      const isCutOff =
        (isOffline && networkMode !== 'always') || Date.now() - this.#leftAt < LEAVING
      if (isCutOff && !statusOf(error)) return ++uncounted > 0
      const count = failureCount - uncounted
      if (typeof retry === 'function') return retry(count, error)
      return typeof retry === 'number' ? count < retry : retry
    }
  }
}
