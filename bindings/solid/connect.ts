import { mistake } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import type { Connection, Followable, Kind } from './connection.js'
import { Link } from './link.js'
import type { Accessor, Runtime } from './runtime.js'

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

/** Connects a hook to its client, for as long as the current owner lives. */
export function connect<TView, TSource extends Followable<TView>>(
  solid: Runtime,
  kind: Kind<TView, TSource>,
  options: Accessor<unknown>,
  given?: Accessor<QueryClient>,
): Connection<TView, TSource> {
  if (typeof options !== 'function') {
    throw mistake('options', options, 'Pass an accessor: () => ({ … }).')
  }
  const client = clientOf(solid, given)
  return solid.serve ? solid.serve(kind, options, client) : new Link(solid, kind, options, client)
}
