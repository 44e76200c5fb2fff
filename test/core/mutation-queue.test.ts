import { createMutation, onlineManager, type MutationObserverOptions } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  after,
  boom,
  client,
  counter,
  dropNetwork,
  failing,
  fieldsOf,
  live,
  MINUTE,
  pass,
  remote,
  throwBoom,
} from './harness.js'

async function send(options: MutationObserverOptions<any>) {
  const mutation = createMutation(client, options)
  mutation.mutate()
  await pass()
  return mutation
}

describe('retry', () => {
  test.each([
    [undefined, 1],
    [2, 3],
    [(failures: number) => failures < 1, 2],
  ])('set to %s makes %d attempts, and runs each callback once', async (retry, attempts) => {
    const [mutationFn, onMutate, onError] = [failing(), vi.fn(), vi.fn()]
    const mutation = await send({ mutationFn, retry, onMutate, onError })
    await pass(MINUTE)
    expect([mutationFn, onMutate, onError].map(({ mock }) => mock.calls.length)).toEqual([
      attempts,
      1,
      1,
    ])
    expect(mutation.failureCount.value).toBe(attempts)
  })

  test('shows a failure during the retryDelay, and forgets it on success', async () => {
    const mutationFn = counter().mockRejectedValueOnce(boom)
    const mutation = await send({ mutationFn, retry: 1, retryDelay: 50 })
    await pass(49)
    expect(fieldsOf(mutation)).toMatchObject({
      isPending: true,
      failureCount: 1,
      failureReason: boom,
    })
    await pass(1)
    expect(fieldsOf(mutation)).toMatchObject({ data: 1, failureCount: 0, failureReason: null })
  })
})

describe('offline', () => {
  test('a mutation is prepared and paused, and goes on when the network returns', async () => {
    onlineManager.setOnline(false)
    const mutation = await send({ mutationFn: counter(), onMutate: () => 'prepared' })
    await client.resumePausedMutations()
    await pass(10 * MINUTE)
    expect(fieldsOf(mutation)).toMatchObject({
      isPaused: true,
      isPending: true,
      context: 'prepared',
    })
    await dropNetwork()
    expect(fieldsOf(mutation)).toMatchObject({ isPaused: false, data: 1 })
  })

  test.each([
    ['online', 0, true],
    ['offlineFirst', 1, true],
    ['always', 2, false],
  ] as const)('networkMode %s makes %d attempts', async (networkMode, attempts, isPaused) => {
    onlineManager.setOnline(false)
    const mutationFn = failing()
    const mutation = await send({ mutationFn, networkMode, retry: 1 })
    await pass(MINUTE)
    expect([mutationFn.mock.calls.length, mutation.isPaused.value]).toEqual([attempts, isPaused])
  })

  test('a network that returns during onMutate leaves nothing paused', async () => {
    onlineManager.setOnline(false)
    const mutationFn = remote()
    const mutation = await send({ mutationFn, onMutate: () => after(10) })
    await dropNetwork()
    await pass(10)
    expect([mutationFn.mock.calls.length, mutation.isPaused.value]).toEqual([1, false])
  })

  test('paused mutations have their answers before the queries refetch', async () => {
    const query = await live({ queryFn: counter() })
    const api = remote()
    onlineManager.setOnline(false)
    await send({ mutationFn: api })
    await dropNetwork()
    expect(query.data.value).toBe(1)
    await api.fail()
    expect(query.data.value).toBe(2)
  })

  test('a paused mutation that was cleared is never sent', async () => {
    await live({ queryFn: counter() })
    const mutationFn = counter()
    onlineManager.setOnline(false)
    await send({ mutationFn })
    client.clear()
    await dropNetwork()
    expect(mutationFn).not.toHaveBeenCalled()
  })
})

describe('a scope', () => {
  const scope = { id: 'series' }

  test('runs its mutations one at a time, whether they succeed or fail', async () => {
    const api = remote()
    const mutations = [] as Awaited<ReturnType<typeof send>>[]
    for (const _ of 'abc') mutations.push(await send({ mutationFn: api, scope }))
    const states = () =>
      mutations.map(({ isPaused, status }) => (isPaused.value ? 'paused' : status.value))
    expect(states()).toEqual(['pending', 'paused', 'paused'])
    await api.fail()
    expect(states()).toEqual(['error', 'pending', 'paused'])
    await api.answer('ok')
    expect(states()).toEqual(['error', 'success', 'pending'])
    expect(api).toHaveBeenCalledTimes(3)
  })

  test('holds back neither another scope nor a mutation without one', async () => {
    const mutationFn = remote()
    for (const other of [scope, { id: 'other' }, undefined, undefined])
      await send({ mutationFn, scope: other })
    expect(mutationFn).toHaveBeenCalledTimes(4)
  })

  test.each<[string, MutationObserverOptions<any>]>([
    ['onMutate', { onMutate: () => after(100) }],
    ['retries', { mutationFn: failing(), retry: 1, retryDelay: 100 }],
    ['onSettled', { onSettled: () => after(100) }],
    ['onMutate, which fails', { onMutate: () => after(100).then(throwBoom) }],
  ])("waits for the first one's %s", async (_, options) => {
    await send({ mutationFn: counter(), scope, ...options })
    const second = await send({ mutationFn: counter(), scope })
    await pass(99)
    expect(second.isPaused.value).toBe(true)
    await pass(1)
    expect(second.data.value).toBe(1)
  })

  test('keeps its order through a time offline', async () => {
    const sent: number[] = []
    onlineManager.setOnline(false)
    for (const ms of [30, 20, 10])
      await send({ mutationFn: () => after(ms).then(() => sent.push(ms)), scope })
    await dropNetwork()
    await pass(60)
    expect(sent).toEqual([30, 20, 10])
  })

  test.each([0, 1])('goes on when its mutation number %d is removed', async (index) => {
    const api = remote()
    for (const _ of 'ab') await send({ mutationFn: api, scope })
    const last = await send({ mutationFn: counter(), scope })
    const cache = client.getMutationCache()
    cache.remove(cache.getAll()[index]!)
    await api.answer('ok')
    await api.answer('ok')
    expect(last.data.value).toBe(1)
  })
})
