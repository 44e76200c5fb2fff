import { concat, NEVER, of } from 'rxjs'
import { createMutation, experimental_streamedQuery, QueryClient } from 'sigquery'
import { persist } from 'sigquery/offline'
import { describe, expect, test } from 'vitest'
import { after, counter, failing, pass, queryKey, remote } from '../core/harness.js'
import { leave, MUTATIONS, openPage, RECORD, records, reload } from './device.js'
import { show, startPage, store, stored, writes } from './device.js'

describe('a change', () => {
  test('writes that entry alone, once in a second however often it changes', async () => {
    await leave('other', ['other'])
    const { client } = await openPage()
    writes.length = 0
    for (let count = 1; count <= 20; count++) {
      client.setQueryData(queryKey, count)
      await pass(100)
    }
    expect(writes).toEqual([RECORD, RECORD])
    expect((await openPage()).client.getQueryData(queryKey)).toBe(20)
  })

  test.each(['visibilitychange', 'beforeunload', 'pagehide'])(
    'is written at once on %s',
    async (type) => {
      const { client } = await openPage()
      client.setQueryData(queryKey, 1)
      window.dispatchEvent(new Event(type))
      expect(writes).toEqual([RECORD])
    },
  )

  test('is in the store when flush resolves', async () => {
    const slow = store()
    const setItem = (key: string, value: string) => after(50).then(() => slow.setItem(key, value))
    const { client, flush } = await openPage({ storage: { ...slow, setItem } })
    client.setQueryData(queryKey, 1)
    const atEnd = flush().then(() => stored())
    await pass(50)
    expect(await atEnd).toEqual(['["key"]'])
  })

  test('is not overtaken by an earlier one that the store is slow with', async () => {
    const delays = [5000, 0]
    const setItem = (key: string, value: string) =>
      after(delays.shift()!).then(() => records.set(key, value))
    const { client } = await openPage({ storage: { ...store(), setItem } })
    client.setQueryData(queryKey, 'first')
    await pass(1000)
    client.setQueryData(queryKey, 'second')
    await pass(6000)
    expect((await openPage()).client.getQueryData(queryKey)).toBe('second')
  })

  test('from before persist is written too', async () => {
    const page = await openPage({ setUp: (client) => client.setQueryData(queryKey, 'early') })
    expect((await reload(page)).client.getQueryData(queryKey)).toBe('early')
  })

  test('is written by stop, and later ones are not', async () => {
    const { client, stop } = await openPage()
    client.setQueryData(queryKey, 'before')
    stop()
    client.setQueryData(queryKey, 'after')
    client.clear()
    await pass(2000)
    expect((await openPage()).client.getQueryData(queryKey)).toBe('before')
  })
})

describe('what is stored', () => {
  test('an invalidation is, so the next page refetches', async () => {
    await leave('kept')
    const page = await openPage()
    await page.client.invalidateQueries()
    const query = await show(await reload(page), { queryFn: counter(), staleTime: Infinity })
    expect(query.seen).toEqual(['kept', 1])
  })

  async function* unfinished() {
    yield 'part'
    await new Promise(() => {})
  }

  test.each([
    ['an open stream', () => concat(of(['part']), NEVER), [['part'], 1]],
    ['half an answer', experimental_streamedQuery({ streamFn: unfinished }), [['part'], 1]],
    ['a stream that ended', () => of('whole'), ['whole']],
  ])('the data of %s is, and is asked for again unless it was whole', async (_, queryFn, seen) => {
    const page = await openPage()
    await show(page, { queryFn })
    const query = await show(await reload(page), { queryFn: counter(), staleTime: Infinity })
    expect(query.seen).toEqual(seen)
  })

  test.each(['removeQueries', 'resetQueries'] as const)('%s deletes a record', async (method) => {
    await leave('kept')
    await leave('other', ['other'])
    const page = await openPage()
    await page.client[method]({ queryKey })
    await page.flush()
    expect(stored()).toEqual(['["other"]'])
  })

  test("a removal deletes the entry's record even if another page wrote it", async () => {
    const { client } = await openPage()
    await leave('theirs')
    client.setQueryData(queryKey, 'ours')
    client.removeQueries({ queryKey })
    await pass(2000)
    expect(stored()).toEqual([])
  })

  test('a failed refetch keeps the data, and a query without data has no record', async () => {
    await leave('kept')
    const page = await openPage()
    await show(page, { queryFn: failing(), retry: false })
    await show(page, { queryFn: failing(), retry: false, queryKey: ['empty'] })
    expect((await reload(page)).client.getQueriesData({})).toEqual([[queryKey, 'kept']])
  })

  test('only what passes the filter is, and a record goes once its entry fails it', async () => {
    const page = await openPage({ filter: (query) => query.state.data !== 'secret' })
    page.client.setQueryData(['a'], 'public')
    page.client.setQueryData(['b'], 'secret')
    await page.flush()
    expect(stored()).toEqual(['["a"]'])
    page.client.setQueryData(['a'], 'secret')
    await page.flush()
    expect(stored()).toEqual([])
  })

  test("a restored record goes if a later page's filter refuses it", async () => {
    const earlier = await openPage()
    earlier.client.setQueryData(['a'], 'secret')
    await earlier.flush()
    earlier.stop()
    await (await openPage({ filter: () => false })).flush()
    expect(stored()).toEqual([])
  })

  test('an optimistic edit is not, until it succeeds', async () => {
    const page = await openPage()
    const mutationFn = remote()
    page.client.setQueryData(queryKey, 1)
    createMutation(page.client, {
      mutationFn,
      optimistic: (_, layer) => layer.setQueryData<number>(queryKey, (count) => count! + 1),
    }).mutate(undefined)
    await page.flush()
    expect(page.client.getQueryData(queryKey)).toBe(2)
    expect((await openPage()).client.getQueryData(queryKey)).toBe(1)
    await mutationFn.answer('ok')
    expect((await reload(page)).client.getQueryData(queryKey)).toBe(2)
  })

  test('data is, without a meta that cannot be', async () => {
    const page = await openPage()
    await page.client.query({ queryKey, queryFn: counter(), meta: { toast() {} } })
    expect((await reload(page)).client.getQueryData(queryKey)).toBe(1)
  })
})

describe('clear', () => {
  test("empties our records, whichever page wrote them, and leaves other people's", async () => {
    await leave('restored')
    const page = await openPage()
    await leave('by another page', ['other'])
    records.set(`${MUTATIONS}unread`, '{}').set('theme', 'dark')
    page.client.setQueryData(['unwritten'], 1)
    page.client.clear()
    await pass(2000)
    expect([...records.keys()]).toEqual(['theme'])
  })

  test('spares what is written after it', async () => {
    await leave('before')
    const page = startPage({ storage: store(2000) })
    await pass(2000)
    page.client.clear()
    page.client.setQueryData(queryKey, 'after')
    await pass(10_000)
    expect((await openPage()).client.getQueriesData({})).toEqual([[queryKey, 'after']])
  })
})

test('a client can be persisted again after stop, and not before', () => {
  const client = new QueryClient()
  const start = () => persist(client, { storage: store() })
  const { stop } = start()
  expect(start).toThrow('the client is persisted already. Call stop()')
  stop()
  start().stop()
})
