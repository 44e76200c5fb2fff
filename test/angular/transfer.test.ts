// The way from a server's application to a browser's, without the pages.
import { Component, inject, PendingTasks, PLATFORM_ID, TransferState } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import fc from 'fast-check'
import { BehaviorSubject } from 'rxjs'
import {
  injectQuery,
  provideQueryClient,
  QueryClient,
  withTransferId,
  type QueryClientConfig,
  type QueryFeatures,
} from 'sigquery/angular'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { takeLogs } from '../support/console.js'
import { cached, childInjector, inContext, whenStable } from './stage.js'

afterEach(() => void vi.useRealTimers())

const MINUTE = 60_000

const routeClient = (...features: QueryFeatures[]) =>
  childInjector(provideQueryClient(() => new QueryClient(), ...features)).get(QueryClient)

/** Runs `onServer`, and then starts the application of a browser that has loaded the page. */
async function travel(onServer: (client: QueryClient) => unknown, config?: QueryClientConfig) {
  const start = (platform: string) =>
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        provideQueryClient(() => new QueryClient(config)),
        { provide: PLATFORM_ID, useValue: platform },
      ],
    })
  await onServer(start('server').inject(QueryClient))
  const sent = JSON.parse(TestBed.inject(TransferState).toJson())
  const state = start('browser').inject(TransferState)
  for (const [key, value] of Object.entries(sent)) state.set(key as never, value as never)
}

test('stale data from the server is asked for again only once the page has settled', async () => {
  await travel((client) => client.setQueryData(['a'], 'sent'))
  const client = TestBed.inject(QueryClient)
  const options = { queryKey: ['a'], queryFn: vi.fn(async () => 'fetched') }
  const prefetched = client.fetchQuery(options)
  const query = inContext(() => injectQuery(() => options))
  expect([query.data(), query.fetchStatus(), await prefetched]).toEqual(['sent', 'idle', 'sent'])
  await whenStable()
  expect(options.queryFn).not.toHaveBeenCalled()

  await expect.poll(() => client.fetchQuery(options)).toBe('fetched')
})

test('a stream that was open on the server is opened again', async () => {
  const options = (value: string) => () => ({
    queryKey: ['a'],
    queryFn: () => new BehaviorSubject(value),
  })
  await travel(() => (inContext(() => injectQuery(options('sent'))), whenStable()))
  const query = inContext(() => injectQuery(options('live')))
  expect(query.data()).toBe('sent')
  await whenStable()
  expect(query.data()).toBe('live')
})

test("a route's client gets its own data, even if it is made before the root's", async () => {
  await travel((client) => {
    client.setQueryData(['a'], 'root')
    routeClient(withTransferId('shop')).setQueryData(['a'], 'route')
  })
  const clients = [routeClient(withTransferId('shop')), TestBed.inject(QueryClient)]
  expect(clients.map((client) => client.getQueryData(['a']))).toEqual(['route', 'root'])
})

test("a route's client gets nothing of another's, with or without an id", async () => {
  await travel(() => {
    routeClient(withTransferId('north')).setQueryData(['a'], 'north')
    routeClient().setQueryData(['a'], 'nameless')
  })
  expect(TestBed.inject(TransferState).toJson()).not.toContain('nameless')
  const clients = [routeClient(withTransferId('south')), routeClient(), TestBed.inject(QueryClient)]
  expect(clients.flatMap((client) => client.getQueriesData({}))).toEqual([])
})

test('of two clients with one id, neither travels', async () => {
  await travel(() => {
    for (const shop of ['north', 'south'])
      routeClient(withTransferId('shop')).setQueryData(['a'], shop)
  })
  expect(takeLogs()).toContainEqual(expect.stringContaining('two clients have the transfer id'))
  expect(routeClient(withTransferId('shop')).getQueriesData({})).toEqual([])
  expect(() => withTransferId('')).toThrow('the transfer id is "". Pass a name.')
})

@Component({
  template: '',
  providers: [provideQueryClient(() => new QueryClient(), withTransferId('widget'))],
})
class Widget {
  readonly client = inject(QueryClient)
}

test("a component's client travels under its id", async () => {
  const client = () => TestBed.createComponent(Widget).componentInstance.client
  await travel(() => client().setQueryData(['a'], 'sent'))
  expect(client().getQueryData(['a'])).toBe('sent')
})

test('a query with meta.transfer false stays behind', async () => {
  await travel(async (client) => {
    await client.query({ queryKey: ['open'], queryFn: () => 'a' })
    await client.query({ queryKey: ['me'], queryFn: () => 'b', meta: { transfer: false } })
  })
  expect(TestBed.inject(QueryClient).getQueriesData({})).toEqual([[['open'], 'a']])
})

test('on a server, what a resolver has fetched is fetched again only after an invalidation', async () => {
  await travel(async (client) => {
    const options = { queryKey: ['a'], queryFn: vi.fn(async () => 'fetched') }
    await client.query(options)
    const query = inContext(() => injectQuery(() => options))
    expect(query.fetchStatus()).toBe('idle')
    await whenStable()
    expect(options.queryFn).toHaveBeenCalledOnce()
    await client.invalidateQueries()
    expect(options.queryFn).toHaveBeenCalledTimes(2)
  })
})

describe('once the application is stable', () => {
  test.each([
    ['new and stale', 5000, {}, 'sent'],
    ["new, under 'always'", 0, { refetchOnMount: 'always', staleTime: Infinity }, 'fetched'],
    ['old and stale', MINUTE, {}, 'fetched'],
    ['old and fresh', MINUTE, { staleTime: 2 * MINUTE }, 'sent'],
    ["old, under a function's 'always'", MINUTE, { refetchOnMount: () => 'always' }, 'fetched'],
    ['old, under refetchOnMount: false', MINUTE, { refetchOnMount: false }, 'sent'],
    ['old and disabled', MINUTE, { enabled: false }, 'sent'],
    ['old and static', MINUTE, { staleTime: 'static' }, 'sent'],
  ])('data that is %s is refetched only if it must be', async (_, age, more: object, expected) => {
    await travel((client) => client.setQueryData(['a'], 'sent'))
    vi.useFakeTimers({ now: Date.now() + age })
    const finishStarting = TestBed.inject(PendingTasks).add()
    const queryFn = vi.fn(async () => 'fetched')
    const read = () => injectQuery(() => ({ queryKey: ['a'], queryFn, ...more }))
    const [query] = [inContext(read), inContext(read)]
    await vi.advanceTimersByTimeAsync(100)
    expect([query.data(), query.fetchStatus()]).toEqual(['sent', 'idle'])

    finishStarting()
    await vi.advanceTimersByTimeAsync(100)
    expect(query.data()).toBe(expected)
    expect(queryFn).toHaveBeenCalledTimes(expected === 'sent' ? 0 : 1)
  })

  test.each([
    ['has been fetched meanwhile', (client: QueryClient) => client.refetchQueries(), 1],
    ['has been cleared', (client: QueryClient) => client.clear(), 0],
  ])("old data that %s isn't fetched for its age", async (_, act, requests) => {
    await travel((client) => client.setQueryData(['a'], 'sent'))
    vi.useFakeTimers({ now: Date.now() + MINUTE })
    const finishStarting = TestBed.inject(PendingTasks).add()
    const queryFn = vi.fn(async () => 'fetched')
    inContext(() => injectQuery(() => ({ queryKey: ['a'], queryFn })))
    TestBed.tick()
    await act(TestBed.inject(QueryClient))
    finishStarting()
    await vi.advanceTimersByTimeAsync(100)
    expect(queryFn).toHaveBeenCalledTimes(requests)
  })
})

test('what the server sent outlasts gcTime until a reader has had it', async () => {
  await travel((client) => client.setQueryData(['a'], 'sent'))
  vi.useFakeTimers()
  const client = TestBed.inject(QueryClient)
  await client.ensureQueryData(cached('a'))
  await vi.advanceTimersByTimeAsync(60 * MINUTE)

  const injector = childInjector()
  expect(injectQuery(() => cached('a'), { injector }).data()).toBe('sent')
  TestBed.tick()
  injector.destroy()
  await vi.advanceTimersByTimeAsync(5 * MINUTE)
  expect(client.getQueryCache().getAll()).toEqual([])
})

test('a client that a route provides again is sent once', async () => {
  await travel((client) => {
    client.setQueryData(['a'], 'sent')
    expect(childInjector(provideQueryClient(client)).get(QueryClient)).toBe(client)
  })
  expect(
    TestBed.inject(TransferState)
      .toJson()
      .match(/"sent"/g),
  ).toHaveLength(1)
})

test("the client's own serializers and filter apply", async () => {
  await travel(
    (client) =>
      ['open', 'private'].map((key) =>
        client.setQueryData([key], new URL('https://example.invalid/')),
      ),
    {
      defaultOptions: {
        dehydrate: {
          serializeData: String,
          shouldDehydrateQuery: ({ queryKey }) => queryKey[0] === 'open',
        },
        hydrate: { deserializeData: (text) => new URL(text) },
      },
    },
  )
  expect(TestBed.inject(QueryClient).getQueriesData({})).toEqual([[['open'], expect.any(URL)]])
})

test('keys and data arrive as they were, with all that JSON would lose', async () => {
  const values = fc.sample(
    fc.anything({
      key: fc.constantFrom('$', 'a', '__proto__', 'toJSON'),
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      values: [fc.string(), fc.integer(), fc.constantFrom(null, undefined, true, NaN, Infinity)],
    }),
    { seed: 1, numRuns: 300 },
  )
  const data = [...values, { $: ['date', 0] }, new Date(NaN), { gone: undefined }, [undefined], -0]
  const queryKey = ['a', 1n, new Date(0)]
  await travel((client) => client.setQueryData(queryKey, data))
  expect(TestBed.inject(QueryClient).getQueriesData({ queryKey })).toEqual([[queryKey, data]])
  const arrived = TestBed.inject(QueryClient).getQueryData<unknown[]>(queryKey)!
  expect(arrived.slice(-3)).toStrictEqual(data.slice(-3))
})
