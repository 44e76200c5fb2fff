// What the core needs of a framework that has signals and effects.
import type { QueryClient } from '../client/query-client.js'

/** A signal of the framework that has no value. */
export interface Trigger {
  /** Has the running computation depend on it. */
  track(): unknown
  /** Has those computations run again. It may be called from inside any other. */
  wake(): void
}

/** The reactive system of a framework, bound to the component or scope that is being set up. */
export interface Host {
  trigger(): Trigger
  /** A computed. It keeps its value, or its error, until something that it read changes. */
  derive<T>(compute: () => T): () => T
  untrack<T>(task: () => T): T
  /** Runs `task` before the first render, and before each that changes what it read. Not on a server. */
  effect(task: () => void): void
  /** Calls `task` when the component or scope ends. */
  onEnd(task: () => void): void
  /** Wraps each read of the core, if functions such as `select` must not run inside a computed. */
  isolate?<T>(task: () => T): T
  /**
   * Calls `notify` in the very write that may change what `read` gives, until the returned function
   * is called. With it, a command asks only the hooks whose options have changed, and not all.
   */
  watch?(read: () => unknown, notify: () => void): () => void
  /** Takes the errors of `throwOnError`. Without it, they are thrown from an effect. */
  report?(error: unknown): void
}

/** What a hook was called with. The functions may read the framework's state. */
export interface Call {
  host: Host
  client(): QueryClient
  options(): object
}
