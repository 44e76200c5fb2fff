import { environmentManager, focusManager, onlineManager } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  boom,
  client,
  counter,
  dropNetwork,
  failing,
  live,
  MINUTE,
  pass,
  queryKey,
  remote,
  START,
  throwBoom,
  watch,
} from './harness.js'

describe('retry', () => {
  test.each([
    [undefined, 4],
    [false, 1],
    [0, 1],
    [1, 2],
    [(failures: number) => failures < 5, 6],
  ])('set to %s makes %d attempts', async (retry, attempts) => {
    const queryFn = failing()
    const query = await live({ queryFn, retry })
    await pass(10 * MINUTE)
    expect(queryFn).toHaveBeenCalledTimes(attempts)
    expect([query.error.value, query.failureCount.value]).toEqual([boom, attempts])
  })

  test('backs off from a second to half a minute', async () => {
    const seconds: number[] = []
    const queryFn = () => (seconds.push((Date.now() - START) / 1000), throwBoom())
    await live({ queryFn, retry: true })
    await pass(100_000)
    expect(seconds).toEqual([0, 1, 3, 7, 15, 31, 61, 91])
  })

  test('and retryDelay get the count of earlier failures, and the error', async () => {
    const retry = vi.fn(() => true)
    const retryDelay = vi.fn((failures: number) => 10 * (failures + 1))
    await live({ queryFn: failing(), retry, retryDelay })
    await pass(29)
    const calls = [0, 1].map((failures) => [failures, boom])
    expect([retry.mock.calls, retryDelay.mock.calls]).toEqual([calls, calls])
  })

  test('shows each failure while still fetching, and forgets them on success', async () => {
    const api = remote()
    const query = await live({ queryFn: api, retryDelay: 10 })
    const { failureCount, failureReason, error, fetchStatus } = query
    const { seen } = watch(() => [failureCount, failureReason, error, fetchStatus].join())
    await api.fail()
    await pass(10)
    await api.answer('data')
    expect(seen).toEqual([
      '0,null,null,fetching',
      '1,Error: boom,null,fetching',
      '0,null,null,idle',
    ])
  })

  test('is off by default on a server', async () => {
    environmentManager.setIsServer(() => true)
    expect((await live({ queryFn: failing() })).status.value).toBe('error')
  })

  test('stops when the last reader leaves', async () => {
    const queryFn = failing()
    ;(await live({ queryFn })).stop()
    await pass(MINUTE)
    expect(queryFn).toHaveBeenCalledOnce()
    expect(client.getQueryState(queryKey)).toMatchObject({ error: boom, fetchStatus: 'idle' })
  })

  test('is not planned for an attempt that fails after the last reader left', async () => {
    const api = remote()
    ;(await live({ queryFn: api })).stop()
    await api.fail()
    expect(client.getQueryState(queryKey)).toMatchObject({ error: boom, fetchStatus: 'idle' })
  })

  test('goes on if a reader comes back in time', async () => {
    const options = { queryFn: failing(), initialData: 0 }
    ;(await live(options)).stop()
    await live(options)
    await pass(MINUTE)
    expect(options.queryFn).toHaveBeenCalledTimes(4)
  })

  test('as a function may cancel the fetch', async () => {
    const query = await live({ queryFn: failing(), retry: () => !!client.cancelQueries() })
    expect([query.failureCount.value, client.getDeadlines()]).toEqual([0, []])
  })

  test('leaves no deadline when it is cancelled', async () => {
    await live({ queryFn: failing() })
    await client.cancelQueries()
    expect(client.getDeadlines()).toEqual([])
  })

  test.each([
    ['hidden', (isBack: boolean) => focusManager.setFocused(isBack)],
    ['offline', (isBack: boolean) => onlineManager.setOnline(isBack)],
  ])('pauses while %s, and resumes with its count', async (_, setBack) => {
    const queryFn = failing()
    const query = await live({ queryFn })
    setBack(false)
    await pass(MINUTE)
    expect([query.fetchStatus.value, query.failureCount.value]).toEqual(['paused', 1])
    setBack(true)
    await pass()
    expect([query.fetchStatus.value, query.failureCount.value]).toEqual(['fetching', 2])
  })

  test('stays paused until the page is both shown and online', async () => {
    const queryFn = failing()
    await live({ queryFn })
    focusManager.setFocused(false)
    await dropNetwork(MINUTE)
    expect(queryFn).toHaveBeenCalledOnce()
  })
})

describe('networkMode', () => {
  test("'online', the default, waits for the network", async () => {
    onlineManager.setOnline(false)
    const queryFn = counter()
    const query = await live({ queryFn })
    expect([query.isPaused.value, query.isLoading.value]).toEqual([true, false])
    onlineManager.setOnline(true)
    await pass()
    expect(query.data.value).toBe(1)
    expect(queryFn).toHaveBeenCalledOnce()
  })

  test("'online' sends a first attempt from a hidden tab", async () => {
    focusManager.setFocused(false)
    expect((await live({ queryFn: counter() })).data.value).toBe(1)
  })

  test("'online' drops a fetch that was never sent when its reader leaves", async () => {
    onlineManager.setOnline(false)
    ;(await live({ queryFn: counter() })).stop()
    await pass()
    expect(client.getQueryState(queryKey)!.fetchStatus).toBe('idle')
  })

  test("'online' resumes a caller's fetch, with no reader and no mount", async () => {
    onlineManager.setOnline(false)
    const answer = client.query({ queryKey, queryFn: counter() })
    onlineManager.setOnline(true)
    await expect(answer).resolves.toBe(1)
  })

  test.each([
    ['always', 4, 'idle'],
    ['offlineFirst', 1, 'paused'],
  ] as const)("'%s' makes %d attempts offline, then is %s", async (networkMode, count, status) => {
    onlineManager.setOnline(false)
    const queryFn = failing()
    const query = await live({ queryFn, networkMode })
    await pass(MINUTE)
    expect([queryFn.mock.calls.length, query.fetchStatus.value]).toEqual([count, status])
  })

  test("'always' does not refetch on reconnect by default", async () => {
    const query = await live({ queryFn: counter(), networkMode: 'always' })
    await dropNetwork()
    expect(query.data.value).toBe(1)
  })
})
