import { batch } from '@preact/signals-core'
import { createQueries, createQuery, notifyManager } from 'sigquery'
import { expect, test, vi } from 'vitest'
import { client, counter, failing, live, pass, watch } from './harness.js'

const range = (length: number) => Array.from({ length }, (_, index) => index)

test('an equal refetch wakes the readers of the fetch, and no others', async () => {
  const query = await live({ queryFn: () => ({ rows: [{ id: 1 }] }) })
  const select = vi.fn((data) => data.rows)
  const watchers = [
    query.data,
    query.select(select),
    query.status,
    query.error,
    query.isFetching,
  ].map((field) => watch(field))
  await pass(10)
  await query.refetch()
  expect(watchers.map(({ seen }) => seen.length)).toEqual([1, 1, 1, 1, 3])
  expect(select).toHaveBeenCalledOnce()
})

test('a write wakes no reader of another key', async () => {
  const query = await live({ queryFn: counter() })
  const { seen } = watch(() => [query.data.value, query.dataUpdatedAt.value])
  client.setQueryData(['other'], 1)
  expect(seen).toHaveLength(1)
})

test('2,000 queries that poll and retry hold one host timer', { timeout: 60_000 }, async () => {
  const [good, bad] = [counter(), failing()]
  for (const id of range(2000)) {
    const timing = { refetchInterval: 100 + (id % 7), retryDelay: 60 + (id % 5), staleTime: 50 }
    watch(createQuery(client, { queryKey: [id], queryFn: id % 2 ? good : bad, ...timing }).isStale)
  }
  for (const _ of range(11)) {
    await pass(10)
    expect(vi.getTimerCount()).toBe(1)
  }
  expect([good.mock.calls.length, bad.mock.calls.length]).toEqual([2000, 2000])
})

test.each([
  ['a prefix', { queryKey: ['group', 7] }, 10],
  ['an exact key', { queryKey: ['group', 7, 3], exact: true }, 1],
  ['a tag', { tags: ['row 3'] }, 20],
])('an invalidation by %s visits only the entries that it names', async (_, filters, count) => {
  const visited = new Set<object>()
  for (const group of range(20)) {
    for (const row of range(10)) {
      const options = { queryKey: ['group', group, row], tags: [`row ${row}`] }
      const query = client.getQueryCache().build(client, options)
      // No filter can be checked without one of these.
      for (const name of ['queryKey', 'queryHash', 'filing'] as const) {
        const value = query[name]
        Object.defineProperty(query, name, { get: () => (visited.add(query), value), set() {} })
      }
    }
  }
  await client.invalidateQueries(filters)
  expect(visited.size).toBe(count)
})

test('one answer recomputes one item of a list', async () => {
  const recomputed = new Set<number>()
  const queries = range(50).map((id) => ({
    queryKey: [id],
    queryFn: counter(),
    // Each result asks this for its `isEnabled`.
    enabled: () => !!recomputed.add(id),
  }))
  const list = createQueries(client, { queries })
  const { seen } = watch(list)
  await pass()
  const before = seen.at(-1)!
  recomputed.clear()
  await client.refetchQueries({ queryKey: [7] })
  expect([...recomputed]).toEqual([7])
  expect(seen.at(-1)!.filter((result) => !before.includes(result))).toMatchObject([{ data: 2 }])
})

const writeEach = () => range(20).forEach((id) => client.setQueryData([id], 5))

test.each([
  ['batch', () => batch(writeEach)],
  ['notifyManager.batch', () => notifyManager.batch(writeEach)],
  ['setQueriesData', () => client.setQueriesData({}, 5)],
])('the writes of one %s run combine once', async (_, write) => {
  const combine = vi.fn((results: { data?: number }[]) => results.map(({ data }) => data))
  const queries = range(20).map((id) => ({ queryKey: [id], queryFn: counter() }))
  const { seen } = watch(createQueries(client, { queries, combine }))
  await pass()
  combine.mockClear()
  write()
  expect(combine).toHaveBeenCalledOnce()
  expect(seen.at(-1)).toEqual(range(20).fill(5))
})
