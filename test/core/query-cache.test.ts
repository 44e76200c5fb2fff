import { signal } from '@preact/signals-core'
import {
  CancelledError,
  createIsFetching,
  dehydrate,
  hashKey,
  hydrate,
  onlineManager,
  Query,
  QueryCache,
  type QueryCacheNotifyEvent,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  atEnd,
  boom,
  client,
  counter,
  entry,
  eventsOf,
  failing,
  live,
  lookAway,
  MINUTE,
  newClient,
  otherClient,
  pass,
  queryKey,
  remote,
  START,
  watch,
} from './harness.js'

describe('events', () => {
  test("tell a query's life, from its first watcher to its collection", async () => {
    const events = eventsOf(client.getQueryCache())
    const api = remote()
    onlineManager.setOnline(false)
    const query = await live({ queryFn: api, retry: 1 })
    expect(events()).toEqual(['added', 'observerAdded', 'fetch', 'pause'])
    onlineManager.setOnline(true)
    await pass()
    await api.fail()
    await pass(1000)
    await api.fail()
    expect(events()).toEqual(['continue', 'failed', 'error'])
    client.setQueryData(queryKey, 1)
    void client.invalidateQueries()
    await api.answer(2)
    expect(events()).toEqual(['success', 'invalidate', 'fetch', 'success'])
    query.stop()
    await pass(5 * MINUTE)
    expect(events()).toEqual(['observerRemoved', 'removed'])
  })

  test('come at once, with the entry already changed, until the listener leaves', () => {
    const heard: unknown[] = []
    const stop = client
      .getQueryCache()
      .subscribe((event) => heard.push([event, event.query.state.data]))
    client.setQueryData(queryKey, 1, { updatedAt: 5 })
    stop()
    client.setQueryData(queryKey, 2)
    const action = { type: 'success', data: 1, dataUpdatedAt: 5, manual: true }
    expect(heard).toEqual([
      [{ type: 'added', query: entry() }, undefined],
      [{ type: 'updated', query: entry(), action }, 1],
    ])
  })

  test('tell of a watched entry that is cleared and comes back, once each', async () => {
    await live({ queryFn: counter() })
    const events = eventsOf(client.getQueryCache())
    client.clear()
    client.removeQueries()
    expect(events()).toEqual(['removed'])
    client.setQueryData(queryKey, 1)
    expect(events()).toEqual(['added', 'success'])
  })

  test('may be answered by a cancel, before the queryFn is called', async () => {
    const queryFn = counter()
    const cancelEach = (event: QueryCacheNotifyEvent) =>
      event.type === 'updated' &&
      event.action.type === 'fetch' &&
      event.query.cancel({ revert: true })
    atEnd(client.getQueryCache().subscribe(cancelEach))
    await expect(client.query({ queryKey, queryFn })).rejects.toBeInstanceOf(CancelledError)
    expect(queryFn).not.toHaveBeenCalled()
  })

  test.each([
    [true, 'setState'],
    [false, 'error'],
  ])('tell of a cancel with revert %s as %s', async (revert, action) => {
    await live({ queryFn: remote() })
    const events = eventsOf(client.getQueryCache())
    await client.cancelQueries({}, { revert })
    await pass()
    expect(events()).toEqual([action])
  })

  test('tell of one invalidation of data that is invalidated twice', () => {
    client.setQueryData(queryKey, 1)
    const events = eventsOf(client.getQueryCache())
    void client.invalidateQueries()
    void client.invalidateQueries()
    expect(events()).toEqual(['invalidate'])
  })
})

test('the callbacks run once a fetch, after its retries, and not for a write or a cancel', async () => {
  const calls: unknown[][] = []
  const note =
    (name: string) =>
    (...args: unknown[]) =>
      calls.push([name, ...args])
  const config = { onSuccess: note('success'), onError: note('error'), onSettled: note('settled') }
  newClient({ queryCache: new QueryCache(config) })
  const queryFn = failing().mockResolvedValueOnce('data' as never)
  await Promise.all([live({ queryFn }), live({ queryFn })])
  client.setQueryData(queryKey, 'written')
  void client.refetchQueries()
  void client.cancelQueries()
  void client.refetchQueries()
  await pass(MINUTE)
  expect(calls).toEqual([
    ['success', 'data', entry()],
    ['settled', 'data', null, entry()],
    ['error', boom, entry()],
    ['settled', 'written', boom, entry()],
  ])
})

test('a key has one entry, which find, get and build all give', () => {
  const cache = client.getQueryCache()
  client.setQueryData([...queryKey, 'longer'], 1)
  expect(cache.find({ queryKey })).toBeUndefined()
  const query = cache.build(client, { queryKey })
  cache.add(new Query({ client, queryKey, queryHash: query.queryHash }))
  expect(cache.build(client, { queryKey })).toBe(query)
  expect(cache.find({ queryKey })).toBe(query)
  expect(cache.get(hashKey(queryKey))).toBe(query)
  expect(cache.find({ queryKey, exact: false })).toBe(cache.getAll()[0])
})

test('nothing that is done to a removed entry reaches its successor', () => {
  client.setQueryData(queryKey, 'old')
  const old = entry()
  client.getQueryCache().remove(old)
  client.setQueryData(queryKey, 'new')
  client.getQueryCache().remove(old)
  old.setOptions({ tags: ['late'] })
  old.setData('late')
  expect([client.getQueryData(queryKey), client.getQueriesData({ tags: ['late'] })]).toEqual([
    'new',
    [],
  ])
})

describe('an entry', () => {
  test('has its key, options and whole state', async () => {
    const meta = { note: 1 }
    await client.query({ queryKey, queryFn: counter(), meta, gcTime: 5 })
    expect(entry()).toMatchObject({
      queryKey,
      queryHash: '["key"]',
      meta,
      gcTime: 5,
      options: { meta },
    })
    expect(entry().state).toEqual({
      data: 1,
      dataUpdateCount: 1,
      dataUpdatedAt: START,
      error: null,
      errorUpdateCount: 0,
      errorUpdatedAt: 0,
      fetchFailureCount: 0,
      fetchFailureReason: null,
      fetchMeta: null,
      fetchStatus: 'idle',
      isInvalidated: false,
      status: 'success',
    })
  })

  test.each([
    [{}, 'isActive isFetched isStale'],
    [{ staleTime: 1 }, 'isActive isFetched'],
    [{ staleTime: 'static' }, 'isActive isFetched isStatic'],
    [{ enabled: false }, 'isDisabled'],
  ] as const)('read with %o answers yes to %s', async (options, answers) => {
    await live({ queryFn: counter(), ...options })
    const questions = ['isActive', 'isDisabled', 'isFetched', 'isStale', 'isStatic'] as const
    expect(questions.filter((name) => entry()[name]()).join(' ')).toBe(answers)
  })

  test('without readers is stale only when invalidated, or by a given time', async () => {
    client.setQueryData(queryKey, 1)
    await pass(10)
    expect([entry().isStale(), entry().isStaleByTime(10), entry().isStaleByTime(11)]).toEqual([
      false,
      true,
      false,
    ])
    entry().invalidate()
    expect(entry().isStale()).toBe(true)
  })

  test('fetches with given options, and has the promise meanwhile', async () => {
    const query = client.getQueryCache().build(client, { queryKey })
    const answers = [query.fetch({ queryFn: counter() }), query.fetch(), query.promise]
    expect(await Promise.all(answers)).toEqual([1, 1, 1])
    expect(query.promise).toBeUndefined()
  })

  test('has a promise that may be left unhandled', async () => {
    const unhandled = vi.fn()
    process.once('unhandledRejection', unhandled)
    atEnd(() => process.off('unhandledRejection', unhandled))
    void client.prefetchQuery({ queryKey, queryFn: failing() })
    expect(entry().promise).toBeInstanceOf(Promise)
    await pass()
    expect(unhandled).not.toHaveBeenCalled()
  })

  test('tells its readers of setData, setState and reset', async () => {
    const query = await live({ enabled: false, initialData: 0 })
    entry().setData(1)
    entry().setState({ data: 2 })
    entry().reset()
    expect(query.seen).toEqual([0, 1, 2, 0])
  })

  test('shows its readers a state that is assigned to it', async () => {
    const query = await live({ enabled: false, initialData: 0 })
    entry().state = { ...entry().state, data: 1 }
    expect(query.seen).toEqual([0, 1])
  })

  test('lists its readers, each with its options and result', async () => {
    await live({ queryFn: counter(), select: String, staleTime: 5 })
    const [reader] = entry().observers
    expect([reader!.options.staleTime, reader!.getCurrentResult().data]).toEqual([5, '1'])
  })

  test('is refetched on focus by the reader that wants it', async () => {
    const query = await live({ queryFn: () => 'eager' })
    await live({ queryFn: () => 'lazy', refetchOnWindowFocus: false })
    await lookAway()
    expect(query.seen).toEqual([undefined, 'eager', 'lazy', 'eager'])
  })

  test('has its fetch wrapped by a persister, which is asked even offline', async () => {
    onlineManager.setOnline(false)
    const persister = vi.fn(async (queryFn, context) => ['stored', await queryFn(context)])
    const query = await live({ queryFn: counter(), persister })
    expect(query.data.value).toEqual(['stored', 1])
    expect(persister.mock.lastCall!.slice(1)).toMatchObject([
      { queryKey },
      { queryHash: '["key"]' },
    ])
  })
})

test('createIsFetching follows the fetches and its filter, and starts nothing', async () => {
  const prefix = signal('a')
  const all = watch(createIsFetching(client))
  const some = watch(createIsFetching(client, () => ({ queryKey: [prefix.value] })))
  const api = remote()
  for (const id of 'ab') void client.prefetchQuery({ queryKey: [id], queryFn: api })
  await api.answer(1, 0)
  prefix.value = 'b'
  client.clear()
  expect(all.seen).toEqual([0, 1, 2, 1, 0])
  expect(some.seen).toEqual([0, 1, 0, 1, 0])
})

test.each(['success', 'error'])(
  'an entry has one promise for a fetch, and still has it during the %s event',
  async (type) => {
    const api = remote()
    await live({ queryFn: api, retry: false })
    const { promise } = entry()
    const heard: unknown[] = []
    client.getQueryCache().subscribe(({ action, query }: any) => {
      if (action?.type === type) heard.push(query.promise)
    })
    await (type === 'success' ? api.answer(1) : api.fail())
    expect([promise, entry().promise]).toEqual([expect.any(Promise), undefined])
    expect(heard).toHaveLength(1)
    expect(heard[0]).toBe(promise)
  },
)

test('no two entries or mutations have a state object in common', () => {
  const server = otherClient()
  server.getMutationCache().build(server, {}).state.isPaused = true
  const sent = dehydrate(server)
  const states = [client, otherClient()].flatMap((each) => {
    hydrate(each, sent)
    const query = each.getQueryCache().build(each, { queryKey })
    const mutations = each.getMutationCache()
    mutations.build(each, {})
    return [query.state, query.resetState, ...mutations.getAll().map(({ state }) => state)]
  })
  expect(new Set(states).size).toBe(8)
  expect(client.getMutationCache().getAll()[1]!.state.isPaused).toBe(false)
})
