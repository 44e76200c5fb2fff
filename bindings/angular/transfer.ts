// How a client's data gets from a server's application to the browser's.
import { inject, InjectionToken, PLATFORM_ID } from '@angular/core'
import { mistake } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { receive } from './browser.js'
import { queryFeature, type QueryFeature } from './features.js'
import { send } from './server.js'

/** Angular's builder sets it to `false` for the browser, whose bundle then has no server code. */
declare const ngServerMode: boolean | undefined

/** What an injector's client is known by on both sides. Only the root has one by itself. */
const ID = /* @__PURE__ */ new InjectionToken('sigquery transfer id', { factory: () => '' })

/**
 * Has the data of a route's or a component's own client travel with a server-rendered page. It goes
 * to the browser's client with the same `id`, which no other client in the application may have.
 *
 * @example
 * { path: 'north', providers: [provideQueryClient(() => new QueryClient(), withTransferId('north'))] }
 */
export function withTransferId(id: string): QueryFeature<'TransferId'> {
  if (typeof id !== 'string' || !id) throw mistake('the transfer id', id, 'Pass a name.')
  return queryFeature('TransferId', [{ provide: ID, useValue: id }])
}

/** The client that this injector is to use for `given`, set up to send or receive its data. */
export function withTransfer(given: QueryClient): QueryClient {
  // Nothing else tells clients apart: a guard may lead the browser to another route at the same URL.
  const id = inject(ID, { self: true, optional: true })
  if ((typeof ngServerMode === 'undefined' || ngServerMode) && inject(PLATFORM_ID) === 'server') {
    return send(given, id)
  }
  if (id !== null) receive(given, id)
  return given
}
