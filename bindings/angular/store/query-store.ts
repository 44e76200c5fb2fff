import {
  computed,
  DestroyRef,
  inject,
  Injectable,
  signal,
  untracked,
  type Signal,
} from '@angular/core'
import { defer, distinctUntilChanged, map, type Observable } from 'rxjs'
import { mistake, transact } from '../../../core/hosting/index.js'
import { replaceEqualDeep } from '../../../core/index.js'
import { contextOf } from '../context.js'
import { checkOptions, type Call } from './options.js'
import { Store } from './store.js'
import type { StoreKey, StoreOptions, StoreStatus } from './types.js'

type Selector = (data: unknown) => unknown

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
export class QueryStore<TStores extends object = Record<string, unknown>> {
  readonly #context = contextOf('QueryStore')
  /** Each store, and how many registrations hold it. */
  readonly #registered = new Map<string, { store: Store; holders: number }>()
  /** The last call of each `keepAlive` store that is gone. */
  readonly #kept = new Map<string, Call | undefined>()
  readonly #arrivals = signal(0)

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      for (const key of this.#registered.keys()) this.#unregister(key)
    })
  }

  /** Adds a store, until `unregisterStore`. If its key is taken, it warns and keeps the first. */
  registerStore<TKey extends StoreKey<TStores>, TParam = unknown>(
    options: { key: TKey } & StoreOptions<TStores[NoInfer<TKey>], TParam>,
  ): void {
    this.hold(options as StoreOptions)
  }

  /** Removes a store: its request is cancelled, and its Observables complete. */
  unregisterStore(key: StoreKey<TStores>): void {
    this.#unregister(key)
  }

  /** Whether a store has this key. */
  has(key: string): boolean {
    return this.#registered.has(key)
  }

  /** Asks for the data of `param`. The last call of a tick wins, and cancels an older request. */
  fetch(key: StoreKey<TStores>, param?: unknown): void {
    this.#get(key).fetch({ param })
  }

  /** Fetches the last param again. Before the first `fetch`, it does nothing. */
  reload(key: StoreKey<TStores>): void {
    const store = this.#get(key)
    if (store.last) store.fetch(store.last, true)
  }

  /** Changes the data on show, until the next answer. `undefined` writes nothing. */
  mutate<TKey extends StoreKey<TStores>>(
    key: TKey,
    updater: (data: TStores[TKey]) => TStores[TKey],
  ): void
  /** Replaces the data on show, until the next answer. */
  mutate<TKey extends StoreKey<TStores>>(key: TKey, data: TStores[TKey]): void
  mutate(key: string, updater: unknown): void {
    this.#get(key).mutate(updater)
  }

  /** Goes back to `initState`: it cancels the request, stops refetching and empties the cache. */
  reset(key: StoreKey<TStores>): void {
    this.#get(key).reset()
  }

  /** The data: at once, and on each change. It never errors. */
  select<TKey extends StoreKey<TStores>>(key: TKey): Observable<TStores[TKey]>
  /** What `selector` takes from the data: at once, and whenever its value changes. */
  select<TKey extends StoreKey<TStores>, TResult>(
    key: TKey,
    selector: (data: TStores[TKey]) => TResult,
  ): Observable<TResult>
  select(key: string, selector?: Selector): Observable<unknown> {
    const { data$ } = this.#get(key).feed
    if (!selector) return data$
    return defer(() => data$.pipe(map(sharing(selector)), distinctUntilChanged(Object.is)))
  }

  /** The status: at once, and on each change. It never errors. */
  status<TKey extends StoreKey<TStores>>(key: TKey): Observable<StoreStatus<TStores[TKey]>>
  status(key: string): Observable<StoreStatus> {
    return this.#get(key).feed.status$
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
    let store = this.#get(key)
    return computed(() => {
      this.#arrivals()
      store = this.#registered.get(key)?.store ?? store
      return store.feed.status()
    })
  }

  /**
   * @internal Registers a store, and gives the function that lets go of it. It stays while any
   * registration holds it: a hot reload may make the new service before it destroys the old.
   */
  hold(options: StoreOptions): () => void {
    checkOptions(options)
    const { key } = options
    if (this.has(key)) {
      console.warn(`sigquery: the store "${key}" is registered twice. The first one stays.`)
    }
    const registration = this.#registered.get(key) ?? transact(() => this.#register(options))
    registration.holders++
    return () => {
      const isLast = --registration.holders === 0
      if (isLast && this.#registered.get(key) === registration) this.#unregister(key)
    }
  }

  #register(options: StoreOptions) {
    const { key, prefetch } = options
    const store = new Store(this.#context, options, this.#kept.get(key))
    try {
      if (prefetch) store.fetch(prefetch === true ? { param: undefined } : prefetch)
    } catch (error) {
      store.close()
      throw error
    }
    const registration = { store, holders: 0 }
    this.#registered.set(key, registration)
    this.#kept.delete(key)
    untracked(() => this.#arrivals.update((count) => count + 1))
    return registration
  }

  #unregister(key: string): void {
    const store = this.#get(key)
    this.#registered.delete(key)
    if (store.options.keepAlive) this.#kept.set(key, store.last)
    store.close()
  }

  #get(key: string): Store {
    const registration = this.#registered.get(key)
    if (registration) return registration.store
    const known = Array.from(this.#registered.keys(), (name) => `"${name}"`).join(', ') || 'none'
    throw mistake('the key', key, `No store has it: register one first. Known keys: ${known}.`)
  }
}

/** Makes `selector` keep the identity of each unchanged part of its results. */
function sharing(selector: Selector): Selector {
  let last: unknown
  return (data) => (last = replaceEqualDeep(last, selector(data)))
}
