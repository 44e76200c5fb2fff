import { defer, distinctUntilChanged, map, type Observable } from 'rxjs'
import { mistake, transact } from '../../core/hosting/index.js'
import { replaceEqualDeep, type QueryClient } from '../../core/index.js'
import { plainHost, type StoreHost } from './host.js'
import { checkOptions, ROOT, type Call } from './options.js'
import { Store } from './store.js'
import type { StoreKey, StoreOptions, StoreStatus } from './types.js'

export type Selector = (data: unknown) => unknown

/**
 * Makes named stores of server data on `client`, for code that is written in RxJS. `TStores` maps
 * each key to its data.
 *
 * @example
 * const stores = createQueryStore<{ country: Country | null }>(client)
 * stores.registerStore({ key: 'country', initState: null, query: (code: string) => country$(code) })
 * stores.select('country').subscribe(render)
 * stores.fetch('country', 'NO')
 */
export function createQueryStore<TStores extends object = Record<string, unknown>>(
  client: QueryClient,
): QueryStore<TStores> {
  if (typeof client?.getQueryCache === 'function') return new QueryStore(client, plainHost)
  throw mistake('the client of createQueryStore', client, 'Pass a QueryClient.')
}

/** Named stores. Each shows the answer for the param that it was last asked to fetch. */
export class QueryStore<TStores extends object = Record<string, unknown>> {
  readonly #client: QueryClient
  readonly #host: StoreHost
  /** Each store, and how many registrations hold it. */
  readonly #registered = new Map<string, { store: Store; holders: number }>()
  /** The last call of each `keepAlive` store that is gone. */
  readonly #kept = new Map<string, Call | undefined>()
  readonly #subscriptions: (() => void)[]

  /** @internal */
  constructor(client: QueryClient, host: StoreHost) {
    this.#client = client
    this.#host = host
    const cache = client.getQueryCache()
    this.#subscriptions = [
      cache.orders.subscribe(({ type }) => type === 'clear' && this.#forget()),
      // One listener for all stores, or each event would cost as much as there are stores.
      cache.subscribe((event) => {
        const [root, key] = event.query.queryKey
        if (root === ROOT) this.#registered.get(key)?.store.history.hear(event)
      }),
    ]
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

  /** Removes every store, and lets go of the client. Don't use it after that. */
  destroy(): void {
    for (const key of this.#registered.keys()) this.#unregister(key)
    for (const unsubscribe of this.#subscriptions) unsubscribe()
  }

  /** Whether a store has this key. */
  has(key: string): boolean {
    return this.#registered.has(key)
  }

  /** Asks for the data of `param`. The last call of a tick wins, and cancels an older request. */
  fetch(key: StoreKey<TStores>, param?: unknown): void {
    this.storeOf(key).fetch({ param })
  }

  /** Fetches the last param again. Before the first `fetch`, it does nothing. */
  reload(key: StoreKey<TStores>): void {
    const store = this.storeOf(key)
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
    this.storeOf(key).mutate(updater)
  }

  /** Goes back to `initState`: it cancels the request, stops refetching and empties the cache. */
  reset(key: StoreKey<TStores>): void {
    this.storeOf(key).reset()
  }

  /** The data: at once, and on each change. It never errors. */
  select<TKey extends StoreKey<TStores>>(key: TKey): Observable<TStores[TKey]>
  /** What `selector` takes from the data: at once, and whenever its value changes. */
  select<TKey extends StoreKey<TStores>, TResult>(
    key: TKey,
    selector: (data: TStores[TKey]) => TResult,
  ): Observable<TResult>
  select(key: string, selector?: Selector): Observable<unknown> {
    const { data$ } = this.storeOf(key).feed
    if (!selector) return data$
    return defer(() => data$.pipe(map(sharing(selector)), distinctUntilChanged(Object.is)))
  }

  /** The status: at once, and on each change. It never errors. */
  status<TKey extends StoreKey<TStores>>(key: TKey): Observable<StoreStatus<TStores[TKey]>>
  status(key: string): Observable<StoreStatus> {
    return this.storeOf(key).feed.status$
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
    const store = new Store(this.#client, this.#host, options, this.#kept.get(key))
    const registration = { store, holders: 0 }
    this.#registered.set(key, registration)
    try {
      store.open()
      if (prefetch) store.fetch(prefetch === true ? { param: undefined } : prefetch)
    } catch (error) {
      this.#registered.delete(key)
      store.close()
      throw error
    }
    this.#kept.delete(key)
    this.#host.onRegister?.()
    return registration
  }

  #unregister(key: string): void {
    const store = this.storeOf(key)
    this.#registered.delete(key)
    if (store.options.keepAlive) this.#kept.set(key, store.last)
    store.close()
  }

  /** A param that outlived a logout would fetch the last user's data for the next. */
  #forget(): void {
    this.#kept.clear()
    transact(() => this.#registered.forEach(({ store }) => store.forget()))
  }

  /** @internal */
  protected storeOf(key: string): Store {
    const registration = this.#registered.get(key)
    if (registration) return registration.store
    const known = Array.from(this.#registered.keys(), (name) => `"${name}"`).join(', ') || 'none'
    throw mistake('the key', key, `No store has it: register one first. Known keys: ${known}.`)
  }
}

/** Makes `selector` keep the identity of each unchanged part of its results. */
export function sharing(selector: Selector): Selector {
  let last: unknown
  return (data) => (last = replaceEqualDeep(last, selector(data)))
}
