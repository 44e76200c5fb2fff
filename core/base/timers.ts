/** What a timer calls. */
export type TimeoutCallback = (_: void) => void

/** A timer's id: a number, or an object that converts to one, as in Node. */
export type ManagedTimerId = number | { [Symbol.toPrimitive]: () => number }

/** A source of timers, shaped like the global functions. */
export type TimeoutProvider<TId extends ManagedTimerId = ManagedTimerId> = {
  readonly setTimeout: (callback: TimeoutCallback, delay: number) => TId
  readonly clearTimeout: (id: TId | undefined) => void
  readonly setInterval: (callback: TimeoutCallback, delay: number) => TId
  readonly clearInterval: (id: TId | undefined) => void
}

/** Sets timers through whichever provider is in place. */
export interface TimeoutManager extends TimeoutProvider {
  /** Replaces the global timers. Call it before creating a client. */
  setTimeoutProvider<TId extends ManagedTimerId>(provider: TimeoutProvider<TId>): void
}

let provider = globalThis as unknown as TimeoutProvider

/** Where every scheduler gets its one timer. Replace the provider on a host with other timers. */
export const timeoutManager: TimeoutManager = {
  setTimeoutProvider(next) {
    provider = next as unknown as TimeoutProvider
  },
  setTimeout: (callback, delay) => provider.setTimeout(callback, delay),
  clearTimeout: (id) => provider.clearTimeout(id),
  setInterval: (callback, delay) => provider.setInterval(callback, delay),
  clearInterval: (id) => provider.clearInterval(id),
}
