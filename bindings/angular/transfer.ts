// How a client's data gets from a server's application to the browser's.
import {
  ApplicationRef,
  EnvironmentInjector,
  inject,
  InjectionToken,
  Injector,
  makeStateKey,
  PLATFORM_ID,
  TransferState,
  type StateKey,
} from '@angular/core'
import { hydrate, type DehydratedQuery, type QueryClient } from '../../core/index.js'
import { send } from './server.js'
import { decode } from './wire.js'

/** Angular's builder sets it to `false` for the browser, whose bundle then has no server code. */
declare const ngServerMode: boolean | undefined

/** Numbers an application's clients: the root's is 0, and the routes' follow as they are made. */
const NUMBER_OF = /* @__PURE__ */ new InjectionToken('sigquery client numbers', {
  factory() {
    const root = inject(Injector)
    let routes = 0
    return (injector: Injector) => (injector === root ? 0 : ++routes)
  },
})

/** The client that this injector is to use for `given`, set up to send or receive its data. */
export function withTransfer(given: QueryClient): QueryClient {
  const injector = inject(Injector)
  // Components come and go in no fixed order, so theirs couldn't be told apart in the browser.
  const key =
    injector instanceof EnvironmentInjector
      ? makeStateKey<unknown[]>(`sigquery${inject(NUMBER_OF)(injector)}`)
      : undefined
  if ((typeof ngServerMode === 'undefined' || ngServerMode) && inject(PLATFORM_ID) === 'server') {
    return send(given, key)
  }
  if (key) receive(given, key)
  return given
}

function receive(client: QueryClient, key: StateKey<unknown[]>): void {
  const transferState = inject(TransferState)
  const queries = decode(transferState.get(key, [])) as DehydratedQuery[]
  if (queries.length === 0) return
  transferState.remove(key)
  hydrate(client, { queries })

  const entries = new Set(queries.map(({ queryHash }) => client.getQueryCache().get(queryHash)))
  const stopVouching = client.vouch.plug((query) => entries.has(query))
  const application = inject(ApplicationRef)
  // Not at once: while its providers are being made, an application has no pending work yet.
  void Promise.resolve()
    .then(() => application.whenStable())
    .then(stopVouching)
}
