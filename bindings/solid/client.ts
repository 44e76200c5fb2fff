import { mistake } from '../../core/base/faults.js'
import type { QueryClient } from '../../core/index.js'
import type { Accessor, Runtime } from './runtime.js'

/** The client that a hook was given, or else the provider's. */
export function clientOf(solid: Runtime, given?: Accessor<QueryClient>): Accessor<QueryClient> {
  const provided = solid.providedClient()
  const remedy =
    'Wrap the app in <QueryClientProvider client={…}>, or pass () => client to the hook.'
  if (given ? typeof given !== 'function' : !provided) throw mistake('the client', given, remedy)
  return () => {
    const client = given?.() ?? provided?.()
    if (!client?.getQueryCache) throw mistake('the client', client, remedy)
    return client
  }
}
