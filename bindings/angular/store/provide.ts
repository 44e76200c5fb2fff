import {
  DestroyRef,
  inject,
  provideEnvironmentInitializer,
  type EnvironmentProviders,
} from '@angular/core'
import { mistake } from '../../../core/hosting/index.js'
import { QueryStore } from './query-store.js'
import type { StoreKey, StoreOptions } from '../../store/types.js'

type OptionsOfAny<TStores> = {
  [TKey in StoreKey<TStores>]: StoreOptions<TStores[TKey], unknown, TKey>
}[StoreKey<TStores>]

/**
 * Registers stores for as long as an application, a route or an NgModule lives. `factory` may
 * `inject`.
 *
 * @example
 * provideStores<Stores>(() => {
 *   const http = inject(HttpClient)
 *   return [{ key: 'countries', initState: [], query: () => http.get<Country[]>('/api/countries') }]
 * })
 */
export function provideStores<TStores extends object = Record<string, unknown>>(
  factory: () => NoInfer<OptionsOfAny<TStores> | readonly OptionsOfAny<TStores>[]>,
): EnvironmentProviders {
  if (typeof factory !== 'function') {
    throw mistake('the argument of provideStores', factory, 'Pass a function that returns options.')
  }
  return provideEnvironmentInitializer(() => holdStores([factory()].flat() as StoreOptions[]))
}

/** Registers stores until the current injector is destroyed. */
export function holdStores(list: readonly StoreOptions[]): void {
  const stores = inject(QueryStore)
  const life = inject(DestroyRef)
  for (const options of list) life.onDestroy(stores.hold(options))
}
