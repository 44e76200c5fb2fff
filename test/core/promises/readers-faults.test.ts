import {
  createMutation,
  createQueries,
  focusManager,
  MutationCache,
  MutationObserver,
  notifyManager,
  QueryCache,
  QueryObserver,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { takeLogs } from '../../support/console.js'
import {
  atEnd,
  boom,
  client,
  counter,
  failing,
  live,
  lookAway,
  newClient,
  pass,
  queryKey,
  remote,
  throwBoom,
  track,
  watch,
} from '../harness.js'
import { append, edit, readers } from '../readers.js'

function expectReported() {
  const firstLines = takeLogs().map((log) => log.split('\n')[0])
  expect(new Set(firstLines)).toEqual(new Set(['Error: boom']))
}

describe.each(readers)('for %s', (_, read) => {
  test('a throwing select is its own error, until data comes that it can read', async () => {
    const faulty = read({ enabled: false, select: (n: number) => (n === 1 ? throwBoom() : n) })
    const other = await live({ queryFn: counter() })
    expect(faulty.result()).toMatchObject({ status: 'error', error: boom })
    expect([other.data.value, other.error.value]).toEqual([1, null])
    expect(client.getQueryState(queryKey)).toMatchObject({ status: 'success', error: null })
    await other.refetch()
    expect(faulty.result()).toMatchObject({ status: 'success', error: null, data: 2 })
  })

  test.each([
    'enabled',
    'staleTime',
    'refetchInterval',
    'refetchOnMount',
    'refetchOnWindowFocus',
    'tags',
  ])('a throwing %s is reported, and others still refetch', async (option) => {
    const queryFn = counter()
    client.setQueryData(queryKey, 0)
    read({ queryFn, [option]: throwBoom })
    const other = await live({ queryFn, staleTime: 1 })
    await lookAway(1)
    await client.invalidateQueries()
    expect([other.data.value, other.error.value]).toEqual([3, null])
    expectReported()
  })

  test('an initialData that throws after clear() harms no other watcher', async () => {
    client.setQueryData(['list'], [1])
    const initialData = () => client.getQueryData(['list']) ?? throwBoom()
    const faulty = read({ enabled: false, initialData })
    const other = await live({ queryKey: ['other'], queryFn: counter() })
    client.clear()
    client.setQueryData(['other'], 'later')
    expect(other.seen).toEqual([undefined, 1, undefined, 'later'])
    expect(
      client
        .getQueryCache()
        .find({ queryKey: ['other'] })!
        .isActive(),
    ).toBe(true)
    faulty.stop()
    expectReported()
  })
})

const faults = Object.entries({
  async effect() {
    const { data } = await live({ enabled: false })
    watch(() => data.value && throwBoom())
  },
  async 'query.select'() {
    watch((await live({ enabled: false })).select(throwBoom))
  },
  combine() {
    const queries = [{ queryKey, enabled: false }]
    watch(createQueries(client, { queries, combine: ([first]) => first!.data && throwBoom() }))
  },
  "observer's listener": () =>
    atEnd(new QueryObserver(client, { queryKey, enabled: false }).subscribe(throwBoom)),
  "cache's listener": () =>
    atEnd(client.getQueryCache().subscribe(({ type }) => type === 'updated' && throwBoom())),
})

describe.each(faults)('a throwing %s is reported, and fails', (_, addFault) => {
  test('no fetch', async () => {
    await addFault()
    const queryFn = counter()
    const other = await live({ queryFn })
    await pass(10_000)
    expect([other.data.value, other.error.value]).toEqual([1, null])
    expect(queryFn).toHaveBeenCalledOnce()
    expectReported()
  })

  test('no write', async () => {
    await addFault()
    const other = await live({ enabled: false })
    expect(client.setQueryData(queryKey, 1)).toBe(1)
    expect(other.seen).toEqual([undefined, 1])
    expectReported()
  })

  test('no optimistic mutation', async () => {
    await addFault()
    await (await edit(1)).answer('ok')
    expect(client.getMutationCache().getAll()[0]!.state.status).toBe('success')
    expect(client.getQueryData(queryKey)).toBe(1)
    expectReported()
  })
})

test('a throwing placeholderData is the error of its reader alone', async () => {
  const api = remote()
  const faulty = await live({ queryFn: api, placeholderData: throwBoom })
  const other = await live({ queryFn: api })
  expect([faulty.error.value, other.error.value]).toEqual([boom, null])
  await api.answer(1)
  expect([faulty.error.value, faulty.data.value]).toEqual([null, 1])
})

test("the query cache's throwing callbacks change no outcome", async () => {
  const onSettled = vi.fn(throwBoom)
  newClient({ queryCache: new QueryCache({ onSuccess: throwBoom, onError: throwBoom, onSettled }) })
  const refusal = new Error('refused')
  const good = track(client.query({ queryKey, queryFn: counter() }))
  const bad = track(client.query({ queryKey: ['bad'], queryFn: failing(refusal) }))
  await pass()
  expect([good, bad]).toEqual([{ value: 1 }, { error: refusal }])
  expect(onSettled).toHaveBeenCalledTimes(2)
  expectReported()
})

test.each(['retry', 'retryDelay'])('a throwing %s leaves the real error', async (option) => {
  const refusal = new Error('refused')
  const query = await live({ queryFn: failing(refusal), [option]: throwBoom })
  expect([query.error.value, query.fetchStatus.value]).toEqual([refusal, 'idle'])
  expectReported()
})

test.each([
  ['throw', throwBoom],
  ['reject', () => Promise.reject(boom)],
])("a mutation's callbacks that %s all run, and change no outcome", async (_, fault) => {
  const callback = vi.fn(fault)
  const callbacks = { onSuccess: callback, onError: callback, onSettled: callback }
  newClient({ mutationCache: new MutationCache(callbacks) })
  const refusal = new Error('refused')
  const mutation = createMutation(client, {
    mutationFn: (works: boolean) => (works ? Promise.resolve('ok') : Promise.reject(refusal)),
    ...callbacks,
  })
  await expect(mutation.mutateAsync(true, callbacks)).resolves.toBe('ok')
  await expect(mutation.mutateAsync(false, callbacks)).rejects.toBe(refusal)
  await pass()
  expect(callback).toHaveBeenCalledTimes(12)
  expect(takeLogs()).toHaveLength(12)
})

test('throwing listeners fail no mutation', async () => {
  const observer = new MutationObserver(client, { mutationFn: async () => 'ok' })
  const listener = vi.fn()
  atEnd(client.getMutationCache().subscribe(throwBoom))
  observer.subscribe(throwBoom)
  observer.subscribe(listener)
  await expect(observer.mutate()).resolves.toBe('ok')
  expect(listener).toHaveBeenLastCalledWith(expect.objectContaining({ status: 'success' }))
  expectReported()
})

test.each(['optimistic', 'invalidates'])('a throwing %s fails no mutation', async (option) => {
  const mutation = createMutation(client, { mutationFn: async () => 'ok', [option]: throwBoom })
  await expect(mutation.mutateAsync()).resolves.toBe('ok')
  expectReported()
})

test('a throwing edit leaves the other edits', async () => {
  client.setQueryData(queryKey, [])
  await edit(throwBoom)
  await edit(append('b'))
  expect(client.getQueryData(queryKey)).toEqual(['b'])
  expectReported()
})

test('a throwing focus listener stops no refetch', async () => {
  atEnd(focusManager.subscribe(throwBoom))
  const query = await live({ queryFn: counter() })
  await lookAway()
  expect(query.data.value).toBe(2)
  expectReported()
})

test('a throwing listener behind batchCalls does not silence the others', async () => {
  const listener = vi.fn()
  for (const callback of [throwBoom, listener]) {
    const observer = new QueryObserver(client, { queryKey, enabled: false })
    atEnd(observer.subscribe(notifyManager.batchCalls(callback)))
  }
  client.setQueryData(queryKey, 1)
  await pass()
  expect(listener).toHaveBeenCalledOnce()
  expectReported()
})

test('a fault goes to reportError where the host has it', () => {
  const reportError = vi.fn()
  vi.stubGlobal('reportError', reportError)
  atEnd(vi.unstubAllGlobals)
  atEnd(client.getQueryCache().subscribe(throwBoom))
  client.setQueryData(queryKey, 1)
  expect(reportError).toHaveBeenCalledWith(boom)
})
