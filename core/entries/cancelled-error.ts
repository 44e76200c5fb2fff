import type { CancelOptions } from '../types/index.js'

/** What the callers of a cancelled fetch are rejected with. */
export class CancelledError extends Error {
  /** The query went back to its state from before the fetch. */
  revert?: boolean
  /** The cancellation was not recorded as the query's error. */
  silent?: boolean

  constructor(options?: CancelOptions) {
    super('CancelledError')
    this.revert = options?.revert
    this.silent = options?.silent
  }
}

/** Whether `value` is a {@link CancelledError}. */
export function isCancelledError(value: unknown): value is CancelledError {
  return value instanceof CancelledError
}
