import { signal } from '@preact/signals-core'
import { createQueries, dehydrate } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { client, live, pass, queryKey, remote, track, watch } from '../harness.js'
import { feedOf, numbered, readers } from '../readers.js'

describe.each(readers)('when %s leaves', (_, read) => {
  async function fetching(takesSignal = true) {
    const api = remote({ takesSignal })
    const reader = read({ queryFn: api })
    await pass()
    return { api, reader }
  }

  test('a fetch that nobody waits for is aborted', async () => {
    const { api, reader } = await fetching()
    reader.stop()
    await api.answer('late')
    expect(api.signals[0]!.aborted).toBe(true)
    expect(client.getQueryState(queryKey)).toMatchObject({
      data: undefined,
      error: null,
      fetchStatus: 'idle',
    })
  })

  test('a fetch that cannot be aborted still fills the cache', async () => {
    const { api, reader } = await fetching(false)
    reader.stop()
    await api.answer('kept')
    expect(client.getQueryData(queryKey)).toBe('kept')
  })

  test('a fetch goes on for another reader', async () => {
    const { api, reader } = await fetching()
    const other = await live({ queryFn: api })
    reader.stop()
    await api.answer('shared', 0)
    expect([api.signals[0]!.aborted, other.data.value]).toEqual([false, 'shared'])
  })

  test('a fetch goes on for a reader that came in the same tick', async () => {
    const { api, reader } = await fetching()
    read({ queryFn: api })
    reader.stop()
    await pass()
    expect(api.signals.map(({ aborted }) => aborted)).toEqual([false])
  })
})

const callers = Object.entries({
  query: (queryFn: () => unknown) => client.query({ queryKey, queryFn }),
  fetchQuery: (queryFn: () => unknown) => client.fetchQuery({ queryKey, queryFn }),
  prefetchQuery: (queryFn: () => unknown) => client.prefetchQuery({ queryKey, queryFn }),
  ensureQueryData: (queryFn: () => unknown) => client.ensureQueryData({ queryKey, queryFn }),
  refetchQueries: () => client.refetchQueries({}, { throwOnError: true }),
  dehydrate: () => dehydrate(client, { shouldDehydrateQuery: () => true }).queries[0]!.promise!,
})

test.each(callers)('a fetch outlives its last reader while %s waits for it', async (_, call) => {
  const api = remote({ takesSignal: true })
  const query = await live({ queryFn: api })
  const caller = track(call(api))
  query.stop()
  await api.answer('data', 0)
  expect(api.signals[0]!.aborted).toBe(false)
  expect(caller).toHaveProperty('value')
  expect(client.getQueryData(queryKey)).toBe('data')
})

test("a caller's fetch outlives a reader that came and went", async () => {
  const api = remote({ takesSignal: true })
  const caller = track(client.query({ queryKey, queryFn: api }))
  ;(await live({ queryFn: api })).stop()
  await api.answer('data', 0)
  expect(caller).toEqual({ value: 'data' })
})

test('a caller still gets its retries when the last reader has left', async () => {
  const api = remote({ takesSignal: true })
  const caller = track(client.query({ queryKey, queryFn: api, retry: 1 }))
  ;(await live({ queryFn: api })).stop()
  await api.fail()
  await pass(1000)
  await api.answer('second try', 1)
  expect(caller).toEqual({ value: 'second try' })
})

test("an awaited refetch outlives the handle's last watcher", async () => {
  const api = remote({ takesSignal: true })
  const query = await live({ queryFn: api, initialData: 'old', staleTime: Infinity })
  const refetch = track(query.refetch())
  query.stop()
  await api.answer('new')
  expect(refetch.value).toMatchObject({ data: 'new' })
})

test('a caller gets the answer of the fetch that replaced its own', async () => {
  const api = remote({ takesSignal: true })
  client.setQueryData(queryKey, 'old')
  const caller = track(client.query({ queryKey, queryFn: api }))
  void client.refetchQueries()
  await api.answer('new', 1)
  expect([api.signals[0]!.aborted, caller]).toEqual([true, { value: 'new' }])
})

test('a caller gets every page when the last reader has left', async () => {
  const { feed, api } = await feedOf(['a', 'b'])
  const caller = track(client.infiniteQuery({ queryKey, queryFn: api, ...numbered }))
  feed.stop()
  await api.answer('A')
  await api.answer('B')
  expect(caller.value).toMatchObject({ pages: ['A', 'B'] })
})

test('a change of key aborts the fetch for the old one', async () => {
  const id = signal(1)
  const api = remote({ takesSignal: true })
  await live(() => ({ queryKey: [id.value], queryFn: api }))
  id.value = 2
  await pass()
  expect(api.signals.map(({ aborted }) => aborted)).toEqual([true, false])
})

test('two handles that swap keys abort nothing', async () => {
  const id = signal(0)
  const api = remote({ takesSignal: true })
  await live(() => ({ queryKey: [id.value], queryFn: api }))
  await live(() => ({ queryKey: [1 - id.value], queryFn: api }))
  id.value = 1
  await pass()
  expect(api.signals.map(({ aborted }) => aborted)).toEqual([false, false])
})

test('a list that is reordered aborts only the key that left it', async () => {
  const ids = signal([1, 2, 3])
  const api = remote({ takesSignal: true })
  watch(
    createQueries(client, () => ({
      queries: ids.value.map((id) => ({ queryKey: [id], queryFn: api })),
    })),
  )
  await pass()
  ids.value = [3, 1]
  await pass()
  expect(api.signals.map(({ aborted }) => aborted)).toEqual([false, true, false])
})
