import { signal } from '@preact/signals-core'
import { Subject } from 'rxjs'
import { createMutation, onlineManager } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { client, counter, live, pass, queryKey, remote, track } from '../harness.js'
import { feedOf, readers } from '../readers.js'

describe.each(readers)('no invalidation is lost to %s', (_, read) => {
  test('during its first fetch', async () => {
    const queryFn = counter(10)
    const reader = read({ queryFn, staleTime: Infinity })
    await pass(5)
    void client.invalidateQueries()
    await pass(100)
    expect(reader.result()).toMatchObject({ data: 2, isStale: false })
    expect(queryFn).toHaveBeenCalledTimes(2)
  })

  test('in the tick in which it is first watched', async () => {
    client.setQueryData(queryKey, 'old')
    const reader = read({ queryFn: counter(), refetchOnMount: false })
    void client.invalidateQueries()
    await pass()
    expect(reader.result().data).toBe(1)
  })

  test('that joins a prefetch from before the invalidation', async () => {
    const queryFn = counter(10)
    void client.prefetchQuery({ queryKey, queryFn })
    void client.invalidateQueries()
    const reader = read({ queryFn, staleTime: Infinity })
    await pass(100)
    expect(reader.result().data).toBe(2)
  })
})

describe.each([true, false])('with cancelRefetch %s, no invalidation is lost', (cancelRefetch) => {
  const invalidate = () => track(client.invalidateQueries({ queryKey }, { cancelRefetch }))

  test('to a refetch in flight', async () => {
    const query = await live({ queryFn: counter(10), initialData: 0 })
    invalidate()
    await pass(100)
    expect(query.data.value).toBe(2)
  })

  test('to a first fetch that then fails', async () => {
    const api = remote()
    const query = await live({ queryFn: api, retry: false })
    invalidate()
    await api.fail()
    await api.answer('new', 1)
    expect(query.data.value).toBe('new')
  })

  test('to a write that follows it', async () => {
    const query = await live({ queryFn: counter(10), initialData: 0 })
    invalidate()
    client.setQueryData(queryKey, 'written')
    await pass(100)
    expect(query.data.value).toBe(2)
  })

  test('to a page in flight', async () => {
    const { feed, api, pages } = await feedOf(['a'])
    void feed.fetchNextPage()
    api.mockImplementation(async () => 'new')
    invalidate()
    await api.answer('b', 1)
    expect(pages()).toEqual(cancelRefetch ? ['new'] : ['new', 'new'])
  })

  test('to a refetch that is halfway through the pages', async () => {
    const { feed, api, pages } = await feedOf(['a', 'b'])
    void feed.refetch()
    await api.answer('old')
    api.mockImplementation(async () => 'new')
    invalidate()
    await api.answer('old', 3)
    expect(pages()).toEqual(['new', 'new'])
  })

  test('to a retry that goes on from a later page', async () => {
    const { feed, api, pages } = await feedOf(['a', 'b'], { retry: 1 })
    void feed.refetch()
    await api.answer('old')
    await api.fail()
    api.mockImplementation(async () => 'new')
    invalidate()
    await pass(1000)
    expect(pages()).toEqual(['new', 'new'])
  })

  test('to a stream that has yet to give its first value', async () => {
    const streams = [new Subject(), new Subject()]
    const queryFn = vi.fn().mockReturnValueOnce(streams[0]).mockReturnValueOnce(streams[1])
    const query = await live({ queryFn })
    invalidate()
    streams[0]!.next('old')
    streams[1]!.next('new')
    streams[0]!.next('older')
    expect(query.data.value).toBe('new')
  })

  test('while offline', async () => {
    const query = await live({ queryFn: counter(10), initialData: 0, refetchOnReconnect: false })
    onlineManager.setOnline(false)
    invalidate()
    await pass(100)
    onlineManager.setOnline(true)
    await pass(100)
    expect(query.data.value).toBe(2)
  })
})

describe('a page that is asked for after an invalidation', () => {
  test.each(['fetchNextPage', 'fetchPreviousPage'] as const)(
    'by %s is followed by a refetch of every page',
    async (method) => {
      const { feed, api, pages } = await feedOf(['a'])
      void client.invalidateQueries()
      void feed[method]()
      api.mockImplementation(async () => 'new')
      await api.answer('b')
      expect(pages()).toEqual(['new', 'new'])
    },
  )

  test('and fails is followed by the refetch too', async () => {
    const { feed, api, pages } = await feedOf(['a'])
    void client.invalidateQueries()
    void feed.fetchNextPage()
    await api.fail()
    await api.answer('new')
    expect(pages()).toEqual(['new'])
  })

  test('that started no refetch leaves the older pages stale', async () => {
    const { feed, api } = await feedOf(['a'], { staleTime: Infinity })
    void client.invalidateQueries({ refetchType: 'none' })
    void feed.fetchNextPage()
    await api.answer('b')
    expect(feed.isStale.value).toBe(true)
    expect(api).toHaveBeenCalledOnce()
  })

  test('whose refetch failed leaves the older pages stale', async () => {
    const { feed, api } = await feedOf(['a'], { staleTime: Infinity })
    void client.invalidateQueries()
    await api.fail()
    void feed.fetchNextPage()
    await api.answer('b')
    expect(feed.isStale.value).toBe(true)
  })
})

test('invalidateQueries resolves only with data that was requested after it', async () => {
  const api = remote()
  await live({ queryFn: api })
  const invalidation = track(client.invalidateQueries())
  await api.answer('old')
  expect(invalidation).toStrictEqual({})
  await api.answer('new')
  expect(invalidation).toStrictEqual({ value: undefined })
})

test('a caller from before an invalidation gets the old answer, and one from after it the new', async () => {
  const queryFn = counter(10)
  const early = track(client.query({ queryKey, queryFn }))
  void client.invalidateQueries()
  const late = track(client.query({ queryKey, queryFn }))
  await pass(100)
  expect([early, late]).toEqual([{ value: 1 }, { value: 2 }])
})

test('many invalidations of one first fetch cost one more request', async () => {
  const queryFn = counter(10)
  await live({ queryFn })
  for (let count = 0; count < 5; count++) void client.invalidateQueries()
  await pass(100)
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('a retry that starts after the invalidation meets it', async () => {
  const api = remote()
  const query = await live({ queryFn: api, staleTime: Infinity })
  await api.fail()
  void client.invalidateQueries()
  await pass(1000)
  await api.answer('new')
  expect(api).toHaveBeenCalledTimes(2)
  expect(query.isStale.value).toBe(false)
})

test("an answer from before an invalidation with refetchType 'none' arrives stale", async () => {
  const queryFn = counter(10)
  const query = await live({ queryFn, staleTime: Infinity })
  void client.invalidateQueries({ refetchType: 'none' })
  await pass(100)
  expect([query.data.value, query.isStale.value]).toEqual([1, true])
  expect(queryFn).toHaveBeenCalledOnce()
})

test('a cancel after an invalidation forces no refetch, and leaves the data stale', async () => {
  const queryFn = counter(10)
  const query = await live({ queryFn, initialData: 0, staleTime: Infinity })
  void client.invalidateQueries()
  void client.cancelQueries()
  await pass(100)
  expect([query.data.value, query.isStale.value]).toEqual([0, true])
  expect(queryFn).toHaveBeenCalledOnce()
})

test('a reader that was disabled during an invalidation meets it once enabled', async () => {
  const enabled = signal(true)
  const queryFn = counter(10)
  const query = await live(() => ({ queryFn, enabled: enabled.value, staleTime: Infinity }))
  enabled.value = false
  void client.invalidateQueries()
  await pass(100)
  enabled.value = true
  await pass(100)
  expect(query.data.value).toBe(2)
})

test("a mutation's invalidation by tag reaches a first fetch", async () => {
  const query = await live({ queryFn: counter(10), tags: ['todos'] })
  createMutation(client, { mutationFn: async () => 1, invalidates: [{ tags: ['todos'] }] }).mutate()
  await pass(100)
  expect(query.data.value).toBe(2)
})
