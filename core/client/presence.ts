import { focusManager, onlineManager } from '../base/environment.js'
import type { QueryClient } from './query-client.js'

/**
 * Connects a client to focus and network events for as long as anything holds it: a watched entry,
 * a fetch, a mutation or `mount`. An idle client is thus referenced by nothing global.
 */
export class Presence {
  readonly #client: QueryClient
  #holders = 0
  #disconnect: (() => void)[] = []

  constructor(client: QueryClient) {
    this.#client = client
  }

  hold(): void {
    if (this.#holders++ === 0) this.#connect()
  }

  release(): void {
    if (--this.#holders > 0) return
    for (const disconnect of this.#disconnect) disconnect()
    this.#client.scheduler.setInUse(false)
  }

  #connect(): void {
    const client = this.#client
    // Connecting may bring news that is older than this holder, and so is none to it.
    let isConnected = false
    const on = (event: 'onFocus' | 'onOnline') => async (isBack: boolean) => {
      if (!isBack || !isConnected) return
      client.scheduler.checkCalendar()
      // Mutations go first, so that the refetches see what they changed.
      await client.resumePausedMutations()
      client.commands.run(() => client.getQueryCache()[event]())
    }
    this.#disconnect = [
      focusManager.subscribe(on('onFocus')),
      onlineManager.subscribe(on('onOnline')),
    ]
    isConnected = true
    client.scheduler.setInUse(true)
  }
}
