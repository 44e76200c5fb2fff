import {
  DestroyRef,
  ENVIRONMENT_INITIALIZER,
  inject,
  InjectionToken,
  NgZone,
  untracked,
  type Provider,
} from '@angular/core'
import { hearNetwork, mistake, untrackWith } from '../../core/hosting/index.js'
import { noop, QueryClient, timeoutManager } from '../../core/index.js'
import { contextOf } from './context.js'
import { STARTS, type QueryFeatures } from './features.js'
import { takeHttpEvent } from './progress.js'
import { holdStability } from './stability.js'
import { withTransfer } from './transfer.js'
import type { InjectQueryOptions } from './types.js'

type ClientSource = QueryClient | InjectionToken<QueryClient> | (() => QueryClient)

/**
 * Gives a client to an application, a route or a component: for the inject functions, and for
 * `inject(QueryClient)`. It takes the client, a token for it, or a function that may `inject`,
 * and then any features, such as `withDevtools()`.
 *
 * On a server, each request has a client of its own, and its data reaches the browser in the page.
 *
 * @example
 * bootstrapApplication(App, { providers: [provideQueryClient(() => new QueryClient())] })
 */
export function provideQueryClient(source: ClientSource, ...features: QueryFeatures[]): Provider[] {
  return [
    {
      provide: QueryClient,
      useFactory: () => untracked(() => connect(withTransfer(clientOf(source)))),
    },
    // The client is made only when it is first injected, and the network may go before that.
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: listen },
    ...features.map(providersOf),
  ]
}

/** The client, as `inject(QueryClient)` gives it. */
export function injectQueryClient(injection?: InjectQueryOptions): QueryClient {
  return contextOf('injectQueryClient', injection).client
}

function clientOf(source: ClientSource): QueryClient {
  const client =
    source instanceof InjectionToken
      ? inject(source)
      : typeof source === 'function'
        ? source()
        : source
  if (typeof client?.getQueryCache === 'function') return client
  throw mistake('the client of provideQueryClient', client, 'Pass () => new QueryClient().')
}

function providersOf(feature: QueryFeatures): Provider[] {
  if (feature?.ɵproviders) return feature.ɵproviders
  throw mistake('a feature of provideQueryClient', feature, 'Pass the result of a with…() call.')
}

function listen(client?: QueryClient): void {
  inject(DestroyRef).onDestroy(hearNetwork(client))
}

function connect(client: QueryClient): QueryClient {
  untrackWith(untracked)
  // zone.js counts each timer as unfinished work, be it a deadline of ours or one of a stream.
  const zone = inject(NgZone)
  const { scheduler } = client
  scheduler.launch = (task) => zone.runOutsideAngular(task)
  scheduler.timers = {
    setTimeout: (wake, delay) =>
      zone.runOutsideAngular(() => timeoutManager.setTimeout(wake, delay)),
    clearTimeout: timeoutManager.clearTimeout,
  }
  // A client that was filled before has its timer in the zone. A sooner deadline replaces that.
  scheduler.cancel(scheduler.add('gc', undefined, 0, noop))
  listen(client)
  client.interim.plug(takeHttpEvent)
  holdStability(client)
  for (const start of inject(STARTS, { self: true, optional: true }) ?? []) start(client)
  return client
}
