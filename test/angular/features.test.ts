import {
  Component,
  inject,
  InjectionToken,
  PLATFORM_ID,
  signal,
  type Provider,
} from '@angular/core'
import { TestBed } from '@angular/core/testing'
import {
  injectIsRestoring,
  injectQuery,
  provideIsRestoring,
  provideQueryClient,
  QueryClient,
  queryFeature,
  withPersistence,
} from 'sigquery/angular'
import { persist } from 'sigquery/offline'
import { expect, onTestFinished, test, vi } from 'vitest'
import { childInjector, inContext, setUp, whenStable } from './stage.js'

const NAME = new InjectionToken<string>('name')
const newClient = () => new QueryClient()
const start = (...providers: Provider[]) =>
  TestBed.resetTestingModule().configureTestingModule({ providers })

test("a feature's providers go beside the client's", () => {
  start(provideQueryClient(newClient, queryFeature('Name', [{ provide: NAME, useValue: 'Ada' }])))
  expect(TestBed.inject(NAME)).toBe('Ada')
})

test('what one application has stored answers the first query of the next', async () => {
  onTestFinished(() => localStorage.clear())
  const queryFn = vi.fn(async () => 'fetched')
  const visit = () => {
    const stored = withPersistence((client) => persist(client, { storage: localStorage }))
    start(provideQueryClient(newClient, stored))
    return inContext(() => injectQuery(() => ({ queryKey: ['a'], queryFn, staleTime: Infinity })))
  }
  visit()
  await whenStable()
  TestBed.resetTestingModule()
  await expect.poll(() => JSON.stringify({ ...localStorage })).toContain('fetched')

  const query = visit()
  await whenStable()
  expect(query.data()).toBe('fetched')
  expect(queryFn).toHaveBeenCalledOnce()
})

test('persistence starts with its injector, may inject, and stops with it', () => {
  const [started, stop] = [vi.fn(), vi.fn()]
  start({ provide: NAME, useValue: 'Ada' })
  const feature = withPersistence((client) => (started(client, inject(NAME)), { stop }))
  const route = childInjector(provideQueryClient(newClient, feature))
  expect(started).toHaveBeenCalledExactlyOnceWith(route.get(QueryClient), 'Ada')
  expect(stop).not.toHaveBeenCalled()
  route.destroy()
  expect(stop).toHaveBeenCalledOnce()
})

const startInComponent = vi.fn(() => ({ stop() {} }))

@Component({
  template: '',
  providers: [provideQueryClient(newClient, withPersistence(startInComponent))],
})
class WithOwnClient {
  readonly client = inject(QueryClient)
}

test('a feature is for its own client alone, be that of a component', () => {
  const startInRoot = vi.fn(() => ({ stop() {} }))
  start(provideQueryClient(newClient, withPersistence(startInRoot)))
  childInjector(provideQueryClient(newClient)).get(QueryClient)
  const { client } = TestBed.createComponent(WithOwnClient).componentInstance
  expect(startInRoot).toHaveBeenCalledOnce()
  expect(startInComponent).toHaveBeenCalledExactlyOnceWith(client)
})

test('a server neither persists nor waits for a restoration', () => {
  const started = vi.fn()
  start(provideQueryClient(newClient, withPersistence(started)), provideIsRestoring(signal(true)), {
    provide: PLATFORM_ID,
    useValue: 'server',
  })
  expect(inContext(injectIsRestoring)()).toBe(false)
  expect(started).not.toHaveBeenCalled()
})

test("queries wait for as long as the application's own persister is restoring", async () => {
  const isRestoring = signal(true)
  setUp(provideIsRestoring(isRestoring))
  const queryFn = vi.fn(async () => 'fetched')
  const query = inContext(() => injectQuery(() => ({ queryKey: ['a'], queryFn })))
  const shown = inContext(injectIsRestoring)
  TestBed.tick()
  expect([shown(), query.fetchStatus()]).toEqual([true, 'idle'])

  isRestoring.set(false)
  await whenStable()
  expect([shown(), query.data()]).toEqual([false, 'fetched'])
})

test('a mistake in a feature is named, with its remedy', () => {
  expect(() => provideQueryClient(newClient, withPersistence as never)).toThrow(
    /a feature of provideQueryClient is a function/,
  )
  expect(() => withPersistence({ storage: localStorage } as never)).toThrow(/\(client\) => persist/)
  start(provideQueryClient(newClient, withPersistence((() => {}) as never)))
  expect(() => TestBed.inject(QueryClient)).toThrow(/result of withPersistence's function/)
})
