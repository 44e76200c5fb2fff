import { hearNetwork } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { answerPreloads } from './hydration.js'
import type { Accessor, Runtime } from './runtime.js'

/** What a provider does for its client, beside handing it down. Gives the value for the context. */
export function provide(solid: Runtime, client: Accessor<QueryClient>): Accessor<QueryClient> {
  if (solid.server) {
    solid.server.sendPreloads(client(), () => solid.providedClient() === client)
    return client
  }
  const id = solid.hydrationId()
  if (id) solid.onEnd(answerPreloads(solid, id, solid.untrack(client)))
  solid.effect(() => solid.onEnd(hearNetwork(client())))
  return client
}
