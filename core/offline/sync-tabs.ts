import { environmentManager } from '../base/environment.js'
import { mistake, noop } from '../base/faults.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import { complainTo, openChannel } from './host.js'
import { Peer } from './peer.js'

/** The part of a `BroadcastChannel` that `syncTabs` uses. */
export interface TabChannel {
  /** Sends a copy of `message` to every other end, in order. */
  postMessage(message: unknown): void
  /** Starts to hear the messages of the other ends. */
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void
  /** Undoes `addEventListener`. */
  removeEventListener(type: 'message', listener: (event: { data: unknown }) => void): void
}

/** Options of `syncTabs`. */
export interface SyncTabsOptions {
  /** The name of a `BroadcastChannel`, or a channel of your own. Default `'sigquery'`. */
  channel?: string | TabChannel
  /** Hears of each value that can't be sent. Default: it is reported as an uncaught error is. */
  onError?: (error: Error) => void
}

/**
 * Shares a client's writes, answers, invalidations and removals with the other tabs on a channel,
 * until the returned function is called.
 *
 * @example
 * const stop = syncTabs(client, { channel: 'my-app' })
 */
export function syncTabs(client: QueryClient, options: SyncTabsOptions = {}): () => void {
  checkClient(client, 'syncTabs')
  if (!(options instanceof Object)) {
    throw mistake('the options of syncTabs', options, 'Pass { channel }.')
  }
  const { channel = 'sigquery' } = options
  const complain = complainTo(options.onError)
  if (typeof channel !== 'string') {
    if (typeof channel?.postMessage === 'function') return new Peer(client, channel, complain).stop
    throw mistake('channel', channel, 'Pass a name, or a BroadcastChannel.')
  }
  // On a server the other ends would be other people's requests.
  if (environmentManager.isServer()) return noop
  const opened = openChannel(channel)
  if (!opened) {
    complain('there is no BroadcastChannel, so tabs share nothing')
    return noop
  }
  const peer = new Peer(client, opened, complain)
  return () => {
    peer.stop()
    opened.close()
  }
}
