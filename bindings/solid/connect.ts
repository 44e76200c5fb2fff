import { mistake, type AnyView, type Kind } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { Link } from './link.js'
import type { Accessor, Runtime } from './runtime.js'
import type { ReconcileOf } from './store.js'

/** One call of a hook, in a browser or on a server: what its result reads from. */
export interface Connection<TView extends AnyView> {
  /** The reader, for the options as they are now. */
  reader(): TView['reader']
  /** The view that the running code sees, without tracking. */
  peek(): TView
  /** The value of `get`, which is the field `name`. A tracked read depends on that value alone. */
  read(name: string, get: (view: TView, name: string) => unknown, as?: ReconcileOf<TView>): unknown
  /** A query's data. A tracked read suspends while it is awaited, and throws its error. */
  data(): unknown
  /** An accessor of what `select` makes of `data`. */
  select(select: (data: unknown) => unknown): Accessor<unknown>
}

const REMEDY = 'Wrap the app in <QueryClientProvider client={…}>, or pass the hook () => client.'

/** The client that a hook was given, or else the provider's. */
export function clientOf(solid: Runtime, given?: Accessor<QueryClient>): Accessor<QueryClient> {
  const provided = solid.providedClient()
  if (given && typeof given !== 'function') throw mistake('the client', given, REMEDY)
  return () => {
    const client = given?.() ?? provided?.()
    if (!client?.getQueryCache) throw mistake('the client', client, REMEDY)
    return client
  }
}

export function checkOptions(options: Accessor<unknown>): void {
  if (typeof options === 'function') return
  throw mistake('options', options, 'Pass an accessor: () => ({ … }).')
}

/** Connects a hook to its client, for as long as the current owner lives. */
export function connect<TView extends AnyView>(
  solid: Runtime,
  kind: Kind<TView>,
  options: Accessor<object>,
  given?: Accessor<QueryClient>,
): Connection<TView> {
  checkOptions(options)
  const client = clientOf(solid, given)
  return solid.server
    ? solid.server.connect(kind, options, client())
    : new Link(solid, kind, options, client)
}
