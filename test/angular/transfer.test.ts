// The way from a server's application to a browser's, without the pages.
import { PLATFORM_ID, TransferState } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import fc from 'fast-check'
import { BehaviorSubject } from 'rxjs'
import {
  injectQuery,
  provideQueryClient,
  QueryClient,
  type QueryClientConfig,
} from 'sigquery/angular'
import { expect, test, vi } from 'vitest'
import { childInjector, inContext, whenStable } from './stage.js'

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
  const routeClient = () =>
    childInjector(provideQueryClient(() => new QueryClient())).get(QueryClient)
  await travel((client) => {
    client.setQueryData(['a'], 'root')
    routeClient().setQueryData(['a'], 'route')
  })
  const clients = [routeClient(), TestBed.inject(QueryClient)]
  expect(clients.map((client) => client.getQueryData(['a']))).toEqual(['route', 'root'])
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
  const data = [...values, { $: ['date', 0] }, new Date(NaN)]
  const queryKey = ['a', 1n, new Date(0)]
  await travel((client) => client.setQueryData(queryKey, data))
  expect(TestBed.inject(QueryClient).getQueriesData({ queryKey })).toEqual([[queryKey, data]])
})
