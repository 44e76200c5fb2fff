// Data ends up in the store, and in other tabs, only where it belongs.
import type { Query, QueryClient } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { counter, MINUTE, pass, queryKey, remote, START } from '../core/harness.js'
import { leave, openPage, reload, show, startPage, store, stored } from './device.js'
import type { PageOptions } from './device.js'
import { add, dataOf, LAG, openTab, openTabs } from './tabs.js'

const HOUR = 60 * MINUTE
const openSynced = (options?: PageOptions) => openPage({ setUp: openTab, ...options })

describe('tabs of different busters', () => {
  const openReleases = async () =>
    [await openSynced({ buster: '1' }), await openSynced({ buster: '2' })] as const

  test('share no data, so none is stored under the wrong one', async () => {
    const [old, next] = await openReleases()
    const twin = await openSynced({ buster: '1' })
    old.client.setQueryData(queryKey, 'old shape')
    await pass(LAG)
    const late = await openSynced({ buster: '2' })
    await pass(MINUTE)
    expect([twin, next, late].map(({ client }) => dataOf(client))).toEqual([
      'old shape',
      undefined,
      undefined,
    ])
    expect(dataOf((await openPage({ buster: '2' })).client)).toBeUndefined()
  })

  test('each poll for themselves', async () => {
    const counters = [counter(), counter()]
    for (const [index, page] of (await openReleases()).entries()) {
      await show(page, { queryFn: counters[index], refetchInterval: 1000 })
      await pass(300)
    }
    await pass(10_000)
    expect(counters.map(({ mock }) => mock.calls.length)).toEqual([11, 11])
  })

  test('still share an invalidation and a logout', async () => {
    const [old, { client }] = await openReleases()
    client.setQueryData(queryKey, ['mine'])
    add(client, 'unsent', remote())
    void old.client.invalidateQueries()
    await pass(LAG)
    expect(client.getQueryState(queryKey)?.isInvalidated).toBe(true)
    old.client.clear()
    await pass(MINUTE)
    expect([dataOf(client), client.isMutating(), stored()]).toEqual([undefined, 0, []])
  })
})

test('a meta loses its functions, and keeps the rest', async () => {
  const page = await openSynced()
  const other = openTab()
  await pass(LAG)
  const meta = { since: new Date(5), toast() {}, nested: { kept: 1, run() {} } }
  await page.client.query({ queryKey, queryFn: counter(), meta })
  await pass(LAG)
  for (const client of [other, (await reload(page)).client]) {
    const { meta } = client.getQueryCache().find({ queryKey })!
    expect(meta).toStrictEqual({ since: new Date(5), nested: { kept: 1 } })
  }
})

describe.each<[string, object, (query: Query) => boolean]>([
  ['a flag beside a function', { meta: { flag: true, run() {} } }, ({ meta }) => !!meta?.flag],
  ['a function in meta', { meta: { run() {} } }, ({ meta }) => !!meta?.run],
  ['an option', { gcTime: HOUR }, ({ options }) => options.gcTime === HOUR],
])('a filter that goes by %s', (_, marks, isMarked) => {
  const fetchMarked = (client: QueryClient) =>
    client.query({ queryKey, queryFn: () => 'marked', ...marks })

  test('keeps what it refused out of the store in every tab, also after a write there', async () => {
    const filter = (query: Query) => !isMarked(query)
    const [a, b] = [await openSynced({ filter }), await openSynced({ filter })]
    await openSynced()
    await fetchMarked(a.client)
    await pass(MINUTE)
    expect([dataOf(b.client), stored()]).toEqual(['marked', []])
    b.client.setQueryData(queryKey, 'edited')
    await pass(MINUTE)
    expect([dataOf(a.client), stored()]).toEqual(['edited', []])
  })

  test('keeps what it accepted over reloads and writes', async () => {
    const options = { filter: isMarked }
    let page = await openPage(options)
    await fetchMarked(page.client)
    page = await reload(await reload(page, options), options)
    page.client.setQueryData(queryKey, (data) => `${data}, edited`)
    page = await reload(await reload(page, options), options)
    expect(dataOf(page.client)).toBe('marked, edited')
  })

  test('keeps it when another tab writes to its copy', async () => {
    const [a, b] = [await openSynced({ filter: isMarked }), await openSynced({ filter: isMarked })]
    await fetchMarked(a.client)
    await pass(MINUTE)
    b.client.setQueryData(queryKey, 'edited')
    await pass(MINUTE)
    expect(dataOf((await openPage()).client)).toBe('edited')
  })

  test('keeps it when a write comes before the restore', async () => {
    const first = await openPage({ filter: isMarked })
    await fetchMarked(first.client)
    await first.flush()
    await pass(1)
    startPage({ filter: isMarked }).client.setQueryData(queryKey, 'early')
    await pass(MINUTE)
    expect(dataOf((await openPage()).client)).toBe('early')
  })

  test('judges it again once a reader brings options', async () => {
    const first = await openPage({ filter: isMarked })
    await fetchMarked(first.client)
    await show(await reload(first, { filter: isMarked }), { queryFn: counter() })
    await pass(MINUTE)
    expect(stored()).toEqual([])
  })
})

test("a new release's stricter filter still drops what the old one accepted", async () => {
  await leave('kept', queryKey, { filter: () => true })
  await (await openPage({ filter: (query) => query.queryKey[0] !== 'key' })).flush()
  expect(stored()).toEqual([])
})

describe('data from when the clock was ahead', () => {
  async function leaveAhead() {
    vi.setSystemTime(START + HOUR)
    await leave('ahead')
    vi.setSystemTime(START)
  }

  test.each([0, 100, 2000])('replaces no write made %i ms before it is read', async (lead) => {
    await leaveAhead()
    const page = startPage({ storage: store(lead) })
    page.client.setQueryData(queryKey, 'new')
    await pass(MINUTE)
    expect([dataOf(page.client), dataOf((await reload(page)).client)]).toEqual(['new', 'new'])
  })

  test('keeps no write out of the store after its entry was collected', async () => {
    const page = await openPage({ config: { defaultOptions: { queries: { gcTime: 5000 } } } })
    page.client.setQueryData(queryKey, 'ahead', { updatedAt: START + HOUR })
    await pass(MINUTE)
    page.client.setQueryData(queryKey, 'new')
    await pass(2000)
    expect(dataOf((await reload(page)).client)).toBe('new')
  })

  test('ages from when it is first restored', async () => {
    await leaveAhead()
    const page = await openPage({ maxAge: MINUTE })
    expect(dataOf(page.client)).toBe('ahead')
    await pass(MINUTE + 1)
    expect(dataOf((await reload(page, { maxAge: MINUTE })).client)).toBeUndefined()
  })

  test("gives way to a new tab's write", async () => {
    vi.setSystemTime(START + HOUR)
    const [old] = await openTabs('ahead')
    vi.setSystemTime(START)
    const tab = openTab()
    tab.setQueryData(queryKey, 'new')
    await pass(MINUTE)
    expect([old.data(), tab.data()]).toEqual(['new', 'new'])
  })

  test('does not outlive a clear that it crosses', async () => {
    vi.setSystemTime(START + HOUR)
    const [a, b] = await openTabs()
    vi.setSystemTime(START)
    a.clear()
    b.setQueryData(queryKey, 'private')
    await pass(MINUTE)
    expect([a.data(), b.data()]).toEqual([undefined, undefined])
  })
})

class Day {
  constructor(readonly number: number) {}
  toJSON() {
    return `day ${this.number}`
  }
}

describe.each([
  ['an instance with toJSON', () => new Day(1)],
  ['an object with toJSON', () => ({ toJSON: () => 'day 1' })],
  ['one deep inside', () => ({ days: [new Set([new Day(1)])] })],
  ['a URL', () => new URL('https://example.com/')],
])('a key that holds %s', (_, part) => {
  test('is stored, and filters find it', async () => {
    await leave('kept', ['key', part()])
    const { client } = await openPage()
    expect(client.getQueryData(['key', part()])).toBe('kept')
    expect(client.getQueriesData({ queryKey: ['key', part()] })).toHaveLength(1)
  })

  test("is the reader's own when it reaches the queryFn", async () => {
    await leave('kept', ['key', part()])
    const [queryKey, queryFn] = [['key', part()], counter()]
    await show(await openPage(), { queryKey, queryFn })
    expect(queryFn).toHaveBeenCalledWith(expect.objectContaining({ queryKey }))
  })

  test('reaches other tabs, in data and in filters', async () => {
    const [a, b] = await openTabs()
    a.setQueryData(['key', part()], 'shared')
    void a.invalidateQueries({ queryKey: ['key', part()] })
    await pass(LAG)
    expect(b.getQueryState(['key', part()])).toMatchObject({ data: 'shared', isInvalidated: true })
  })
})
