import {
  CancelledError,
  isCancelledError,
  onlineManager,
  skipToken,
  type FetchQueryOptions,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  boom,
  cachedKeys,
  client,
  counter,
  failing,
  live,
  MINUTE,
  pass,
  queryKey,
  remote,
  START,
  track,
  watch,
} from './harness.js'

describe.each(['query', 'fetchQuery'] as const)('%s', (method) => {
  const ask = (options: FetchQueryOptions) => (client[method] as typeof client.fetchQuery)(options)

  test('fetches unless the data is fresh', async () => {
    const options = { queryKey, queryFn: counter(), staleTime: 100 }
    const answers = []
    for (const wait of [0, 99, 1]) {
      await pass(wait)
      answers.push(await ask(options))
    }
    expect(answers).toEqual([1, 1, 2])
  })

  test.each([
    [Infinity, 1],
    ['static', 0],
    [() => 'static' as const, 0],
  ] as const)(
    'after an invalidation, with a staleTime of %s, gives %d',
    async (staleTime, data) => {
      client.setQueryData(queryKey, 0)
      await client.invalidateQueries()
      expect(await ask({ queryKey, queryFn: counter(), staleTime })).toBe(data)
    },
  )

  test('shares one request among its callers', async () => {
    const options = { queryKey, queryFn: counter() }
    expect(await Promise.all([ask(options), ask(options)])).toEqual([1, 1])
  })

  test.each([
    [undefined, 1],
    [2, 3],
  ])('with retry %s, rejects after %d attempts', async (retry, attempts) => {
    const queryFn = failing()
    const caller = track(ask({ queryKey, queryFn, retry }))
    await pass(MINUTE)
    expect([caller, queryFn.mock.calls.length]).toEqual([{ error: boom }, attempts])
  })
})

test('query selects from the answer and from the cache, and caches the whole', async () => {
  const options = { queryKey, queryFn: counter(), select: String, staleTime: MINUTE }
  expect([await client.query(options), await client.query(options)]).toEqual(['1', '1'])
  expect(client.getQueryData(queryKey)).toBe(1)
})

test('prefetchQuery fills the cache, and resolves with nothing either way', async () => {
  expect(await client.prefetchQuery({ queryKey, queryFn: counter() })).toBeUndefined()
  expect(await client.prefetchQuery({ queryKey, queryFn: failing() })).toBeUndefined()
  expect(client.getQueryState(queryKey)).toMatchObject({ data: 1, error: boom })
})

describe('ensureQueryData', () => {
  test.each([null, 0, false, ''])('takes a stale %o as data', async (data) => {
    const queryFn = vi.fn(() => data)
    await client.ensureQueryData({ queryKey, queryFn })
    expect(await client.ensureQueryData({ queryKey, queryFn })).toBe(data)
    expect(queryFn).toHaveBeenCalledOnce()
  })

  test.each([
    [0, 1],
    [MINUTE, 0],
  ])('with revalidateIfStale and a staleTime of %d leaves %d behind', async (staleTime, data) => {
    const options = { queryKey, queryFn: counter(10), initialData: 0, staleTime }
    expect(await client.ensureQueryData({ ...options, revalidateIfStale: true })).toBe(0)
    await pass(10)
    expect(client.getQueryData(queryKey)).toBe(data)
  })
})

describe('reads and writes', () => {
  test('a read, or a write of undefined, makes no entry', () => {
    expect([client.getQueryData(queryKey), client.getQueryState(queryKey)]).toEqual([
      undefined,
      undefined,
    ])
    client.setQueryData(queryKey, undefined)
    client.setQueriesData({ queryKey }, 1)
    expect(cachedKeys()).toEqual([])
  })

  test('an updater gets the data, and may decline with undefined', () => {
    expect(client.setQueryData<number>(queryKey, (count = 0) => count + 1)).toBe(1)
    expect(client.setQueryData<number>(queryKey, (count = 0) => count + 1)).toBe(2)
    expect(client.setQueryData(queryKey, () => undefined)).toBeUndefined()
    expect(client.getQueryState(queryKey)).toMatchObject({ data: 2, dataUpdateCount: 2 })
  })

  test('a write is dated now, or by updatedAt', () => {
    client.setQueryData(queryKey, 1)
    expect(client.getQueryState(queryKey)!.dataUpdatedAt).toBe(START)
    expect(client.setQueriesData({}, 2, { updatedAt: 5 })).toEqual([[queryKey, 2]])
    expect(client.getQueryState(queryKey)!.dataUpdatedAt).toBe(5)
  })

  test('a write clears the error, and leaves a fetch under way', async () => {
    const api = remote()
    const query = await live({ queryFn: api, initialData: 0, retry: false })
    await api.fail()
    void query.refetch()
    client.setQueryData(queryKey, 1)
    expect([query.error.value, query.isFetching.value]).toEqual([null, true])
    await api.answer(2)
    expect(query.seen).toEqual([0, 1, 2])
  })

  test('a write meets an invalidation', async () => {
    const query = await live({ queryFn: counter(), staleTime: Infinity })
    await client.invalidateQueries({ refetchType: 'none' })
    client.setQueryData(queryKey, 'written')
    expect(query.isStale.value).toBe(false)
  })

  test('an effect does not come to depend on what the methods read', async () => {
    await live({ queryFn: counter() })
    const { seen } = watch(() => [
      client.getQueryData(queryKey),
      client.getQueryState(queryKey),
      client.getQueriesData({ predicate: ({ state }) => !!state.data }),
      client.isFetching(),
      client.setQueryData(queryKey, (data) => data),
    ])
    await client.refetchQueries()
    expect(seen).toHaveLength(1)
  })
})

test.each([
  [{}, [2, 1]],
  [{ refetchType: 'active' }, [2, 1]],
  [{ refetchType: 'inactive' }, [1, 2]],
  [{ refetchType: 'all' }, [2, 2]],
  [{ refetchType: 'none' }, [1, 1]],
  [{ type: 'inactive' }, [1, 2]],
  [{ type: 'all' }, [2, 2]],
] as const)(
  'invalidateQueries(%o) takes an active and an inactive query to %j',
  async (filters, data) => {
    await live({ queryFn: counter() })
    await client.query({ queryKey: ['inactive'], queryFn: counter() })
    await client.invalidateQueries(filters)
    expect(client.getQueriesData({}).map(([, data]) => data)).toEqual(data)
  },
)

describe.each(['invalidateQueries', 'refetchQueries', 'resetQueries'] as const)('%s', (method) => {
  test('rejects only with throwOnError', async () => {
    await live({ queryFn: failing(), retry: false })
    await expect(client[method]()).resolves.toBeUndefined()
    await expect(client[method]({}, { throwOnError: true })).rejects.toBe(boom)
  })

  test('does not wait for the network', async () => {
    const query = await live({ queryFn: counter() })
    onlineManager.setOnline(false)
    await client[method]()
    expect(query.isPaused.value).toBe(true)
  })

  test('fetches nothing that is disabled, skipped or was never used', async () => {
    const queryFn = counter()
    await live({ queryFn, enabled: false, initialData: 0 })
    client.getQueryCache().build(client, { queryKey: ['unused'], queryFn })
    await client.query({ queryKey: ['skipped'], queryFn })
    ;(await live({ queryKey: ['skipped'], queryFn: skipToken })).stop()
    await client[method]({ type: 'all' }, { throwOnError: true })
    expect(queryFn).toHaveBeenCalledOnce()
  })
})

test.each([
  [undefined, [true, false]],
  [false, [false]],
])('refetchQueries with cancelRefetch %s aborts %j', async (cancelRefetch, aborted) => {
  const api = remote({ takesSignal: true })
  await live({ queryFn: api, initialData: 0 })
  void client.refetchQueries({}, { cancelRefetch })
  expect(api.signals.map((signal) => signal.aborted)).toEqual(aborted)
})

describe('cancelQueries', () => {
  test('aborts, and goes back to the state from before the fetch', async () => {
    const api = remote({ takesSignal: true })
    const query = await live({ queryFn: api, retry: false })
    await api.fail()
    const before = client.getQueryState(queryKey)
    void query.refetch()
    await client.cancelQueries()
    await api.answer('late')
    expect(api.signals[1]!.aborted).toBe(true)
    expect(client.getQueryState(queryKey)).toEqual(before)
  })

  test('keeps a write that came during the fetch, and gives it to the caller', async () => {
    const caller = client.query({ queryKey, queryFn: remote() })
    client.setQueryData(queryKey, 'written')
    await client.cancelQueries()
    expect(await caller).toBe('written')
    expect(client.getQueryState(queryKey)).toMatchObject({ status: 'success', data: 'written' })
  })

  test('without revert rejects a caller, though there is data', async () => {
    const caller = client.query({ queryKey, queryFn: remote(), initialData: 0 })
    void client.cancelQueries({}, { revert: false })
    await expect(caller).rejects.toBeInstanceOf(CancelledError)
  })

  test.each([
    [{}, 'pending'],
    [{ revert: false }, 'error'],
    [{ revert: false, silent: true }, 'pending'],
  ])('with %o rejects a caller without data, and leaves the status %s', async (options, status) => {
    const caller = track(client.query({ queryKey, queryFn: remote() }))
    await client.cancelQueries({}, options)
    await pass()
    expect(caller.error).toBeInstanceOf(CancelledError)
    expect(caller.error).toMatchObject({ revert: true, ...options })
    expect([caller.error, boom].map(isCancelledError)).toEqual([true, false])
    expect(client.getQueryState(queryKey)!.status).toBe(status)
  })
})

describe('resetQueries', () => {
  test('empties a query, and refetches it if it is active', async () => {
    const query = await live({ queryFn: counter() })
    await client.query({ queryKey: ['inactive'], queryFn: counter() })
    await client.resetQueries()
    expect(query.seen).toEqual([undefined, 1, undefined, 2])
    expect(client.getQueryState(['inactive'])).toMatchObject({ status: 'pending', data: undefined })
  })

  test('drops the answer under way, and gives its caller the next', async () => {
    const api = remote()
    const query = await live({ queryFn: api })
    const caller = track(client.query({ queryKey, queryFn: api }))
    void client.resetQueries()
    await api.answer('old', 0)
    await api.answer('new', 1)
    expect([query.seen, caller]).toEqual([[undefined, 'new'], { value: 'new' }])
  })
})

test('removal rejects a caller, and its late answer makes no entry', async () => {
  const api = remote()
  const caller = track(client.query({ queryKey, queryFn: api }))
  client.removeQueries()
  await api.answer('late')
  expect([isCancelledError(caller.error), cachedKeys()]).toEqual([true, []])
})

test('isFetching counts neither a paused fetch nor one that ended or was removed', async () => {
  const api = remote()
  for (const id of 'abc') void client.prefetchQuery({ queryKey: [id], queryFn: api })
  onlineManager.setOnline(false)
  void client.prefetchQuery({ queryKey, queryFn: api })
  expect(client.isFetching()).toBe(3)
  await api.answer('a', 0)
  client.removeQueries({ queryKey: ['b'] })
  expect([client.isFetching(), client.isFetching({})]).toEqual([1, 1])
})
