// Promise 10: time is kept.
import { AsyncLocalStorage } from 'node:async_hooks'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import {
  createMutation,
  dehydrate,
  environmentManager,
  focusManager,
  hydrate,
  QueryClient,
  QueryObserver,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  after,
  atEnd,
  cachedKeys,
  client,
  counter,
  entry,
  failing,
  listen,
  live,
  lookAway,
  MINUTE,
  newClient,
  otherClient,
  pass,
  queryKey,
  watch,
} from '../harness.js'
import { HOSTS, HOUR, jump } from '../time.js'

/** A retry, a poll and a collection, each begun while the timer of the one before is running. */
async function overlap(between: () => void) {
  const ends: Record<string, number[]> = { gc: [], poll: [], retry: [] }
  let elapsed = 0
  const wait = async (seconds: number) => {
    for (let left = seconds; left > 0; left--) {
      elapsed++
      await pass(1000)
    }
  }
  client.getQueryCache().subscribe(({ type }) => type === 'removed' && ends.gc!.push(elapsed))
  await client.query({ queryKey: ['unused'], queryFn: counter(), gcTime: 20_000 })
  await wait(3)
  between()
  await live({
    queryKey: ['polled'],
    queryFn: () => ends.poll!.push(elapsed),
    refetchInterval: 7000,
  })
  await wait(2)
  between()
  const queryFn = () => Promise.reject(ends.retry!.push(elapsed))
  await live({ queryKey: ['failing'], queryFn, retry: 2, retryDelay: 6000 })
  expect(vi.getTimerCount()).toBe(1)
  await wait(20)
  return structuredClone(ends)
}
const ON_TIME = { gc: [20], poll: [3, 10, 17, 24], retry: [5, 11, 17] }

describe('every delay holds', () => {
  test.each(Object.entries(HOSTS))('under %s', async (_, setUp) => {
    setUp()
    expect(await overlap(() => {})).toEqual(ON_TIME)
  })

  test.each([8 * HOUR, 4000, -1000, -HOUR])('when the calendar moves by %d ms', async (ms) => {
    expect(await overlap(() => jump(ms))).toEqual(ON_TIME)
  })

  test.each([8 * HOUR, -HOUR])(
    'from a jump of %d ms on, where performance is not faked',
    async (ms) => {
      HOSTS['fake timers without performance']()
      client.setQueryData(['unused'], 1)
      jump(ms)
      const queryFn = counter()
      await live({ queryFn, refetchInterval: 1000 })
      await pass(MINUTE)
      expect(queryFn).toHaveBeenCalledTimes(61)
    },
  )

  test('where performance counts a sleep that the timers do not', async () => {
    client.setQueryData(['unused'], 1)
    const { now } = performance
    const asleep = vi.spyOn(performance, 'now').mockImplementation(() => now() + HOUR)
    atEnd(() => asleep.mockRestore())
    jump(HOUR)
    const queryFn = failing()
    await live({ queryFn, retry: 1 })
    await pass(999)
    expect(queryFn).toHaveBeenCalledOnce()
    await pass(1)
    expect(queryFn).toHaveBeenCalledTimes(2)
  })

  test('on real timers under a pinned Date.now', async () => {
    vi.useRealTimers()
    const now = vi.spyOn(Date, 'now').mockReturnValue(0)
    atEnd(() => now.mockRestore())
    newClient()
    const polls = [counter(), counter()]
    for (const [index, queryFn] of polls.entries()) {
      const options = { queryKey: [index], queryFn, refetchInterval: 7 + 4 * index }
      listen(new QueryObserver(client, options))
    }
    await client.query({ queryKey, queryFn: counter(), gcTime: 30 })
    while (entry() || polls.some(({ mock }) => mock.calls.length < 4)) await after(5)
    expect(cachedKeys()).toEqual(['0', '1'])
  })

  test("for a mutation's retry", async () => {
    client.setQueryData(['unused'], 1)
    jump(HOUR)
    const mutationFn = failing()
    createMutation(client, { mutationFn, retry: 1 }).mutate()
    await pass(1000)
    expect(mutationFn).toHaveBeenCalledTimes(2)
  })

  test('and getDeadlines gives it by the calendar as that is now', async () => {
    await client.query({ queryKey, queryFn: counter(), gcTime: 500 })
    await pass(100)
    jump(-HOUR)
    expect(client.getDeadlines()).toEqual([{ kind: 'gc', queryKey, at: Date.now() + 400 }])
  })
})

describe('data from before a sleep', () => {
  const options = { queryKey, staleTime: 10 * MINUTE, refetchOnWindowFocus: false }

  test('is stale as soon as the page is in view', async () => {
    const { seen } = watch((await live({ ...options, queryFn: counter() })).isStale)
    jump(HOUR)
    await lookAway()
    expect(seen).toEqual([false, true])
  })

  test('turns stale within a hundredth of its time, though no event tells of the waking', async () => {
    const { seen } = watch((await live({ ...options, queryFn: counter() })).isStale)
    const observer = new QueryObserver(client, options)
    const { heard } = listen(observer)
    jump(HOUR)
    await pass(options.staleTime / 100)
    expect([seen, heard.map(({ isStale }) => isStale)]).toEqual([[false, true], [true]])
  })

  test('that is still fresh turns stale by the calendar', async () => {
    const { isStale } = await live({ ...options, queryFn: counter() })
    watch(isStale)
    jump(9 * MINUTE)
    await pass(MINUTE - 1)
    expect(isStale.value).toBe(false)
    await pass(1)
    expect(isStale.value).toBe(true)
  })
})

describe('data dated in the future', () => {
  const routes = {
    'a write': () => client.setQueryData(queryKey, 0, { updatedAt: Date.now() + HOUR }),
    'a server whose clock is ahead'() {
      const server = otherClient()
      server.setQueryData(queryKey, 0, { updatedAt: Date.now() + HOUR })
      hydrate(client, dehydrate(server))
    },
    initialData() {
      const initialDataUpdatedAt = Date.now() + HOUR
      client.getQueryCache().build(client, { queryKey, initialData: 0, initialDataUpdatedAt })
    },
  }

  describe.each(Object.entries(routes))('by %s', (_, arrive) => {
    test('is stale at once without a staleTime', async () => {
      arrive()
      expect((await live({ queryFn: counter() })).data.value).toBe(1)
    })

    test('is fresh for its staleTime from when it came, whenever it is first read', async () => {
      arrive()
      await pass(40_000)
      const query = await live({ queryFn: counter(), staleTime: MINUTE })
      watch(query.isStale)
      await pass(19_999)
      expect([query.data.value, query.isStale.value]).toEqual([0, false])
      await pass(1)
      expect(query.isStale.value).toBe(true)
    })
  })

  test('by a clock that was set back is refetched on focus', async () => {
    const query = await live({ queryFn: counter() })
    focusManager.setFocused(false)
    jump(-HOUR)
    await lookAway()
    expect(query.data.value).toBe(2)
  })
})

describe('on a server, a client with no reader and no work', () => {
  async function serve(gcTime = MINUTE) {
    environmentManager.setIsServer(() => true)
    await client.query({ queryKey, queryFn: counter(), gcTime })
    await createMutation(client, { mutationFn: counter(), gcTime }).mutateAsync()
  }

  test('holds no timer', async () => {
    await serve()
    expect(vi.getTimerCount()).toBe(0)
    const reader = await live({ queryKey: ['other'], queryFn: counter() })
    expect(vi.getTimerCount()).toBe(1)
    reader.stop()
    expect(vi.getTimerCount()).toBe(0)
  })

  test.each([
    ['getQueryData', () => client.getQueryData(queryKey) ?? []],
    ['a search', () => cachedKeys()],
    ['dehydrate', () => dehydrate(client).queries],
    ['a search for mutations', () => client.getMutationCache().getAll()],
    ['getDeadlines', () => client.getDeadlines()],
  ])('has dropped what is due by the time of %s', async (_, use) => {
    await serve()
    await pass(MINUTE - 1)
    expect(use()).not.toEqual([])
    await pass(1)
    expect(use()).toEqual([])
  })

  test('keeps an answer with a gcTime of 0 for the rest of its tick', async () => {
    await serve(0)
    expect(dehydrate(client).queries).toHaveLength(1)
    await pass()
    expect([cachedKeys(), vi.getTimerCount()]).toEqual([[], 0])
  })

  test('is garbage, and so is the context of its request', async () => {
    vi.useRealTimers()
    environmentManager.setIsServer(() => true)
    setFlagsFromString('--expose-gc')
    const requests = new AsyncLocalStorage<object>()
    const refs: WeakRef<object>[] = []
    async function handle() {
      const own = new QueryClient({ defaultOptions: { queries: { gcTime: MINUTE } } })
      refs.push(new WeakRef(own), new WeakRef(requests.getStore()!))
      await own.query({ queryKey, queryFn: async () => 'page' })
    }
    for (let count = 0; count < 50; count++) await requests.run({}, handle)
    await after(0)
    runInNewContext('gc')()
    // The engine may still hold the last of them in a register or a cache.
    expect(refs.filter((ref) => ref.deref()).length).toBeLessThanOrEqual(4)
  })
})
