import * as tanstack from '@tanstack/query-core'
import * as sigquery from 'sigquery'
import { createInfiniteQuery, dehydrate, dehydrateQuery, hydrate } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { takeLogs } from '../support/console.js'
import {
  atEnd,
  boom,
  cachedKeys,
  client,
  counter,
  entry,
  failing,
  live,
  newClient,
  otherClient,
  pass,
  queryKey,
  remote,
  START,
  started,
} from './harness.js'
import { append, edit, numbered } from './readers.js'

const everything = { shouldDehydrateQuery: () => true, shouldDehydrateMutation: () => true }
const overTheWire = (state: unknown) => JSON.parse(JSON.stringify(state))

/** The state of another client, whose one query got `data` at `updatedAt`. */
function sent(data: unknown, updatedAt = Date.now()) {
  const server = otherClient()
  server.setQueryData(queryKey, data, { updatedAt })
  return dehydrate(server)
}

/** The state of another client, whose one query awaits `api`. */
function sentPending(api: () => unknown, options?: sigquery.DehydrateOptions) {
  const server = otherClient()
  void server.prefetchQuery({ queryKey, queryFn: api })
  return dehydrate(server, { ...everything, ...options })
}

const libraries = { sigquery, tanstack: tanstack as unknown as typeof sigquery }

describe.each([
  ['sigquery', 'sigquery'],
  ['sigquery', 'tanstack'],
  ['tanstack', 'sigquery'],
] as const)('from %s to %s', (fromName, toName) => {
  const [from, to] = [libraries[fromName], libraries[toName]]
  const clients = () => [new from.QueryClient(), new to.QueryClient()] as const

  test('a query arrives with its state and meta, and serves without a request', async () => {
    const [server, browser] = clients()
    const options = { queryKey: ['key', { b: 1, a: 2 }], queryFn: counter(), staleTime: 100 }
    await server.prefetchQuery({ ...options, meta: { note: 1 } })
    await pass(99)
    to.hydrate(browser, overTheWire(from.dehydrate(server)))
    const { state, meta } = browser.getQueryCache().find(options)!
    expect([state, meta]).toEqual([server.getQueryState(options.queryKey), { note: 1 }])
    expect(await browser.query(options)).toBe(1)
    await pass(1)
    expect(await browser.query(options)).toBe(2)
  })

  test('pages arrive, and are refetched as pages', async () => {
    const [server, browser] = clients()
    const queryFn = counter()
    await server.prefetchInfiniteQuery({ queryKey, queryFn, ...numbered, pages: 2 })
    const queries = { queryFn, ...numbered }
    to.hydrate(browser, overTheWire(from.dehydrate(server)), { defaultOptions: { queries } })
    await browser.refetchQueries()
    expect(browser.getQueryData(queryKey)).toEqual({ pages: [3, 4], pageParams: [0, 1] })
  })

  test('a pending query is awaited in place of a request', async () => {
    const [server, browser] = clients()
    const api = remote()
    void server.prefetchQuery({ queryKey, queryFn: api })
    to.hydrate(browser, from.dehydrate(server, everything))
    const caller = browser.query({ queryKey, queryFn: api })
    await api.answer('data')
    expect([await caller, api.mock.calls.length]).toEqual(['data', 1])
  })

  test('paused mutations go on in their order, and are not prepared again', async () => {
    const [server, browser] = clients()
    const [api, onMutate, onSuccess] = [remote(), vi.fn(() => 'prepared'), vi.fn()]
    const options = { mutationKey: ['save'], scope: { id: 'series' }, meta: { note: 1 }, onMutate }
    from.onlineManager.setOnline(false)
    for (const name of 'ab')
      void new from.MutationObserver<0, Error, string>(server, options).mutate(name)
    await pass()
    const state = overTheWire(from.dehydrate(server))
    server.clear()
    from.onlineManager.setOnline(true)

    browser.setMutationDefaults(['save'], { mutationFn: api, onMutate, onSuccess })
    to.hydrate(browser, state)
    void browser.resumePausedMutations()
    await pass()
    await api.answer(1)
    await api.answer(2)
    expect(onSuccess.mock.calls).toMatchObject([
      [1, 'a', 'prepared', { meta: { note: 1 } }],
      [2, 'b', 'prepared', { meta: { note: 1 } }],
    ])
    expect(onMutate).toHaveBeenCalledTimes(2)
  })
})

describe('dehydrate', () => {
  async function populate(library: typeof sigquery) {
    const server = new library.QueryClient()
    atEnd(() => server.clear())
    await server.prefetchQuery({ queryKey: ['good'], queryFn: counter(), meta: { note: 1 } })
    await server.prefetchQuery({ queryKey: ['bad'], queryFn: failing() })
    await server.prefetchInfiniteQuery({ queryKey: ['pages'], queryFn: counter(), ...numbered })
    await new library.MutationObserver(server, { mutationFn: counter() }).mutate()
    return server
  }

  test.each([undefined, everything])("gives TanStack Query's state (%#)", async (options) => {
    const [ours, theirs] = await Promise.all(
      Object.values(libraries).map(async (library) =>
        library.dehydrate(await populate(library), options),
      ),
    )
    expect(ours).toStrictEqual(theirs)
    expect([ours!.queries.length, ours!.mutations.length]).toEqual(options ? [3, 1] : [2, 0])
  })

  test('takes its options from the client, unless it is given others', async () => {
    newClient({ defaultOptions: { dehydrate: { ...everything, serializeData: String } } })
    client.getQueryCache().build(client, { queryKey: ['empty'] })
    client.getMutationCache().build(client, {})
    client.setQueryData(queryKey, 1)
    const dataOf = (state: sigquery.DehydratedState) =>
      state.queries.map((query) => query.state.data)
    expect([dataOf(dehydrate(client)), dehydrate(client).mutations.length]).toEqual([
      [undefined, '1'],
      1,
    ])
    const shouldDehydrateQuery = sigquery.defaultShouldDehydrateQuery
    expect(dataOf(dehydrate(client, { shouldDehydrateQuery, serializeData: (n) => -n }))).toEqual([
      -1,
    ])
    expect(dehydrateQuery(entry()).state.data).toBe(1)
  })

  test('leaves out a query that has only an optimistic edit', async () => {
    await edit('draft')
    expect(dehydrate(client).queries).toEqual([])
  })

  test.each([
    [undefined, 'redacted'],
    [(error: unknown) => error !== boom, 'boom'],
  ])(
    'with shouldRedactErrors %s, a pending query fails as "%s"',
    async (shouldRedactErrors, message) => {
      const { queries } = sentPending(failing(), { shouldRedactErrors })
      await expect(queries[0]!.promise).rejects.toThrow(message)
      // What the browser may not see goes to the server's log.
      expect(takeLogs()).toEqual(message === 'boom' ? [] : [expect.stringContaining('boom')])
    },
  )
})

describe('hydrate', () => {
  test.each([
    [-1, 'local'],
    [0, 'local'],
    [1, 'sent'],
  ])('of data that is %d ms newer leaves the %s data', async (lead, data) => {
    const query = await live({ queryFn: () => 'local' })
    hydrate(client, sent('sent', START + lead))
    expect(query.data.value).toBe(data)
  })

  test('keeps the identity of equal data', async () => {
    const query = await live({ queryFn: () => [{ id: 1 }] })
    hydrate(client, sent([{ id: 1 }], START + 1))
    expect([query.seen.length, query.dataUpdatedAt.value]).toEqual([2, START + 1])
  })

  test("takes no fetch status from the other side, and leaves this side's", async () => {
    const state = sent('sent')
    state.queries[0]!.state.fetchStatus = 'fetching'
    hydrate(client, state)
    expect(client.isFetching()).toBe(0)
    const query = await live({ queryFn: remote() })
    hydrate(client, sent('newer', START + 1))
    expect([query.data.value, query.isFetching.value]).toEqual(['newer', true])
  })

  test('ends an invalidation, unless its refetch is still under way', async () => {
    const query = await live({ queryFn: remote(), initialData: 0, staleTime: Infinity })
    void client.invalidateQueries()
    hydrate(client, sent(1, START + 1))
    await client.cancelQueries()
    expect([query.data.value, query.isStale.value]).toEqual([1, true])
    hydrate(client, sent(2, START + 2))
    expect(query.isStale.value).toBe(false)
  })

  test('does not apply a succeeded edit to data that came after it', async () => {
    const query = await live({ enabled: false, initialData: [] })
    await edit(append('pending'))
    await (await edit(append('done'))).answer('ok')
    hydrate(client, sent(['saved'], START + 1))
    expect(query.data.value).toEqual(['saved', 'pending'])
  })

  test("takes its options from the client's defaults, and from its own", async () => {
    const hydration = {
      deserializeData: Number,
      queries: { gcTime: 9, retry: 1 },
      mutations: { retry: 1 },
    }
    newClient({ defaultOptions: { hydrate: hydration } })
    const mutations = [{ state: { status: 'idle' } as never }]
    hydrate(
      client,
      { ...sent('5'), mutations },
      { defaultOptions: { queries: { retry: 2 }, mutations: { gcTime: 8 } } },
    )
    expect([entry().state.data, entry().options.retry]).toEqual([5, 2])
    expect(client.getMutationCache().getAll()[0]!.options).toMatchObject({ retry: 1, gcTime: 8 })
    hydrate(client, sent('6', START + 1), { defaultOptions: { deserializeData: BigInt } })
    expect(entry().state.data).toBe(6n)
    await pass(9)
    expect(cachedKeys()).toEqual([])
  })

  test.each([undefined, null, 'text', {}])('ignores %o', (state) => {
    hydrate(client, state as never)
    expect(cachedKeys()).toEqual([])
  })
})

describe('the promise of a pending query', () => {
  test('goes through serializeData and deserializeData', async () => {
    const state = sentPending(counter(), { serializeData: (n) => `<${n}>` })
    hydrate(client, state, { defaultOptions: { deserializeData: (text) => [text] } })
    await pass()
    expect(client.getQueryData(queryKey)).toEqual(['<1>'])
  })

  test("that fails is retried with this side's queryFn", async () => {
    const api = remote()
    hydrate(client, sentPending(api))
    const query = await live({ queryFn: counter() })
    await api.fail()
    await pass(1000)
    expect(query.data.value).toBe(1)
    expect(takeLogs()).toEqual([expect.stringContaining('boom')])
  })

  test.each(['infinite', undefined] as const)(
    'that fails is retried as pages by an infinite reader, if its type was sent as %s',
    async (queryType) => {
      const api = remote()
      const state = sentPending(api, { shouldRedactErrors: () => false })
      hydrate(client, { queries: [{ ...state.queries[0]!, queryType }] })
      const feed = await started(
        createInfiniteQuery(client, {
          queryKey,
          queryFn: async ({ pageParam }) => `page ${pageParam}`,
          initialPageParam: 4,
          getNextPageParam: () => null,
        }),
      )
      await api.fail()
      await pass(1000)
      expect(feed.data.value).toEqual({ pages: ['page 4'], pageParams: [4] })
    },
  )

  test('that has its answer already gives it at once', () => {
    const state = sentPending(remote())
    state.queries[0]!.promise = { then: (take: (data: string) => void) => take('data') } as never
    hydrate(client, state)
    expect(entry().state).toMatchObject({
      status: 'success',
      data: 'data',
      fetchStatus: 'idle',
      dataUpdatedAt: START,
    })
  })

  test.each([
    [-1, 'sent'],
    [1, 'local'],
  ])('over data from %d ms after it was sent leaves the %s data', async (lead, data) => {
    const api = remote()
    client.setQueryData(queryKey, 'local', { updatedAt: START + lead })
    hydrate(client, sentPending(api))
    expect(client.getQueryData(queryKey)).toBe('local')
    await api.answer('sent')
    expect(client.getQueryData(queryKey)).toBe(data)
  })

  test('does not meet an invalidation that came after it was sent', async () => {
    const api = remote()
    hydrate(client, sentPending(api))
    const query = await live({ queryFn: counter() })
    void client.invalidateQueries()
    await api.answer('sent')
    expect(query.data.value).toBe(1)
  })
})
