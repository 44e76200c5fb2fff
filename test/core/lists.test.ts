import { signal } from '@preact/signals-core'
import { createQueries, focusManager, keepPreviousData } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { after, boom, cachedKeys, client, failing, pass, watch, type Options } from './harness.js'

/** A watched list with a query for each letter, which answers its capital after 10 ms. */
async function listOf(letters: string, more: Options = {}) {
  const ids = signal(letters)
  const asked: string[] = []
  const list = createQueries(client, () => ({
    queries: [...ids.value].map((id) => ({
      queryKey: [id],
      queryFn: () => (asked.push(id), after(10, id.toUpperCase())),
      ...(more as object),
    })),
  }))
  const watcher = watch(list)
  await pass(10)
  return { ids, list, asked, ...watcher, data: () => list.value.map(({ data }) => data) }
}

test('a list starts nothing until it is watched, and then everything at once', async () => {
  const queryFn = vi.fn(() => after(10, 1))
  const list = createQueries(client, { queries: [1, 2].map((id) => ({ queryKey: [id], queryFn })) })
  expect(list.value).toMatchObject([{ isLoading: true }, { isLoading: true }])
  await pass()
  expect(cachedKeys()).toEqual([])
  watch(list)
  await pass()
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('a changed list fetches its new keys, and lets go of those that left', async () => {
  const { ids, asked, data } = await listOf('ab')
  ids.value = 'cb'
  await pass(10)
  expect([data(), asked]).toEqual([
    ['C', 'B'],
    ['a', 'b', 'c'],
  ])
  expect(cachedKeys({ type: 'active' })).toEqual(['b', 'c'])
  ids.value = ''
  expect([data(), cachedKeys({ type: 'active' })]).toEqual([[], []])
})

test('a key that moves keeps its result', async () => {
  const { ids, list } = await listOf('ab')
  const [a, b] = list.value
  ids.value = 'ba'
  expect(list.value[0]).toBe(b)
  expect(list.value[1]).toBe(a)
})

test('new options that change no result wake nobody', async () => {
  const input = signal(0)
  const list = createQueries(client, () => ({
    queries: [{ queryKey: ['a'], enabled: false, meta: { input: input.value } }],
  }))
  const { seen } = watch(list)
  await pass()
  const told = seen.length
  input.value++
  expect(seen).toHaveLength(told)
})

test('a key that is listed twice has two results and one request', async () => {
  const { ids, asked, data } = await listOf('aa')
  expect([data(), asked]).toEqual([['A', 'A'], ['a']])
  ids.value = 'a'
  expect(client.getQueryCache().getAll()[0]!.getObserversCount()).toBe(1)
})

test('a list stops with its last watcher, and starts again with the next', async () => {
  const { list, asked, stop } = await listOf('ab')
  stop()
  await pass()
  expect([cachedKeys({ type: 'active' }), focusManager.hasListeners()]).toEqual([[], false])
  watch(list)
  await pass()
  expect(asked).toEqual([...'abab'])
})

test('an item turns stale, and refetches, by itself', async () => {
  const { list, seen, asked } = await listOf('ab', { staleTime: 100 })
  await pass(50)
  void list.value[1]!.refetch()
  await pass(50)
  expect(seen.at(-1)).toMatchObject([{ isStale: true }, { isStale: false }])
  expect(asked).toEqual([...'abb'])
})

test("a new key gets no placeholder from its place's last key", async () => {
  const { ids, data } = await listOf('a', { placeholderData: keepPreviousData })
  ids.value = 'b'
  expect(data()).toEqual([undefined])
})

test("an item's failure is its own, unless it has throwOnError", async () => {
  const bad = { queryKey: ['bad'], queryFn: failing(), retry: false }
  const good = { queryKey: ['good'], queryFn: () => 1 }
  const { seen } = watch(createQueries(client, { queries: [good, bad] }))
  await pass()
  expect(seen.at(-1)).toMatchObject([{ data: 1 }, { error: boom }])
  const strict = createQueries(client, {
    queries: [good, { ...bad, throwOnError: true, retryOnMount: false }],
  })
  expect(() => strict.value).toThrow(boom)
})

describe('combine', () => {
  const queries = ['a', 'b'].map((id) => ({ queryKey: [id], queryFn: () => after(10, id) }))

  test('wakes its reader only when its value changes, and keeps the unchanged parts', async () => {
    const combine = (results: { data?: string }[]) => results.map(({ data }) => ({ data }))
    const { seen } = watch(createQueries(client, { queries, combine }))
    await pass(10)
    const told = seen.length
    void client.refetchQueries()
    await pass(10)
    client.setQueryData(['b'], 'written')
    expect(seen.slice(told)).toEqual([[{ data: 'a' }, { data: 'written' }]])
    expect(seen[told]![0]).toBe(seen[told - 1]![0])
  })

  test('follows the signals that it reads', async () => {
    const glue = signal('+')
    const combine = (results: { data?: string }[]) =>
      results.map(({ data }) => data).join(glue.value)
    const { seen } = watch(createQueries(client, { queries, combine }))
    await pass(10)
    glue.value = '-'
    expect(seen.slice(-2)).toEqual(['a+b', 'a-b'])
  })
})
