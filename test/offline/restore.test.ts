import { QueryCache, skipToken } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { after, counter, MINUTE, pass, queryKey, START, track } from '../core/harness.js'
import {
  leave,
  openPage,
  records,
  reload,
  show,
  startPage,
  store,
  stored,
  writes,
} from './device.js'

const DAY = 24 * 60 * MINUTE

describe('after a reload', () => {
  test('fresh data is back with its age, and is not fetched', async () => {
    await leave('kept')
    await pass(MINUTE)
    const queryFn = counter()
    const query = await show(await openPage(), { queryFn, staleTime: 2 * MINUTE })
    expect([query.data.value, query.dataUpdatedAt.value]).toEqual(['kept', START])
    expect(queryFn).not.toHaveBeenCalled()
  })

  test('stale data shows until its refetch ends', async () => {
    await leave('kept')
    const query = await show(await openPage(), { queryFn: counter() })
    expect(query.seen).toEqual(['kept', 1])
  })

  test.each([
    ['a Date', new Date(5)],
    ['a Map', new Map([[{ id: 1 }, new Set([2n])]])],
    ['a Set', new Set(['a', 'b'])],
    ['a bigint', 2n ** 70n],
    ['undefined', { missing: undefined, list: [undefined] }],
    ['what JSON would round', [NaN, -Infinity, -0]],
    ['a string that looks like a date', new Date(5).toJSON()],
  ])('%s is whole, in a key and in data', async (_, value) => {
    await leave({ value }, ['key', value])
    const { client } = await openPage()
    expect(client.getQueriesData({})).toStrictEqual([[['key', value], { value }]])
    expect(client.getQueryData(['key', value])).toStrictEqual({ value })
  })

  test('cyclic data is whole', async () => {
    const ring: { next?: object } = {}
    await leave(Object.assign(ring, { next: { next: ring } }))
    const data = (await openPage()).client.getQueryData<any>(queryKey)
    expect(data.next.next).toBe(data)
  })

  test('a __proto__ member is still a member', async () => {
    await leave(JSON.parse('{"__proto__":{"isAdmin":true}}'))
    const data = (await openPage()).client.getQueryData<object>(queryKey)!
    expect(Object.keys(data)).toEqual(['__proto__'])
    expect('isAdmin' in data).toBe(false)
  })

  test('filters find an entry by its tags and its meta', async () => {
    const page = await openPage()
    const meta = { owner: 'me' }
    await page.client.query({ queryKey, queryFn: counter(), tags: (n) => [`n${n}`], meta })
    const cache = (await reload(page)).client.getQueryCache()
    expect(cache.findAll({ tags: ['n1'] }).map((query) => query.meta)).toEqual([meta])
  })

  test('pages are still pages', async () => {
    const page = await openPage()
    await page.client.infiniteQuery({
      queryKey,
      queryFn: () => 'page 3',
      initialPageParam: 3,
      getNextPageParam: () => null,
    })
    const { client } = await reload(page)
    expect(client.getQueryCache().find({ queryKey })!.queryType).toBe('infinite')
    expect(client.getQueryData(queryKey)).toEqual({ pages: ['page 3'], pageParams: [3] })
  })

  test("the client's serializeData and deserializeData have been applied", async () => {
    class Money {
      constructor(readonly cents: number) {}
    }
    const defaultOptions = {
      dehydrate: { serializeData: (money: Money) => money.cents },
      hydrate: { deserializeData: (cents: number) => new Money(cents) },
    }
    await leave(new Money(5), queryKey, { config: { defaultOptions } })
    const { client } = await openPage({ config: { defaultOptions } })
    expect(client.getQueryData(queryKey)).toStrictEqual(new Money(5))
  })

  test('nothing is written back', async () => {
    await leave('kept')
    await show(await openPage(), { queryFn: skipToken })
    await pass(MINUTE)
    expect(writes).toHaveLength(1)
  })

  test.each([
    ['a day by default', {}, DAY],
    ['maxAge', { maxAge: MINUTE }, MINUTE],
  ])('data older than %s is gone, from the store too', async (_, options, age) => {
    await leave('old', ['old'])
    await pass(1)
    await leave('new', ['new'])
    await pass(age)
    expect((await openPage(options)).client.getQueriesData({})).toEqual([[['new'], 'new']])
    expect(stored()).toEqual(['["new"]'])
  })

  test('data from another buster is gone, from the store too', async () => {
    await leave('kept', queryKey, { buster: '1' })
    expect((await openPage({ buster: '1' })).client.getQueryData(queryKey)).toBe('kept')
    expect((await openPage({ buster: '2' })).client.getQueryData(queryKey)).toBeUndefined()
    expect(stored()).toEqual([])
  })
})

describe('while restoring', () => {
  async function slowPage() {
    await leave('kept')
    await pass(10)
    return startPage({ storage: store(100) })
  }

  test('a query waits, and fetches afterwards only if it must', async () => {
    const page = await slowPage()
    const options = { queryFn: counter(), staleTime: MINUTE }
    const kept = await show(page, options)
    const other = await show(page, { ...options, queryKey: ['other'] })
    await pass(99)
    expect([other.fetchStatus.value, options.queryFn.mock.calls]).toEqual(['idle', []])
    await pass(1)
    expect([kept.data.value, other.data.value]).toEqual(['kept', 1])
  })

  test('a call to the client waits too', async () => {
    const { client } = await slowPage()
    const outcome = track(client.query({ queryKey, queryFn: counter(), staleTime: MINUTE }))
    await pass(100)
    expect(outcome).toEqual({ value: 'kept' })
  })

  test.each([0, 2000])('newer data stays, %i ms before the records arrive', async (lead) => {
    await leave('kept')
    await pass(10)
    const page = startPage({ storage: store(lead) })
    page.client.setQueryData(queryKey, 'newer')
    await pass(lead + 5000)
    expect(page.client.getQueryData(queryKey)).toBe('newer')
    expect((await reload(page)).client.getQueryData(queryKey)).toBe('newer')
  })

  test.each([0, 2000])('older data gives way, %i ms before the records arrive', async (lead) => {
    await leave('kept')
    const page = startPage({ storage: store(lead) })
    page.client.setQueryData(queryKey, 'older', { updatedAt: START - 1 })
    await pass(lead + 5000)
    expect(page.client.getQueryData(queryKey)).toBe('kept')
    expect((await reload(page)).client.getQueryData(queryKey)).toBe('kept')
  })

  test('an invalidation reaches the entries that have yet to arrive', async () => {
    const page = await slowPage()
    void page.client.invalidateQueries({ queryKey })
    await pass(200)
    expect(page.client.getQueryState(queryKey)?.isInvalidated).toBe(true)
    expect((await reload(page)).client.getQueryState(queryKey)?.isInvalidated).toBe(true)
  })

  test.each(['clear', 'removeQueries', 'resetQueries'] as const)('so does %s', async (method) => {
    const { client } = await slowPage()
    void client[method]()
    await pass(300)
    expect([client.getQueriesData({}), stored()]).toEqual([[], []])
  })

  test('a store that answers in parts restores all, and a call between them reaches all', async () => {
    const first = await openPage()
    for (let id = 0; id < 250; id++) first.client.setQueryData(['item', id], id)
    await first.flush()
    async function* entries() {
      for (const entry of [...records]) yield await after(1, entry)
    }
    const { client } = startPage({ storage: { ...store(), entries } })
    await pass(150)
    void client.invalidateQueries()
    await pass(100)
    expect(client.getQueryCache().findAll({ stale: true })).toHaveLength(250)
  })

  test('stop lets queries fetch, and nothing arrives later', async () => {
    const page = await slowPage()
    const query = await show(page, { queryFn: counter(200) })
    page.stop()
    await pass(200)
    expect(query.seen).toEqual([undefined, 1])
  })
})

describe('an entry that was collected from memory', () => {
  const config = { defaultOptions: { queries: { gcTime: 100 } } }

  async function collected() {
    const page = await openPage({ config })
    await page.client.query({ queryKey, queryFn: () => 'kept', tags: ['tag'] })
    await pass(100)
    expect(page.client.getQueriesData({})).toEqual([])
    return page
  }

  test('keeps its record, even if the write was still to come', async () => {
    const { client } = await reload(await collected())
    expect(client.getQueriesData({ tags: ['tag'] })).toEqual([[queryKey, 'kept']])
  })

  test('keeps its record under maxInactive too', async () => {
    await leave(1, ['a'])
    await leave(2, ['b'])
    const page = await openPage({ config: { queryCache: new QueryCache({ maxInactive: 1 }) } })
    await page.flush()
    expect([page.client.getQueriesData({}).length, stored().length]).toEqual([1, 2])
  })

  test('shows its data to the next reader, while that one fetches', async () => {
    const query = await show(await collected(), { queryFn: counter(10) })
    await pass(10)
    expect(query.seen).toEqual([undefined, 'kept', 1])
  })

  test('is not brought back past maxAge', async () => {
    const page = await collected()
    await pass(DAY)
    expect((await show(page, { queryFn: skipToken })).data.value).toBeUndefined()
    expect(stored()).toEqual([])
  })

  test.each([
    ['key', { queryKey }],
    ['tag', { tags: ['tag'] }],
    ['predicate', { predicate: vi.fn((query) => query.state.data === 'kept') }],
  ])('is invalidated and removed by %s', async (_, filters) => {
    const page = await collected()
    await page.client.invalidateQueries(filters)
    await page.flush()
    expect((await openPage()).client.getQueryState(queryKey)?.isInvalidated).toBe(true)
    page.client.removeQueries(filters)
    await page.flush()
    expect(stored()).toEqual([])
  })

  test('is left alone by filters that miss it', async () => {
    const page = await collected()
    page.client.removeQueries({ queryKey: ['other'] })
    page.client.removeQueries({ tags: ['other'] })
    page.client.removeQueries({ predicate: () => false })
    await page.flush()
    expect(stored()).toEqual(['["key"]'])
  })
})
