import { environmentManager, onlineManager } from '../base/environment.js'
import { noop } from '../base/faults.js'
import type { QueryClient } from '../client/query-client.js'

/**
 * For a provider: hears of the network until the returned function is called. The network's state
 * is known only from its changes, so one that is lost before the first request would go unseen.
 */
export function hearNetwork(client?: QueryClient): () => void {
  // A server may never end what it provides.
  if (environmentManager.isServer()) return noop
  return onlineManager.subscribe(() => void client?.resumePausedMutations())
}
