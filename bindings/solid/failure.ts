import type { Trigger } from './runtime.js'

/** An error on its way to a boundary. */
export class Failure {
  readonly error: unknown
  /** The triggers of the memos that have it as their value. */
  readonly holders = new Set<Trigger>()
  isThrown = false
  /** Solid has come to rest since it was thrown, so whoever reads it now is trying again. */
  isShown = false

  constructor(error: unknown) {
    this.error = error
  }

  throw(): never {
    this.isThrown = true
    queueMicrotask(() => (this.isShown = true))
    throw this.error
  }
}
