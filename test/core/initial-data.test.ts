import { signal } from '@preact/signals-core'
import { createQuery, keepPreviousData } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  cachedKeys,
  client,
  counter,
  failing,
  fieldsOf,
  live,
  pass,
  queryKey,
  remote,
  START,
} from './harness.js'

describe('initialData', () => {
  test.each([0, () => 0])('as %s is cached, and refetched since it is stale', async (seed) => {
    const query = await live({ queryFn: counter(10), initialData: seed })
    expect(client.getQueryData(queryKey)).toBe(0)
    expect(fieldsOf(query)).toMatchObject({
      status: 'success',
      dataUpdatedAt: START,
      isFetched: false,
      isPlaceholderData: false,
    })
    await pass(10)
    expect(query.seen).toEqual([0, 1])
  })

  test('as a function runs once, and not at all if there is data', async () => {
    const initialData = vi.fn(() => 0)
    await live({ enabled: false, initialData })
    await live({ enabled: false, initialData })
    expect(initialData).toHaveBeenCalledOnce()
  })

  test('that is undefined leaves the query pending', async () => {
    expect((await live({ enabled: false, initialData: () => undefined })).isPending.value).toBe(
      true,
    )
  })

  test('does not replace cached data', async () => {
    client.setQueryData(queryKey, 'cached')
    expect((await live({ enabled: false, initialData: 'seed' })).seen).toEqual(['cached'])
  })

  test('fills an entry that has none, from the first read, and is what a reset gives', async () => {
    const early = await live({ enabled: false })
    const late = await live({ enabled: false, initialData: 'seed' })
    client.setQueryData(queryKey, 'written')
    await client.resetQueries()
    expect(late.seen).toEqual(['seed', 'written', 'seed'])
    expect(early.seen).toEqual([undefined, ...late.seen])
  })

  test.each([
    [START - 99, 0],
    [START - 100, 1],
    [() => START - 100, 1],
    [() => undefined, 0],
    [0, 1],
  ])('is as old as initialDataUpdatedAt says (%#)', async (initialDataUpdatedAt, data) => {
    const options = { queryFn: counter(), initialData: 0, initialDataUpdatedAt, staleTime: 100 }
    expect((await live(options)).data.value).toBe(data)
  })

  test('is not cached by a read alone', () => {
    expect(createQuery(client, { queryKey, initialData: 'seed' }).data.value).toBe('seed')
    expect(cachedKeys()).toEqual([])
  })
})

describe('placeholderData', () => {
  test.each([0, () => 0])('as %s shows until the answer, and is never cached', async (option) => {
    const query = await live({ queryFn: counter(10), placeholderData: option, staleTime: Infinity })
    expect(client.getQueryData(queryKey)).toBeUndefined()
    expect(fieldsOf(query)).toMatchObject({
      status: 'success',
      isPlaceholderData: true,
      isLoading: false,
      isFetching: true,
      dataUpdatedAt: 0,
    })
    await pass(10)
    expect([query.seen, query.isPlaceholderData.value]).toEqual([[0, 1], false])
  })

  test('gives way to an error', async () => {
    const query = await live({ queryFn: failing(), retry: false, placeholderData: 0 })
    expect([query.status.value, query.data.value]).toEqual(['error', undefined])
  })

  test('goes through select', async () => {
    const query = await live({ enabled: false, placeholderData: 2, select: (n) => n * 10 })
    expect(query.data.value).toBe(20)
  })

  test('keeps its identity while other things change', async () => {
    const meta = signal({})
    const api = remote()
    const query = await live(() => ({ queryFn: api, placeholderData: [{}], meta: meta.value }))
    meta.value = {}
    await api.fail()
    expect(query.seen).toHaveLength(1)
  })

  test('follows the options', async () => {
    const text = signal('a')
    const query = await live(() => ({ enabled: false, placeholderData: text.value }))
    text.value = 'b'
    expect(query.seen).toEqual(['a', 'b'])
  })

  test('as a function gets the unselected data and the query of the last key', async () => {
    const id = signal('a')
    const placeholderData = vi.fn()
    client.setQueryData(['a'], 1)
    await live(() => ({ queryKey: [id.value], enabled: false, select: String, placeholderData }))
    id.value = 'b'
    expect(placeholderData.mock.calls).toEqual([[1, client.getQueryCache().get('["a"]')]])
  })

  test('keepPreviousData spans keys that never answered, and outlasts collection', async () => {
    const id = signal(1)
    const api = remote()
    const placeholderData = keepPreviousData
    const query = await live(() => ({
      queryKey: [id.value],
      queryFn: api,
      gcTime: 0,
      placeholderData,
    }))
    await api.answer('one')
    id.value = 2
    await pass(10)
    id.value = 3
    await pass(10)
    await api.answer('three')
    expect(query.seen).toEqual([undefined, 'one', 'three'])
  })
})
