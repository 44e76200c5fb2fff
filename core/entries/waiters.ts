/** A caller that awaits an answer. It belongs to the entry, so it outlasts a replaced run. */
export interface Waiter {
  /** Only an answer requested after this moment will do. */
  readonly since: number
  /** What it keeps going when the last reader has left. */
  readonly keeps: 'retries' | 'attempt' | 'nothing'
  resolve(data: unknown): void
  reject(error: unknown): void
}

/** Waiters in the order they came. Most fetches have none, and then there is no array. */
export type Waiters = Waiter[] | undefined

/** `waiters`, and then `waiter`. */
export function join(waiters: Waiters, waiter: Waiter): Waiters {
  waiters?.push(waiter)
  return waiters ?? [waiter]
}

/** Gives each of `waiters` the outcome. */
export function settle(waiters: Waiters, how: 'resolve' | 'reject', outcome?: unknown): void {
  if (waiters) for (const waiter of waiters) waiter[how](outcome)
}
