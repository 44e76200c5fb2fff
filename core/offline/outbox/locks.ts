import { listen } from '../../base/environment.js'

/** A place in the queue for a Web Lock. The browser releases it when the tab dies. */
export interface Lock {
  /** Also resolves if it is released first. Where locks are missing or refused, it counts as had. */
  readonly granted: Promise<void>
  readonly isReleased: boolean
  /** Gives the lock up, or stops waiting for it. */
  release(): void
}

/** Whether tabs can take turns. Web Locks need a secure context. */
export function hasLocks(): boolean {
  return !!globalThis.navigator?.locks
}

/** One tab's Web Locks. It lets go of all when it freezes, or the other tabs would wait for it. */
export class Locks {
  readonly #all = new Set<Lock>()
  /** While the page is frozen: the requests to make when it runs again. */
  #deferred: (() => void)[] | undefined
  readonly stop: () => void

  constructor() {
    const onEvent = (event: Event): void => {
      if (event.type === 'resume' || event.type === 'pageshow') this.#thaw()
      // Only Chromium has `freeze`. Elsewhere a page freezes on its way into the history's cache.
      else if (event.type === 'freeze' || (event as PageTransitionEvent).persisted) this.#freeze()
    }
    const stopListening = listen(['pagehide', 'pageshow'], onEvent)
    const { document } = globalThis
    for (const type of ['freeze', 'resume']) document?.addEventListener?.(type, onEvent)
    this.stop = () => {
      stopListening?.()
      for (const type of ['freeze', 'resume']) document?.removeEventListener?.(type, onEvent)
    }
  }

  request(name: string): Lock {
    const controller = new AbortController()
    const { signal } = controller
    const released = new Promise<void>((end) => signal.addEventListener('abort', () => end()))
    const granted = new Promise<void>((grant) => {
      if (!hasLocks()) return grant()
      const hold = (): unknown => (grant(), released)
      const ask = (): unknown =>
        navigator.locks.request(name, { signal }, hold).catch(() => grant())
      if (this.#deferred) this.#deferred.push(ask)
      else ask()
    })
    const lock: Lock = {
      granted,
      get isReleased() {
        return signal.aborted
      },
      release: () => {
        this.#all.delete(lock)
        controller.abort()
      },
    }
    this.#all.add(lock)
    return lock
  }

  #freeze(): void {
    if (this.#deferred) return
    this.#deferred = []
    for (const lock of this.#all) lock.release()
  }

  #thaw(): void {
    const deferred = this.#deferred
    this.#deferred = undefined
    deferred?.forEach((ask) => ask())
  }
}
