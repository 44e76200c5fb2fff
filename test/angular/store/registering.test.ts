import {
  createNgModule,
  EnvironmentInjector,
  inject,
  Injectable,
  InjectionToken,
  NgModule,
} from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { firstValueFrom, of, throwError } from 'rxjs'
import { provideQueryClient, QueryClient } from 'sigquery/angular'
import { provideStores, QueryStore, StoreQuery, StoreService } from 'sigquery/angular/store'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { takeLogs } from '../../support/console.js'
import { childInjector, setUp } from '../stage.js'
import { boom, collect, pass, start } from './stage.js'

const GREETING = new InjectionToken('greeting', { factory: () => 'Hello' })
const TWICE = expect.stringMatching(/the store "\w+" is registered twice/)

describe('registerStore', () => {
  test('keeps the first store of a key, with its data, and warns', async () => {
    const { stores, asked, load, data } = start()
    await load(1)
    stores.registerStore({ key: 'a', prefetch: true, query: () => of('second') })
    stores.reload('a')
    await pass()
    expect([takeLogs(), asked, data()]).toEqual([[TWICE], [1, 1], 1])
  })

  test('is undone by unregisterStore, which cancels and completes', async () => {
    const { stores, asked, requests } = start({ prefetch: true })
    const seen = collect(stores.select('a', String))
    await pass()
    stores.fetch('a', 1)
    expect(stores.has('a')).toBe(true)
    stores.unregisterStore('a')
    await pass()
    expect([stores.has('a'), requests[0]!.observed]).toEqual([false, false])
    expect([asked, seen]).toEqual([[undefined], ['none', 'complete']])
  })

  test("is undone by the application's end", async () => {
    const { client, requests } = start({ prefetch: true })
    await pass()
    TestBed.resetTestingModule()
    expect([requests[0]!.observed, client.getQueryCache().getAll()]).toEqual([false, []])
  })

  test("lets a signal go on to the key's next store", async () => {
    const { stores, register, load, data } = start()
    expect(data()).toBe('none')
    stores.unregisterStore('a')
    register()
    await load(1)
    expect(data()).toBe(1)
  })

  test.each([
    [{ key: 1 }, 'the key of a store is 1'],
    [{ query: undefined }, 'query of the store "b" is undefined'],
    [{ query: of(1), staticStore: true }, 'query of the store "b" is an object'],
    [{ query: undefined, staticStore: true, prefetch: true }, 'Give the store a query'],
    [{ prefetch: { id: 1 } }, 'Pass true, or { param }'],
    [{ prefetch: { param: 1 }, paramToCachingKey: () => JSON.parse('{') }, 'JSON'],
    [{ caching: -1 }, 'caching of the store "b" is -1'],
    [{ caching: true }, 'caching of the store "b" is true'],
    [{ refetchInterval: '5' }, 'refetchInterval is "5"'],
    [{ retryDelay: NaN }, 'retryDelay is NaN'],
    [{ staleModeDuration: NaN }, 'staleModeDuration is NaN'],
  ])('refuses %o, and leaves nothing behind', (bad, message) => {
    const client = setUp()
    const stores = TestBed.inject(QueryStore)
    const options = { key: 'b', query: () => of(1), ...bad }
    expect(() => stores.registerStore(options as never)).toThrow(message)
    expect([stores.has('b'), client.getQueryCache().getAll()]).toEqual([false, []])
  })
})

test.each([
  'fetch',
  'reload',
  'mutate',
  'reset',
  'select',
  'status',
  'selectSignal',
  'statusSignal',
  'unregisterStore',
] as const)('%s lists the known keys for an unknown one', (method) => {
  const { stores } = start()
  stores.registerStore({ key: 'b', staticStore: true })
  expect(() => Reflect.apply(stores[method], stores, ['c'])).toThrow(/"c".*Known keys: "a", "b"\./)
})

test('a missing client gets an error that names its provider', () => {
  expect(() => TestBed.inject(QueryStore)).toThrow('provideQueryClient')
})

describe('provideStores', () => {
  const greeting = provideStores(() => {
    const text = inject(GREETING)
    return [{ key: 'greeting', prefetch: true, query: () => of(text) }]
  })

  test('registers for an application, from a factory that may inject', async () => {
    setUp(
      greeting,
      provideStores(() => ({ key: 'theme', staticStore: true })),
    )
    const stores = TestBed.inject(QueryStore)
    await pass()
    expect([stores.selectSignal('greeting')(), stores.has('theme')]).toEqual(['Hello', true])
  })

  @NgModule({ providers: [greeting] })
  class Feature {}

  test.each([
    ['a route', () => childInjector(greeting as never)],
    ['an NgModule', () => createNgModule(Feature, TestBed.inject(EnvironmentInjector))],
  ])('registers for as long as %s lives', (_, create) => {
    setUp()
    const stores = TestBed.inject(QueryStore)
    const owner = create()
    expect(stores.has('greeting')).toBe(true)
    owner.destroy()
    expect(stores.has('greeting')).toBe(false)
  })

  test('keeps a store until the last who registered it is gone, as a hot reload needs', () => {
    setUp()
    const stores = TestBed.inject(QueryStore)
    const old = childInjector(greeting as never)
    stores.mutate('greeting', 'Hi')
    const reloaded = childInjector(greeting as never)
    old.destroy()
    expect([takeLogs(), stores.selectSignal('greeting')()]).toEqual([[TWICE], 'Hi'])
    reloaded.destroy()
    expect(stores.has('greeting')).toBe(false)
  })

  test('takes no later store of the same key with it', () => {
    setUp()
    const stores = TestBed.inject(QueryStore)
    const route = childInjector(greeting as never)
    stores.unregisterStore('greeting')
    stores.registerStore({ key: 'greeting', staticStore: true })
    route.destroy()
    expect(stores.has('greeting')).toBe(true)
  })

  test("uses a route's own client, if the route lists QueryStore", async () => {
    const client = new QueryClient()
    childInjector(provideQueryClient(client), QueryStore, greeting as never)
    await pass()
    expect(client.getQueryData(['QueryStore', 'greeting'])).toBe('Hello')
  })

  test('refuses options in place of a factory', () => {
    expect(() => provideStores([] as never)).toThrow('Pass a function')
  })
})

describe('the decorators', () => {
  @StoreService()
  class Greeter {
    readonly #greeting = inject(GREETING)
    readonly text = inject(QueryStore).selectSignal('greeting')

    @StoreQuery({ key: 'greeting', initState: '', retry: 0 })
    greet(name: string) {
      return name ? of(`${this.#greeting} ${name}`) : throwError(() => boom)
    }
  }

  test('register before the fields are set, and make a call of the method a fetch', async () => {
    setUp()
    const greeter = TestBed.inject(Greeter)
    greeter.greet('Ada')
    expect(greeter.text()).toBe('')
    await pass()
    expect([greeter.text(), greeter instanceof Greeter, Greeter.name]).toEqual([
      'Hello Ada',
      true,
      'Greeter',
    ])
  })

  test("have the method give the store's next outcome", async () => {
    setUp()
    const greeter = TestBed.inject(Greeter)
    const outcomes = ['Ada', 'Bo'].map((name) => collect(greeter.greet(name)))
    await pass()
    expect(outcomes).toEqual([
      ['Hello Bo', 'complete'],
      ['Hello Bo', 'complete'],
    ])
    await expect(firstValueFrom(greeter.greet(''))).rejects.toBe(boom)
  })

  test("end the stores with the service's injector", () => {
    setUp()
    const injector = childInjector(Greeter, { provide: GREETING, useValue: 'Hei' })
    injector.get(Greeter)
    expect(TestBed.inject(QueryStore).has('greeting')).toBe(true)
    injector.destroy()
    expect(TestBed.inject(QueryStore).has('greeting')).toBe(false)
  })

  @StoreService()
  @Injectable({ providedIn: 'root' })
  class Eager {
    constructor(readonly stores: QueryStore) {
      this.double(2)
    }

    @StoreQuery({ key: 'double' })
    double(count: number) {
      return of(count * 2)
    }

    @StoreQuery({ key: 'known', prefetch: true })
    known() {
      return of(this.stores.has('double'))
    }
  }

  test('allow @Injectable, constructor parameters, a call in the constructor and prefetch', async () => {
    setUp()
    const { stores } = TestBed.inject(Eager)
    await pass()
    expect(['double', 'known'].map((key) => stores.selectSignal(key)())).toEqual([4, true])
  })

  @StoreService()
  class Heir extends Eager {
    @StoreQuery({ key: 'double' })
    override double(count: number) {
      return of(count * 20)
    }
  }

  test("register an inherited store once, with the subclass's method if it has one", async () => {
    setUp()
    const { stores } = TestBed.inject(Heir)
    await pass()
    expect(['double', 'known'].map((key) => stores.selectSignal(key)())).toEqual([40, true])
  })

  test('work as standard decorators too', async () => {
    const { outputText } = ts.transpileModule(
      `@StoreService() class Echo { @StoreQuery({ key: 'echo' }) say(word) { return of(word) } }`,
      { compilerOptions: { target: ts.ScriptTarget.ES2022, experimentalDecorators: false } },
    )
    const define = new Function('StoreService', 'StoreQuery', 'of', `${outputText}; return Echo`)
    setUp()
    const seen = collect(TestBed.inject<any>(define(StoreService, StoreQuery, of)).say('Hei'))
    await pass()
    expect(seen).toEqual(['Hei', 'complete'])
  })

  test('name @StoreService when it is missing, or the method has lost its instance', () => {
    class Plain {
      @StoreQuery({ key: 'plain' })
      load() {
        return of(1)
      }
    }
    const { load } = new Plain()
    expect(() => new Plain().load()).toThrow('Put @StoreService() on its class')
    expect(load).toThrow('call it on an instance')
  })
})
