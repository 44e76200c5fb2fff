import { dehydrate, hydrate, QueryClient } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { client, pass, queryKey } from '../harness.js'
import { eachPage, edit, feedOf } from '../readers.js'

const shout = eachPage((page: string) => page.replace('a', 'A'))

const writes: Record<string, () => unknown> = {
  setQueryData: () => client.setQueryData(queryKey, shout),
  setQueriesData: () => client.setQueriesData({ queryKey }, shout),
  'a pending optimistic edit': () => edit(shout),
  'a successful optimistic edit': async () => (await edit(shout)).answer('ok'),
  async hydration() {
    await pass(1)
    const server = new QueryClient()
    server.setQueryData(queryKey, { pages: ['A'], pageParams: [0] })
    hydrate(client, dehydrate(server))
  },
}

describe.each(Object.entries(writes))('a write by %s', (_, write) => {
  test('survives a next page', async () => {
    const { feed, api } = await feedOf(['a'])
    void feed.fetchNextPage()
    await write()
    await api.answer('b')
    expect(feed.data.value).toEqual({ pages: ['A', 'b'], pageParams: [0, 1] })
  })

  test('survives a previous page', async () => {
    const { feed, api } = await feedOf(['a'])
    void feed.fetchPreviousPage()
    await write()
    await api.answer('z')
    expect(feed.data.value).toEqual({ pages: ['z', 'A'], pageParams: [-1, 0] })
  })

  test('survives a page that needed a retry', async () => {
    const { feed, api, pages } = await feedOf(['a'], { retry: 1 })
    void feed.fetchNextPage()
    await api.fail()
    await write()
    await pass(1000)
    await api.answer('b')
    expect(pages()).toEqual(['A', 'b'])
  })

  test('survives a page that fails', async () => {
    const { feed, api, pages } = await feedOf(['a'])
    void feed.fetchNextPage()
    await write()
    await api.fail()
    expect(pages()).toEqual(['A'])
  })

  test('survives a page that is cancelled', async () => {
    const { feed, pages } = await feedOf(['a'])
    void feed.fetchNextPage()
    await write()
    await client.cancelQueries()
    expect(pages()).toEqual(['A'])
  })
})

test('a page that a write dropped meanwhile stays dropped', async () => {
  const { feed, api } = await feedOf(['a', 'b'])
  void feed.fetchNextPage()
  client.setQueryData(queryKey, { pages: ['b'], pageParams: [1] })
  await api.answer('c')
  expect(feed.data.value).toEqual({ pages: ['b', 'c'], pageParams: [1, 2] })
})

test('maxPages trims the pages as they are when the new one arrives', async () => {
  const { feed, api, pages } = await feedOf(['x', 'a'], { maxPages: 2 })
  void feed.fetchNextPage()
  client.setQueryData(queryKey, shout)
  await api.answer('b')
  expect(pages()).toEqual(['A', 'b'])
})

test('a page does not make a pending edit permanent', async () => {
  const { feed, api, pages } = await feedOf(['a'])
  const mutation = await edit(shout)
  void feed.fetchNextPage()
  await api.answer('b')
  await mutation.fail()
  expect(pages()).toEqual(['a', 'b'])
})
