import type { QueryClient } from '../client/query-client.js'

/**
 * What handles and bindings stand on. It turns options into views, which are pure to make and to
 * read, and does the work for the one view that it follows.
 */
export interface Source<TOptions, TView extends Readable> {
  readonly client: QueryClient
  /** Where actions such as `refetch` get the newest view, which may not be followed yet. */
  latest: { peek(): TView } | undefined
  /** The view for `options`. It starts nothing. */
  view(options: TOptions): TView
  /** Starts, or goes over to another view. */
  follow(view: TView): void
  /** Releases everything. `follow` starts it again. */
  stop(): void
}

/** Something with fields to read. Each read is tracked by `@preact/signals-core`. */
export interface Readable {
  read(name: string): unknown
  /** The error that `throwOnError` wants thrown now, if there is one. */
  errorToThrow(): { error: unknown } | undefined
}
