import type { QueryClient } from '../../core/index.js'

/** A function that gives a value, and is tracked where it is called. */
export type Accessor<T> = () => T

/** What the hooks need of Solid. Each version has its own, and all the other code is shared. */
export interface Runtime {
  /** The client of the nearest provider. */
  providedClient(): Accessor<QueryClient> | null
  /** Whether the running code is tracked. */
  isTracking(): boolean
  untrack<T>(read: () => T): T
  /** Keeps the current owner, so that nodes can be added to it later. */
  scope(): <T>(make: () => T) => T
  onCleanup(task: () => void): unknown
  /** A source with no value: call the first to depend on it, the second to wake those who do. */
  trigger(): readonly [track: () => unknown, fire: () => void]
  /** A memo. It takes no hydration id, because the server makes none of them. */
  memo<T>(compute: () => T): Accessor<T>
  /** Runs `compute` now and after each change. Its errors reach the owner's boundary. */
  watch(compute: () => void): void
  /**
   * Fires a trigger because the cache has changed. `isHeld` tells whether the change concerns
   * options that a transition has yet to commit.
   */
  deliver(fire: () => void, isHeld: () => boolean): void
  /** What a memo returns in order to be pending until it runs again. */
  pending(): unknown
}

/** Stands for the data while a read must do something else than return it. */
export class Detour {
  /** Suspends the reader or throws. */
  readonly take: () => unknown

  constructor(take: () => unknown) {
    this.take = take
  }
}
