import { signal } from '@preact/signals-core'
import { skipToken, type Query } from 'sigquery'
import { persist } from 'sigquery/offline'
import { describe, expect, test, vi } from 'vitest'
import {
  atEnd,
  client,
  counter,
  dropNetwork,
  entry,
  failing,
  live,
  lookAway,
  pass,
  queryKey,
  remote,
  watch,
  type Options,
} from './harness.js'

describe('enabled', () => {
  test.each([
    ['false', { enabled: false }],
    ['a function', { enabled: () => false }],
  ])('as %s keeps a reader from fetching by itself, but not from refetch', async (_, options) => {
    const queryFn = counter()
    const query = await live({ queryFn, refetchInterval: 10, ...options })
    await lookAway(100)
    await dropNetwork()
    await client.invalidateQueries()
    await client.refetchQueries()
    expect(queryFn).not.toHaveBeenCalled()
    expect([query.isEnabled.value, query.isStale.value]).toEqual([false, false])
    expect((await query.refetch()).data).toBe(1)
  })

  test('as a function sees the query', async () => {
    const queryFn = counter()
    const query = await live({ queryFn, enabled: ({ state }) => state.data !== 2 })
    for (let round = 0; round < 3; round++) await client.invalidateQueries()
    expect([query.data.value, query.isEnabled.value]).toEqual([2, false])
  })

  test.each([
    [0, 1],
    [Infinity, 'cached'],
  ])('turning true with a staleTime of %d gives %s', async (staleTime, data) => {
    const enabled = signal(false)
    const queryFn = counter()
    client.setQueryData(queryKey, 'cached')
    const query = await live(() => ({ queryFn, staleTime, enabled: enabled.value }))
    enabled.value = true
    await pass()
    expect(query.data.value).toBe(data)
  })

  test('is false with skipToken, until there is a queryFn', async () => {
    const id = signal<number>()
    const query = await live(() => ({ queryFn: id.value ? () => id.value : skipToken }))
    expect([query.isEnabled.value, query.fetchStatus.value]).toEqual([false, 'idle'])
    id.value = 7
    await pass()
    expect(query.data.value).toBe(7)
  })

  test("a skipped reader does not take away another's queryFn", async () => {
    const query = await live({ queryFn: counter() })
    await live({ queryFn: skipToken })
    await client.invalidateQueries()
    expect(query.data.value).toBe(2)
  })
})

describe('staleTime', () => {
  test('is 0 by default', async () => {
    expect((await live({ queryFn: counter() })).isStale.value).toBe(true)
  })

  test.each([100, (query: Query) => Number(query.state.data) * 100])(
    'of %s turns data stale on time, without a fetch',
    async (staleTime) => {
      const query = await live({ queryFn: counter(), staleTime })
      const { seen } = watch(query.isStale)
      await pass(99)
      expect(seen).toEqual([false])
      await pass(1)
      expect([seen, query.data.value]).toEqual([[false, true], 1])
    },
  )

  test('counts again from each write', async () => {
    const { seen } = watch((await live({ queryFn: counter(), staleTime: 100 })).isStale)
    await pass(60)
    client.setQueryData(queryKey, 5)
    await pass(99)
    expect(seen).toEqual([false])
    await pass(1)
    client.setQueryData(queryKey, 6)
    expect(seen).toEqual([false, true, false])
  })

  test("is each reader's own", async () => {
    const slow = await live({ queryFn: counter(), staleTime: 200 })
    const quick = await live({ staleTime: 100 })
    const { seen } = watch(() => `${slow.isStale.value} ${quick.isStale.value}`)
    await pass(100)
    expect(seen).toEqual(['false false', 'false true'])
    await pass(100)
    expect(seen.at(-1)).toBe('true true')
  })

  test('is right for a read that nobody watches', async () => {
    const query = await live({ queryFn: counter(), staleTime: 100 })
    expect(query.isStale.value).toBe(false)
    query.stop()
    expect(query.isStale.value).toBe(false)
    await pass(100)
    expect(query.isStale.value).toBe(true)
  })

  test('of Infinity still yields to an invalidation', async () => {
    const query = await live({ queryFn: counter(), staleTime: Infinity })
    await client.invalidateQueries()
    expect(query.data.value).toBe(2)
  })

  test.each(['static', () => 'static'] as const)('of %s yields only to refetch', async (option) => {
    const staleTime = option as Options['staleTime']
    const query = await live({ queryFn: counter(), staleTime })
    await client.invalidateQueries()
    await client.refetchQueries()
    expect([query.data.value, query.isStale.value, entry().isStatic()]).toEqual([1, false, true])
    expect((await query.refetch()).data).toBe(2)
  })
})

const occasions: [string, (options: Options) => Promise<unknown>][] = [
  ['refetchOnMount', (options) => live(options)],
  ['refetchOnWindowFocus', () => lookAway()],
  ['refetchOnReconnect', () => dropNetwork()],
]

describe.each(occasions)('%s', (name, occasion) => {
  test.each([
    [undefined, 0, true],
    [undefined, 100, false],
    [true, 0, true],
    [true, 100, false],
    [false, 0, false],
    ['always', Infinity, true],
    ['always', 'static', false],
  ] as const)('set to %s with a staleTime of %s refetches: %s', async (value, staleTime, does) => {
    for (const [index, option] of [value, () => value].entries()) {
      const options = { queryKey: [index], queryFn: counter(), staleTime, [name]: option }
      const query = await live(options)
      await occasion(options)
      expect(query.data.value).toBe(does ? 2 : 1)
      query.stop()
    }
  })

  test('as a function sees the query', async () => {
    const option = vi.fn()
    const options = { queryFn: counter(), [name]: option }
    await live(options)
    await occasion(options)
    expect(option).toHaveBeenCalledWith(entry())
  })

  test('joins a fetch under way', async () => {
    const options = { queryFn: counter(10), initialData: 0 }
    await live(options)
    await occasion(options)
    expect(options.queryFn).toHaveBeenCalledOnce()
  })
})

test('refetchOnMount: false still fetches a query without data', async () => {
  expect((await live({ queryFn: counter(), refetchOnMount: false })).data.value).toBe(1)
})

test('a return refetches no unwatched query', async () => {
  const queryFn = counter()
  await client.query({ queryKey, queryFn })
  await live({ queryKey: ['other'], queryFn: counter() })
  await lookAway()
  await dropNetwork()
  expect(queryFn).toHaveBeenCalledOnce()
})

test.each([
  ['focus', lookAway],
  ['reconnect', dropNetwork],
])('minAwayTime skips a %s refetch after a shorter absence', async (_, leave) => {
  const query = await live({ queryFn: counter(), minAwayTime: 100 })
  await leave(99)
  await leave(99)
  expect(query.data.value).toBe(1)
  await leave(100)
  expect(query.data.value).toBe(2)
})

test.each([
  [undefined, 2],
  [true, 2],
  [false, 1],
  [() => false, 1],
])('with retryOnMount %s, two readers of a failing query ask %d times', async (option, count) => {
  const options = { queryFn: failing(), retry: false, retryOnMount: option }
  await live(options)
  expect((await live(options)).status.value).toBe('error')
  expect(options.queryFn).toHaveBeenCalledTimes(count)
})

test('a return refetches nothing while the cache is being restored', async () => {
  const storage = { getItem: remote(), setItem: remote(), removeItem: remote(), entries: remote() }
  atEnd(persist(client, { storage }).stop)
  const queryFn = counter()
  await live({ queryFn })
  await lookAway()
  await dropNetwork()
  expect(queryFn).not.toHaveBeenCalled()
})

test.each([null, 0, ''])(
  'enabled: %j never fetches, nor does a function that gives it',
  async (no) => {
    const queryFn = counter()
    for (const enabled of [no, () => no] as never[]) {
      const query = await live({ queryFn, enabled, refetchInterval: 10 })
      expect([query.isEnabled.value, query.fetchStatus.value]).toEqual([false, 'idle'])
    }
    await client.invalidateQueries()
    await lookAway(100)
    expect(queryFn).not.toHaveBeenCalled()
  },
)
