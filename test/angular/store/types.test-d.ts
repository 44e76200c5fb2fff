import { inject, type Signal } from '@angular/core'
import { of, type Observable } from 'rxjs'
import type { SuspenseStatus } from 'sigquery/angular'
import {
  provideStores,
  QueryStore,
  StoreQuery,
  StoreService,
  type StoreStatus,
} from 'sigquery/angular/store'
import { expectTypeOf, test } from 'vitest'

interface Stores {
  names: string[]
  count: number | undefined
}

const stores = inject<QueryStore<Stores>>(QueryStore)

test('the map types each reader', () => {
  expectTypeOf(stores.select('names')).toEqualTypeOf<Observable<string[]>>()
  expectTypeOf(stores.select('names', (names) => names.length)).toEqualTypeOf<Observable<number>>()
  expectTypeOf(stores.selectSignal('count')).toEqualTypeOf<Signal<number | undefined>>()
  expectTypeOf(stores.selectSignal('count', (count) => !count)).toEqualTypeOf<Signal<boolean>>()
  expectTypeOf(stores.status('names')).toEqualTypeOf<Observable<StoreStatus<string[]>>>()
  expectTypeOf(stores.statusSignal('names')()).toExtend<SuspenseStatus<string[]>>()
})

test('the map types each action', () => {
  stores.mutate('names', (names) => [...names, 'Ada'])
  // @ts-expect-error The data is a list.
  stores.mutate('names', () => 'Ada')
  // @ts-expect-error There is no such store.
  stores.fetch('rivers')
})

test('options must fit their key, and their param', () => {
  const query = (id: number) => of([`${id}`])
  stores.registerStore({ key: 'count', staticStore: true })
  stores.registerStore({
    key: 'names',
    initState: [],
    query,
    paramToCachingKey: (id) => expectTypeOf(id).toBeNumber(),
  })
  // @ts-expect-error Its data is never undefined, so it needs initState.
  stores.registerStore({ key: 'names', query })
  // @ts-expect-error Only a static store needs no query.
  stores.registerStore({ key: 'count' })
  // @ts-expect-error A count is a number.
  stores.registerStore({ key: 'count', query })
  // @ts-expect-error The param is a number.
  stores.registerStore({ key: 'names', initState: [], query, prefetch: { param: 'one' } })
})

test('provideStores checks each item against its own key', () => {
  provideStores<Stores>(() => [
    { key: 'names', initState: [], query: (name: string) => of([name]) },
    { key: 'count', query: () => of(1) },
  ])
  // @ts-expect-error A count is a number.
  provideStores<Stores>(() => [{ key: 'count', query: () => of(['Ada']) }])
})

test('a decorated method keeps its type, and must be a query', () => {
  @StoreService()
  class Service {
    @StoreQuery({ key: 'names', paramToCachingKey: (name: string) => name.trim() })
    load(name: string) {
      return of([name])
    }

    // @ts-expect-error It must return an Observable.
    @StoreQuery({ key: 'count' })
    async count() {}

    // @ts-expect-error A store has one param.
    @StoreQuery({ key: 'count' })
    add(a: number, b: number) {
      return of(a + b)
    }
  }
  expectTypeOf(inject(Service).load).toEqualTypeOf<(name: string) => Observable<string[]>>()
})
