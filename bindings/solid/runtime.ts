import type * as hosting from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import type { Failure } from './outcome.js'
import type { Server } from './server.js'

/** A function that gives a value, and is tracked where it is called. */
export type Accessor<T> = () => T

/** Runs `task` as a part of the owner that was current when the scope was taken. */
export type Scope = <T>(task: () => T) => T

/** What the hooks need of Solid. Each version has its own, and all the other code is shared. */
export interface Runtime extends hosting.Host {
  /** Absent in a browser, whose bundle then leaves that code out. */
  server: Server | false
  /** The client of the nearest provider. */
  providedClient(): Accessor<QueryClient> | null
  /** Whether the running code is tracked. */
  isTracking(): boolean
  scope(): Scope
  /** `isBehind` tells whether the running code sees older options than a transition has. */
  trigger(isBehind?: () => boolean): Trigger
  /**
   * A memo. It takes no hydration id, because the server makes none of them. If its first value has
   * to wait, it gives that of `meanwhile` rather than suspend.
   */
  derive<T>(compute: () => T, meanwhile?: () => T): Accessor<T>
  /** A memo of a hook's options, with the means to bring it up to date ahead of its turn. */
  deriveOptions<T>(compute: () => T, onFault: () => void): { read: Accessor<T>; catchUp(): void }
  /** `then` follows each run of `compute`, on Solid 2 only when its outcome is on the screen. */
  effect(compute: () => void, then?: () => void): void
  /** A store that `update` keeps up to date. It is tracked, and Solid 2's `refresh` runs it again. */
  project<T extends object>(update: (draft: T) => void | Promise<void>, seed: T): Accessor<T>
  /** The part of a draft that Solid's own `reconcile` can work on. */
  unwrap<T>(draft: T): T
  /** Runs `task` so that no action of Solid 2 holds back the changes that it makes in the cache. */
  apart<T>(task: () => T): T
  /**
   * Whether data that was lost under the same options, as by a reset, is waited for. Solid 2 would
   * show no fallback then, but keep the lost data on the screen and hold the status back.
   */
  suspendsAgain: boolean
  /** Gives the function that has its caller's boundary wait while `memo` is a `Wait`. */
  suspender(memo: Accessor<unknown>): () => void
  /** Throws `failure`, which is the value of `outcome`, or retries it if a boundary has been reset. */
  raise(failure: Failure, outcome: Accessor<unknown>): void
  readers(): Readers
  /** Whether the running code is matched against a server's markup. */
  isHydrating(): boolean
  /** On a page from a server, the id that the server had at this place. */
  hydrationId(): string | undefined
  /** What the server sent under `key`, or a promise of it. It can be taken once. */
  take(key: string): unknown
}

/** The readers of one hook's data, whose boundaries its failures belong to. */
export interface Readers {
  /** Counts the running computation as one. */
  add(): void
  /** Counts one that a server had. Its boundary came with an error, and so without children. */
  addRemote(): void
  /** Leaves them a failure that none has thrown. `false` if it is for the hook's own boundary. */
  take(failure: Failure): boolean
}

/** `wake` is for a change in the cache, which belongs to no transition. */
export interface Trigger extends hosting.Trigger {
  /** Has the computation run again, as a part of whatever Solid is doing. */
  fire(): void
}
