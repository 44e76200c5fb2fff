import type { QueryClient } from '../../core/index.js'
import type { Connect } from './connection.js'

/** A function that gives a value, and is tracked where it is called. */
export type Accessor<T> = () => T

/** What the hooks need of Solid. Each version has its own, and all the other code is shared. */
export interface Runtime {
  /** How hooks connect on a server. Absent in a browser, whose bundle then leaves that code out. */
  serve: Connect | false
  /** The client of the nearest provider. */
  providedClient(): Accessor<QueryClient> | null
  /** Whether the running code is tracked. */
  isTracking(): boolean
  untrack<T>(read: () => T): T
  /** Keeps the current owner, so that nodes can be added to it later. */
  scope(): <T>(make: () => T) => T
  onCleanup(task: () => void): unknown
  /** `isBehind` tells whether the running code sees older options than a transition has. */
  trigger(isBehind: () => boolean): Trigger
  /** Runs `task` so that no action of Solid 2 holds back the changes that it makes in the cache. */
  apart<T>(task: () => T): T
  /**
   * A memo. It takes no hydration id, because the server makes none of them. If its first value has
   * to wait, it gives that of `meanwhile` rather than suspend.
   */
  memo<T>(compute: () => T, meanwhile?: () => T): Accessor<T>
  /** Runs `compute` now and after each change. Its errors reach the owner's boundary. */
  watch(compute: () => void): void
  /**
   * Whether data that was lost under the same options, as by a reset, is waited for. Solid 2 would
   * show no fallback then, but keep the lost data on the screen and hold the status back.
   */
  suspendsAgain: boolean
  /** Whether the running computation may have a boundary to wait in. */
  hasBoundary(): boolean
  /** Gives the function that has its caller's boundary wait while `memo` is `AWAITED`. */
  suspender(memo: Accessor<unknown>): () => void
  /** On a page from a server, the id that the server had at this place. */
  hydrationId(): string | undefined
  /** What the server sent under `key`, or a promise of it. It can be taken once. */
  take(key: string): unknown
}

/** A source with no value, for one computation. */
export interface Trigger {
  track(): unknown
  /** Has the computation run again, as a part of whatever Solid is doing. */
  fire(): void
  /** The same for a change in the cache, which belongs to no transition. */
  wake(): void
}

/** A memo's value while its data is waited for. */
export const AWAITED = {}
