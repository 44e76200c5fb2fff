import type { View } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import type { Accessor } from './runtime.js'

/** The part of the core's `Source` that a hook uses. */
export interface Followable<TView> {
  view(options: never): TView
  follow(view: TView): void
  stop(): void
}

/** What sets one kind of hook apart from the others. */
export interface Kind<TView, TSource extends Followable<TView> = Followable<TView>> {
  open(client: QueryClient): TSource
  /** Stands in for options that wait for async data. */
  blank?: object
  /** The queries that a view reads. Boundaries wait for them, and a server sends them. */
  queries?(view: TView): readonly View[]
  /** The value of a read that may suspend. */
  data?(view: TView): unknown
  /** For the kinds that have `throwOnError`. */
  errors?: {
    areThrown(view: TView): boolean
    current(view: TView): { error: unknown } | undefined
    /** What the reset of an error boundary does. */
    reset(view: TView): void
  }
  /** Its value differs between a server and a browser, though they hold the same data. */
  isLocal?: true
}

/** One call of a hook: what its result reads from. */
export interface Connection<TView, TSource = unknown> {
  /** The source, for the options as they are now. */
  source(): TSource
  /** The view that the running code sees, without tracking. */
  peek(): TView
  /** The value of `get`, which is the field `name`. A tracked read depends on that value alone. */
  read<T>(name: string, get: (view: TView, name: string) => T): T
  /** The kind's `data`. A tracked read suspends while it is awaited, and throws its error. */
  data(): unknown
  /** An accessor of what `select` makes of `data`. */
  select(select: (data: unknown) => unknown): Accessor<unknown>
}

export type Connect = <TView, TSource extends Followable<TView>>(
  kind: Kind<TView, TSource>,
  options: Accessor<unknown>,
  client: Accessor<QueryClient>,
) => Connection<TView, TSource>

/** Whether a boundary waits for this query. */
export function suspends(view: View): boolean {
  return view.options.suspense !== false && view.isAwaited()
}
