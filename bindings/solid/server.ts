import type { AnyView, Kind } from '../../core/hosting/index.js'
import { noop, type EntityId, type QueryClient } from '../../core/index.js'
import type { Connection } from './connect.js'
import { send, stateToSend, type Page } from './page.js'
import type { Accessor } from './runtime.js'
import { ServerLink } from './server-link.js'

/** What the hooks and the provider do on a server. Each takes a hydration id, as in the browser. */
export class Server {
  readonly #currentPage: () => Page | undefined

  constructor(currentPage: () => Page | undefined) {
    this.#currentPage = currentPage
  }

  connect<TView extends AnyView>(
    kind: Kind<TView>,
    options: Accessor<object>,
    client: QueryClient,
  ): Connection<TView> {
    return new ServerLink(this.#currentPage(), kind, options, client)
  }

  /**
   * An accessor of `read`. A count is sent, since the browser's differs though its data doesn't. So is
   * that the shell lacked a row, which the browser may have by the time it hydrates.
   */
  report<T>(read: () => T): Accessor<T> {
    const page = this.#currentPage()
    const id = page?.nextId()
    return () => {
      const value = read()
      const mayDiffer = value === undefined ? !page?.isInBoundary() : typeof value === 'number'
      if (page?.isAsync && mayDiffer) send(page, `${id} value`, () => [value])
      return value
    }
  }

  /**
   * Has `read` wait, in a boundary, for the answers that may bring a row which it doesn't know. Solid 2
   * renders again only what has waited, and would send the row's place empty beside its query's data.
   */
  awaitingRows<T>(
    read: (client: QueryClient, options?: { id?: EntityId | null }) => T,
  ): typeof read {
    const page = this.#currentPage()
    return (client, options) => {
      const row = read(client, options)
      if (row || options?.id == null || !page?.isAsync || !page.isInBoundary()) return row
      // Only those that a hook of this render watches reach the browser.
      const answers = client
        .getQueryCache()
        .findAll({ fetchStatus: 'fetching', type: 'active' })
        .flatMap((query) => (query.options.entities && query.promise) || [])
      if (answers.length > 0) page.waitFor(Promise.race(answers).catch(noop))
      return row
    }
  }

  /**
   * Sends the outcome of each `client.query` that the provider's children make as they render, as a
   * route's preload does. The browser will make the same calls.
   */
  sendPreloads(client: QueryClient, isBelowProvider: () => boolean): void {
    const home = this.#currentPage()
    if (!home) return
    const id = home.nextId()
    const unplug = client.relay.plug((query, { queryHash }) => {
      const page = isBelowProvider() && this.#currentPage()
      if (!page || !(page.isAsync || query.isFetched())) return false
      const state = (): unknown => stateToSend(page, client, query)
      // The fetch starts once this plug has answered.
      const answer = (): unknown =>
        Promise.resolve()
          .then(() => query.fetcher.wait('attempt').catch(noop))
          .then(state)
      // A boundary runs the preload again with each answer, and a failure would never stand.
      return !send(page, `${id} ${queryHash}`, page.isAsync ? answer : state) && query.isFetched()
    })
    home.onCleanup(unplug)
  }
}
