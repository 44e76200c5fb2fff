import { computed, DestroyRef, inject, Injectable, signal, type Signal } from '@angular/core'
import { QueryStore as PlainQueryStore, sharing, type Selector } from '../../store/query-store.js'
import type { StoreKey, StoreStatus } from '../../store/types.js'
import { contextOf } from '../context.js'
import { injectStoreHost } from './host.js'

/**
 * Named stores of server data, for services written in RxJS. Each shows the answer for the param
 * that it was last asked to fetch. `TStores` maps each key to its data.
 *
 * @example
 * readonly #stores = inject<QueryStore<{ country: Country | null }>>(QueryStore)
 * readonly capital$ = this.#stores.select('country', (country) => country?.capital)
 *
 * show(code: string) {
 *   this.#stores.fetch('country', code)
 * }
 */
@Injectable({ providedIn: 'root' })
export class QueryStore<
  TStores extends object = Record<string, unknown>,
> extends PlainQueryStore<TStores> {
  /** Changes when a key gets a new store. */
  readonly #arrivals: Signal<number>

  constructor() {
    const arrivals = signal(0)
    const onRegister = (): void => arrivals.update((count) => count + 1)
    super(contextOf('QueryStore').client, { ...injectStoreHost(), onRegister })
    this.#arrivals = arrivals
    inject(DestroyRef).onDestroy(() => this.destroy())
  }

  /** The data, as a signal. */
  selectSignal<TKey extends StoreKey<TStores>>(key: TKey): Signal<TStores[TKey]>
  /** What `selector` takes from the data, as a signal. */
  selectSignal<TKey extends StoreKey<TStores>, TResult>(
    key: TKey,
    selector: (data: TStores[TKey]) => TResult,
  ): Signal<TResult>
  selectSignal(key: StoreKey<TStores>, selector?: Selector): Signal<unknown> {
    const status = this.statusSignal(key)
    const data = computed(() => status().data)
    if (!selector) return data
    const select = sharing(selector)
    return computed(() => select(data()))
  }

  /** The status, as a signal. A signal can't complete, so it goes on to the key's next store. */
  statusSignal<TKey extends StoreKey<TStores>>(key: TKey): Signal<StoreStatus<TStores[TKey]>>
  statusSignal(key: string): Signal<StoreStatus> {
    let store = this.storeOf(key)
    return computed(() => {
      if (this.has(key)) store = this.storeOf(key)
      // Not before, or each new store would wake the signals of all the others.
      if (store.feed.isClosed()) this.#arrivals()
      return store.feed.status()
    })
  }
}
