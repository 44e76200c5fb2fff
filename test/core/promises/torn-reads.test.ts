import { batch, signal } from '@preact/signals-core'
import { createInfiniteQuery, createQueries, createQuery, keepPreviousData } from 'sigquery'
import { expect, test } from 'vitest'
import { after, boom, client, counter, failing, live, pass, watch } from '../harness.js'
import { edit, numbered } from '../readers.js'

const byId = (id: string) => ({ queryKey: [id], queryFn: () => after(10, id.toUpperCase()) })

test('a new key comes with its own data and status in the same run of an effect', async () => {
  const id = signal('a')
  const query = createQuery(client, () => ({ ...byId(id.value), staleTime: Infinity }))
  const { seen } = watch(() =>
    [id.value, query.data.value, query.status.value, query.fetchStatus.value].join(),
  )
  await pass(10)
  id.value = 'b'
  await pass(10)
  id.value = 'a'
  expect(seen).toEqual([
    'a,,pending,fetching',
    'a,A,success,idle',
    'b,,pending,fetching',
    'b,B,success,idle',
    'a,A,success,idle',
  ])
})

test('a read inside the batch that changed the key is already of the new key', async () => {
  const id = signal('a')
  const query = await live(() => byId(id.value))
  const length = query.select((name: string) => name.length)
  await pass(10)
  const read = batch(() => {
    id.value = 'b'
    return [query.data.value, length.value, query.isLoading.value, query.dataUpdatedAt.value]
  })
  expect(read).toEqual([undefined, undefined, true, 0])
})

test("a select never meets another key's data", async () => {
  const id = signal('a')
  const met: string[] = []
  await live(() => {
    const own = id.value
    return { ...byId(own), select: (data: string) => met.push(own + data) }
  })
  await pass(10)
  id.value = 'b'
  await pass(10)
  expect(met).toEqual(['aA', 'bB'])
})

test("a new key does not show the last key's error", async () => {
  const id = signal('a')
  const query = await live(() => ({ queryKey: [id.value], queryFn: failing(), retry: false }))
  const { seen } = watch(() => [id.value, query.error.value, query.failureCount.value])
  id.value = 'b'
  expect(seen).toEqual([
    ['a', boom, 1],
    ['b', null, 0],
  ])
})

test("a select that fails on a new key does not leave the last key's data", async () => {
  const id = signal('a')
  client.setQueryData(['a'], { name: 'A' })
  client.setQueryData(['b'], null)
  const select = (data: { name: string }) => data.name
  const placeholderData = keepPreviousData
  const query = await live(() => ({
    queryKey: [id.value],
    enabled: false,
    select,
    placeholderData,
  }))
  id.value = 'b'
  expect([query.status.value, query.data.value]).toEqual(['error', undefined])
})

test("the last key's data is never shown without isPlaceholderData", async () => {
  const id = signal('a')
  const query = await live(() => ({ ...byId(id.value), placeholderData: keepPreviousData }))
  await pass(10)
  const { seen } = watch(() => [id.value, query.data.value, query.isPlaceholderData.value].join())
  id.value = 'b'
  await pass(10)
  expect(seen).toEqual(['a,A,false', 'b,A,true', 'b,B,false'])
})

test('a late answer for the last key does not reach the reader', async () => {
  const id = signal('a')
  const query = await live(() => byId(id.value))
  await pass(5)
  id.value = 'b'
  await pass(100)
  expect(query.seen).toEqual([undefined, 'B'])
})

test('a refetch inside the batch that changed the key fetches the new key', async () => {
  const id = signal('a')
  const query = await live(() => ({ ...byId(id.value), enabled: false }))
  const refetch = batch(() => {
    id.value = 'b'
    return query.refetch()
  })
  await pass(10)
  expect([(await refetch).data, client.getQueryData(['a'])]).toEqual(['B', undefined])
})

test('a list always has one result for each of its keys, in their order', async () => {
  const ids = signal(['a', 'b'])
  const list = createQueries(client, () => ({
    queries: ids.value.map((id) => ({ ...byId(id), staleTime: Infinity })),
  }))
  watch(list)
  await pass(10)
  const { seen } = watch(() => ids.value.map((id, at) => id + (list.value[at]!.data ?? '')).join())
  ids.value = ['c', 'b', 'a']
  expect(seen).toEqual(['aA,bB', 'c,bB,aA'])
})

test("a new key does not show the last key's paging", async () => {
  const id = signal('a')
  const feed = createInfiniteQuery(client, () => ({ ...byId(id.value), ...numbered }))
  const { seen } = watch(() => [id.value, feed.hasNextPage.value, feed.isFetchingNextPage.value])
  await pass(10)
  void feed.fetchNextPage()
  id.value = 'b'
  expect(seen.slice(-2)).toEqual([
    ['a', true, true],
    ['b', false, false],
  ])
})

test.each([
  ['setQueriesData', () => client.setQueriesData({}, 5)],
  ['clear', () => client.clear()],
  ['a layer', () => edit(0, { optimistic: (_, layer) => layer.setQueriesData({}, 5) })],
])('%s changes all its queries as one', async (_, change) => {
  const a = await live({ queryKey: ['a'], queryFn: counter() })
  const b = await live({ queryKey: ['b'], queryFn: counter() })
  const { seen } = watch(() => a.data.value === b.data.value)
  await change()
  expect(seen).toEqual([true, true])
})
