import { batch, signal } from '@preact/signals-core'
import { dehydrate, focusManager, hydrate, keepPreviousData, QueryClient } from 'sigquery'
import { describe, expect, test } from 'vitest'
import {
  cachedKeys,
  client,
  counter,
  entry,
  live,
  lookAway,
  MINUTE,
  pass,
  queryKey,
  remote,
  watch,
} from '../harness.js'
import { edit, feedOf, readers } from '../readers.js'

const removals = Object.entries({
  'clear()': () => client.clear(),
  removeQueries: () => client.removeQueries({ queryKey }),
  "the cache's remove": () => client.getQueryCache().remove(entry()),
})

const news = Object.entries({
  'a write': () => client.setQueryData(queryKey, 2),
  'a fetch by the client': () => client.query({ queryKey, queryFn: () => 2 }),
  'an invalidation': () => client.invalidateQueries({ queryKey }),
  'a refetch': () => client.refetchQueries({ queryKey }),
  'a return to the page': () => lookAway(),
  'an optimistic edit': () => edit(2),
  hydration() {
    const server = new QueryClient()
    server.setQueryData(queryKey, 2)
    hydrate(client, dehydrate(server))
  },
})

describe.each(readers)('%s', (_, read) => {
  test.each(removals)('drops its data on %s, and asks for nothing', async (_, remove) => {
    const queryFn = counter()
    const reader = read({ queryFn })
    await pass()
    remove()
    expect(reader.result()).toMatchObject({ data: undefined, isPending: true, isFetching: false })
    await pass(10 * MINUTE)
    expect(queryFn).toHaveBeenCalledOnce()
    expect(cachedKeys()).toEqual([])
  })

  test.each(news)('sees %s after clear(), and keeps the entry alive', async (_, bring) => {
    const reader = read({ queryFn: counter() })
    await pass()
    client.clear()
    client.clear()
    await bring()
    await pass(10 * MINUTE)
    expect(reader.result().data).toBe(2)
    expect(entry().getObserversCount()).toBe(1)
  })

  test('never gets the answer of a fetch from before clear()', async () => {
    const api = remote({ takesSignal: true })
    const reader = read({ queryFn: api })
    await pass()
    client.clear()
    await api.answer('secret')
    expect(reader.result()).toMatchObject({ data: undefined, fetchStatus: 'idle' })
    expect(api.signals[0]!.aborted).toBe(true)
  })

  test('leaves nothing behind when it stops after clear()', async () => {
    const reader = read({ queryFn: counter() })
    await pass()
    client.clear()
    reader.stop()
    expect([cachedKeys(), client.getDeadlines()]).toEqual([[], []])
    expect(focusManager.hasListeners()).toBe(false)
  })
})

test('every watcher of a key follows it through clear()', async () => {
  const queryFn = counter()
  const [first, second] = [await live({ queryFn }), await live({ queryFn, select: String })]
  client.clear()
  await first.refetch()
  expect([first.data.value, second.data.value]).toEqual([3, '3'])
})

test('new options for the same key start no request after clear()', async () => {
  const staleTime = signal(0)
  const queryFn = counter()
  const query = await live(() => ({ queryFn, staleTime: staleTime.value }))
  client.clear()
  staleTime.value = 5
  await pass()
  expect(queryFn).toHaveBeenCalledOnce()
  expect(query.fetchStatus.value).toBe('idle')
})

test('an infinite query starts again from its first page', async () => {
  const { feed, api, pages, asked } = await feedOf(['a', 'b'])
  client.clear()
  expect([pages(), feed.hasNextPage.value]).toEqual([undefined, false])
  void feed.fetchNextPage()
  await api.answer('first')
  expect([pages(), asked()]).toEqual([['first'], [0]])
})

test('initialData cannot copy from an entry that is cleared with it', async () => {
  const query = await live({ enabled: false, initialData: () => client.getQueryData(['list']) })
  client.setQueryData(queryKey, 'secret')
  client.setQueryData(['list'], 'secret')
  client.clear()
  expect(query.data.value).toBeUndefined()
})

describe('keepPreviousData keeps nothing that was cleared', () => {
  async function userOne() {
    const id = signal(1)
    const api = remote()
    const query = await live(() => ({
      queryKey: ['user', id.value],
      queryFn: api,
      placeholderData: keepPreviousData,
    }))
    await api.answer('secret')
    return { id, query }
  }

  test('if it is on show', async () => {
    const { id, query } = await userOne()
    id.value = 2
    client.clear()
    expect(query.data.value).toBeUndefined()
  })

  test('if it is on show and only its own key is removed', async () => {
    const { id, query } = await userOne()
    id.value = 2
    client.removeQueries({ queryKey: ['user', 1] })
    expect(query.data.value).toBeUndefined()
  })

  test('if the key changes in the same batch', async () => {
    const { id, query } = await userOne()
    batch(() => {
      client.clear()
      id.value = 2
    })
    expect(query.data.value).toBeUndefined()
  })

  test('if the handle was unwatched meanwhile', async () => {
    const { id, query } = await userOne()
    query.stop()
    client.clear()
    id.value = 2
    expect(watch(query.data).seen).toEqual([undefined])
  })
})
