import { listen, onlineManager } from '../../base/environment.js'
import { statusOf } from '../../extras/http-retry.js'

/** Milliseconds for which a page counts as leaving. The user may yet decide to stay. */
const LEAVING = 10_000

/**
 * Tells a lost connection from a refusal. A page that loads offline believes itself online, and one
 * that unloads has its requests fail. Neither failure may settle a stored mutation, or it is lost.
 */
export class CutOff {
  #leftAt = -Infinity
  /** How often the network has come or gone. */
  #changes = 0
  readonly #subscriptions = [
    listen(['beforeunload', 'pagehide'], () => (this.#leftAt = Date.now())),
    listen(['online', 'offline'], () => this.#changes++),
    onlineManager.subscribe(() => this.#changes++),
  ]

  stop(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe?.()
  }

  /** Watches an attempt from now. The function that it gives says whether a failure was cut off. */
  watch(): (error: unknown) => boolean {
    const changes = this.#changes
    return (error) => {
      const isOffline = !onlineManager.isOnline() || globalThis.navigator?.onLine === false
      // No status can be believed then: a service worker makes one up.
      if (isOffline || this.#changes !== changes) return true
      return Math.abs(Date.now() - this.#leftAt) < LEAVING && !statusOf(error)
    }
  }
}
