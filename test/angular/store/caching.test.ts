import { injectMutation } from 'sigquery/angular'
import { expect, test } from 'vitest'
import { inContext } from '../stage.js'
import { boom, collect, pass, start } from './stage.js'

/** What the store shows at once for each param. The calls collapse, so they disturb no cache. */
function shownFor({ stores, data }: ReturnType<typeof start>, ...params: unknown[]) {
  return params.map((param) => (stores.fetch('a', param), data()))
}

test("by default no earlier param's data is kept, or shown for another", async () => {
  const stage = start()
  for (const param of [1, 2]) await stage.load(param)
  expect(stage.client.getQueriesData({})).toEqual([[['QueryStore', 'a', 2], 2]])
  expect(shownFor(stage, 1, 2, 3)).toEqual(['none', 2, 'none'])
})

test('caching keeps the params that were fetched last, for as long as it takes', async () => {
  const stage = start({ caching: 2 })
  for (const param of [1, 2, 3, 1, 4]) await stage.load(param)
  await pass(86_400_000)
  expect(shownFor(stage, 1, 2, 3, 4)).toEqual([1, 'none', 3, 4])
})

test('cached data is untrusted until it has loaded again', async () => {
  const { stores, asked, load, status } = start({ caching: 1 })
  for (const param of [1, 2]) await load(param)
  stores.fetch('a', 1)
  await pass()
  expect([asked, status()]).toMatchObject([[1, 2, 1], { data: 1, untrustedData: true }])
})

test('a param that got no answer takes no room in the cache', async () => {
  const stage = start({ caching: 1 })
  await stage.load(1)
  stage.stores.fetch('a', 2)
  await pass()
  await stage.load(3)
  expect(shownFor(stage, 1)).toEqual([1])
})

test('params of equal value share their data', async () => {
  const stage = start()
  await stage.load({ page: 1, since: new Date(0) }, 'found')
  const params = [0, 1].map((time) => ({ since: new Date(time), page: 1 }))
  expect(shownFor(stage, ...params)).toEqual(['found', 'none'])
})

test("paramToCachingKey says which params share data, and a param's own key wins", async () => {
  const stage = start({ caching: 1, paramToCachingKey: ({ id }) => id })
  await stage.load({ id: 1, token: 'a' }, 'one')
  await stage.load({ id: 1, cachingKey: 0 }, 'zero')
  expect(shownFor(stage, { id: 0 }, { id: 2 }, { id: 1, token: 'b' })).toEqual([
    'zero',
    'none',
    'one',
  ])
  await pass()
  expect(stage.asked.at(-1)).toEqual({ id: 1, token: 'b' })
})

test('one caching key for all keeps the last data on show while the next loads', async () => {
  const { stores, asked, load } = start({ paramToCachingKey: () => 'all' })
  const seen = collect(stores.select('a'))
  for (const param of [1, 2]) await load(param)
  expect([asked, seen]).toEqual([
    [1, 2],
    ['none', 1, 2],
  ])
})

test('a param that makes no key is refused, and the store stays as it was', async () => {
  const { stores, asked, load, status } = start()
  await load(1)
  const cyclic: unknown[] = []
  cyclic.push(cyclic)
  expect(() => stores.fetch('a', cyclic)).toThrow('cyclic')
  expect(status()).toMatchObject({ data: 1, loading: false })
  stores.reload('a')
  await pass()
  expect(asked).toEqual([1, 1])
})

test('the cache leaves with its store', async () => {
  const { client, stores, load, data } = start({ caching: 1, refetchInterval: 10 })
  for (const param of [1, 2]) await load(param)
  stores.unregisterStore('a')
  expect([client.getQueriesData({}), client.getDeadlines(), data()]).toEqual([[], [], 'none'])
})

test("with keepAlive, the key's next store starts where the last one left off", async () => {
  const stage = start({ caching: 1, keepAlive: true, refetchInterval: 10 })
  for (const param of [1, 2]) await stage.load(param)
  stage.stores.unregisterStore('a')
  await pass(86_400_000)
  stage.register()
  expect(collect(stage.stores.select('a'))).toEqual([2])
  stage.stores.reload('a')
  await pass()
  expect(stage.asked).toEqual([1, 2, 2])
  expect(shownFor(stage, 1)).toEqual([1])
})

test("the client's clear brings back initState, asks for nothing, and orphans nobody", async () => {
  const { client, stores, asked, load } = start()
  const seen = collect(stores.select('a'))
  await load(1)
  client.clear()
  await pass(1000)
  client.setQueryData(['QueryStore', 'a', 1], 'written')
  expect([asked, seen]).toEqual([[1], ['none', 1, 'none', 'written']])
})

test("a mutation's optimistic edit shows in the store, and vanishes if it fails", async () => {
  const { stores, load } = start()
  await load(1)
  const seen = collect(stores.select('a'))
  const save = inContext(() =>
    injectMutation(() => ({
      mutationFn: () => Promise.reject(boom),
      optimistic: (_, layer) => layer.setQueriesData({ queryKey: ['QueryStore', 'a'] }, 'edited'),
    })),
  )
  save.mutate()
  await pass()
  expect(seen).toEqual([1, 'edited', 1])
})

test('entries that the store never fetched are the first to go', async () => {
  const stage = start({ caching: 2 })
  await stage.load(1)
  for (const param of [8, 9]) stage.client.setQueryData(['QueryStore', 'a', param], param)
  await stage.load(2)
  expect(shownFor(stage, 1, 8, 9)).toEqual([1, 'none', 9])
})

test('an entry that was removed leaves its room to another', async () => {
  const stage = start({ caching: 2 })
  for (const param of [1, 2, 3]) await stage.load(param)
  stage.client.removeQueries({ queryKey: ['QueryStore', 'a', 2] })
  await stage.load(4)
  expect(shownFor(stage, 1, 2, 3)).toEqual([1, 'none', 3])
})
