// What `provideQueryClient` takes after its client.
import {
  DestroyRef,
  effect,
  ENVIRONMENT_INITIALIZER,
  inject,
  InjectionToken,
  NgZone,
  PLATFORM_ID,
  untracked,
  type Provider,
  type Signal,
} from '@angular/core'
import { mistake } from '../../core/hosting/index.js'
import { QueryClient } from '../../core/index.js'

/** Something that comes with a client. Its members are named as those of Angular's own features. */
export interface QueryFeature<TKind extends string = string> {
  ɵkind: TKind
  ɵproviders: Provider[]
}

/** What `withDevtools` gives. */
export type DevtoolsFeature = QueryFeature<'Devtools'>

/** What `withPersistence` gives. */
export type PersistQueryClientFeature = QueryFeature<'PersistQueryClient'>

/** Any feature. */
export type QueryFeatures = QueryFeature

/** Makes a feature of your own. Its providers go beside the client's. */
export function queryFeature<TKind extends string>(
  kind: TKind,
  providers: Provider[],
): QueryFeature<TKind> {
  return { ɵkind: kind, ɵproviders: providers }
}

type Start = (client: QueryClient) => void

/** What is to be done with an injector's client, before anything else can use it. */
export const STARTS = /* @__PURE__ */ new InjectionToken<Start[]>('sigquery features')

/** A feature that starts with its client, in an injection context, and never on a server. */
export function browserFeature<TKind extends string>(
  kind: TKind,
  start: Start,
): QueryFeature<TKind> {
  return queryFeature(kind, [
    { provide: STARTS, multi: true, useValue: inBrowser(start) },
    // Otherwise the feature would wait for the first query.
    atStart(() => inject(QueryClient)),
  ])
}

/**
 * Keeps the client in a store, from before its first query until its injector is destroyed. `start`
 * may `inject`, and is not called on a server.
 *
 * @example
 * provideQueryClient(
 *   () => new QueryClient(),
 *   withPersistence((client) => persist(client, { storage: indexedDbStorage('my-app') })),
 * )
 */
export function withPersistence(
  // The application brings `persist`, so that no other has to install and resolve its libraries.
  start: (client: QueryClient) => { stop(): void },
): PersistQueryClientFeature {
  const remedy = 'Pass (client) => persist(client, { storage }).'
  if (typeof start !== 'function') throw mistake('the argument of withPersistence', start, remedy)
  return browserFeature('PersistQueryClient', (client) => {
    const persistence = inject(NgZone).runOutsideAngular(() => start(client))
    if (typeof persistence?.stop !== 'function') {
      throw mistake("the result of withPersistence's function", persistence, remedy)
    }
    inject(DestroyRef).onDestroy(() => persistence.stop())
  })
}

/**
 * For a persister of your own, in the providers of an application or a route. While `isRestoring`
 * is true in a browser, the client's readers wait rather than fetch, and so does `client.query`.
 */
export function provideIsRestoring(isRestoring: Signal<boolean>): Provider {
  return atStart(
    inBrowser(() => {
      const { restoring } = inject(QueryClient)
      let isHeld = false
      const hold = (isWanted: boolean): void => {
        if (isWanted === isHeld) return
        isHeld = isWanted
        if (isWanted) restoring.begin()
        else restoring.end()
      }
      // At once, for a guard or a resolver may ask before the first effect runs.
      hold(untracked(isRestoring))
      effect(() => hold(isRestoring()))
      inject(DestroyRef).onDestroy(() => hold(false))
    }),
  )
}

function inBrowser<TArgs extends unknown[]>(task: (...args: TArgs) => void) {
  return (...args: TArgs): void => {
    if (inject(PLATFORM_ID) !== 'server') task(...args)
  }
}

/** Unlike `provideEnvironmentInitializer`, this is allowed among a component's providers. */
function atStart(task: () => unknown): Provider {
  return { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: task }
}
