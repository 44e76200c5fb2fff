import { createMutation, dehydrate, hydrate, keepPreviousData, QueryObserver } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  after,
  boom,
  cachedKeys,
  client,
  counter,
  entry,
  eventsOf,
  failing,
  listen,
  MINUTE,
  otherClient,
  pass,
  queryKey,
  remote,
  track,
  type Options,
} from '../harness.js'

const observe = (options: Options = {}) =>
  new QueryObserver<any>(client, { queryKey, queryFn: counter(), ...options })
const byId = (id: string) => ({ queryKey: [id], queryFn: () => after(10, id.toUpperCase()) })
const brief = ({ data, fetchStatus }: { data: unknown; fetchStatus: string }) =>
  `${data} ${fetchStatus}`

describe('subscribe', () => {
  test('is what starts the fetch, and has done so when it returns', async () => {
    const queryFn = counter()
    const observer = observe({ queryFn })
    await pass()
    expect([brief(observer.getCurrentResult()), cachedKeys()]).toEqual(['undefined idle', ['key']])
    const { heard } = listen(observer)
    expect([heard.map(brief), queryFn.mock.calls.length]).toEqual([['undefined fetching'], 1])
    await pass()
    expect(heard.map(brief)).toEqual(['undefined fetching', '1 idle'])
    expect(observer.getCurrentResult()).toBe(heard[1])
  })

  test('catches up with what happened before it', () => {
    const observer = observe({ enabled: false })
    client.setQueryData(queryKey, 'written')
    expect(observer.getCurrentResult().data).toBeUndefined()
    expect(listen(observer).heard).toMatchObject([{ data: 'written' }])
  })

  test('makes one reader of any number of listeners, who hear in order', () => {
    const observer = observe({ enabled: false })
    const { subscribe } = observer
    const order: number[] = []
    const stops = [0, 1].map((id) => subscribe(() => order.push(id)))
    client.setQueryData(queryKey, 1)
    stops[0]!()
    client.setQueryData(queryKey, 2)
    expect([order, entry().observers]).toEqual([[0, 1, 1], [observer]])
    stops[1]!()
    expect([observer.hasListeners(), entry().getObserversCount()]).toEqual([false, 0])
  })

  test('by a second listener starts no fetch', async () => {
    const observer = observe()
    listen(observer)
    await pass()
    listen(observer).stop()
    expect(client.isFetching()).toBe(0)
  })

  test('once undone leaves the result as it was', () => {
    const observer = observe({ enabled: false })
    listen(observer).stop()
    client.setQueryData(queryKey, 'written')
    expect(observer.getCurrentResult().data).toBeUndefined()
  })

  test('tells when the data has turned stale', async () => {
    const { heard } = listen(observe({ initialData: 0, staleTime: 100 }))
    await pass(101)
    expect(heard).toMatchObject([{ isStale: true }])
  })

  test.for([1, 2, 3, 4])('also if it turns stale at look %i at the clock', async (look) => {
    const observer = observe({ initialData: 0, staleTime: 100 })
    listen(observer)
    const start = Date.now()
    let looks = 0
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => start + Number(++looks >= look))
    client.setQueryData(queryKey, 1, { updatedAt: start - 99 })
    clock.mockRestore()
    await pass(10)
    expect(observer.getCurrentResult()).toMatchObject({ data: 1, isStale: true })
  })
})

test('destroy drops the listeners, the polling and the hold on the entry', async () => {
  const queryFn = counter()
  const observer = observe({ queryFn, refetchInterval: 100 })
  const { heard } = listen(observer)
  observer.destroy()
  await pass(10 * MINUTE)
  expect([heard.length, queryFn.mock.calls.length, cachedKeys()]).toEqual([1, 1, []])
})

describe('setOptions', () => {
  test('has moved to a new key, and is fetching it, when it returns', async () => {
    const observer = observe(byId('a'))
    const { heard } = listen(observer)
    await pass(10)
    observer.setOptions({ ...byId('b'), placeholderData: keepPreviousData })
    expect([observer.getCurrentQuery().queryKey, cachedKeys({ type: 'active' })]).toEqual([
      ['b'],
      ['b'],
    ])
    await pass(10)
    expect(heard.slice(2).map(brief)).toEqual(['A fetching', 'B idle'])
  })

  test('without a subscriber changes the result, and fetches nothing', () => {
    client.setQueryData(['b'], 'cached')
    const observer = observe()
    observer.setOptions(byId('b'))
    expect(brief(observer.getCurrentResult())).toBe('cached idle')
  })

  test('replaces the options, over the defaults', () => {
    client.setQueryDefaults(queryKey, { retry: 9 })
    const observer = observe({ staleTime: 5 })
    observer.setOptions({ queryKey, gcTime: 6 })
    expect(observer.options).toMatchObject({ retry: 9, gcTime: 6, queryHash: '["key"]' })
    expect(observer.options.staleTime).toBeUndefined()
  })

  test('after clear() puts nothing back, and asks for nothing', () => {
    const observer = observe()
    listen(observer)
    client.clear()
    observer.setOptions({ queryKey, queryFn: counter() })
    expect([cachedKeys(), client.isFetching()]).toEqual([[], 0])
  })

  test('tells the cache of other options, and nobody of equal ones', async () => {
    const options = { queryKey, queryFn: counter() }
    const observer = observe(options)
    const { heard } = listen(observer)
    await pass()
    const events = eventsOf(client.getQueryCache())
    observer.setOptions({ ...options })
    expect([events(), heard.length]).toEqual([[], 2])
    observer.setOptions({ ...options, select: String })
    expect(events()).toEqual(['observerOptionsUpdated', 'observerResultsUpdated'])
    expect(heard.slice(2)).toMatchObject([{ data: '1' }])
  })
})

describe('getOptimisticResult', () => {
  test.each([
    [undefined, 'idle'],
    ['optimistic', 'fetching'],
    ['isRestoring', 'idle'],
  ] as const)(
    'with _optimisticResults %s shows a new key as %s, and starts nothing',
    async (_optimisticResults, fetchStatus) => {
      const observer = observe(byId('a'))
      const { heard } = listen(observer)
      await pass(10)
      const options = client.defaultQueryOptions<any>({ ...byId('b'), _optimisticResults })
      expect(observer.getOptimisticResult(options)).toMatchObject({ data: undefined, fetchStatus })
      expect([client.isFetching(), heard.length, cachedKeys({ type: 'active' })]).toEqual([
        0,
        2,
        ['a'],
      ])
    },
  )

  test('selects once for a render and the setOptions that follows it', () => {
    const observer = observe({ initialData: 1, enabled: false })
    listen(observer)
    const select = vi.fn((n) => [n])
    const options = client.defaultQueryOptions<any>({ queryKey, enabled: false, select })
    const result = observer.getOptimisticResult(options)
    observer.setOptions(options)
    expect(observer.getCurrentResult()).toBe(result)
    expect(select).toHaveBeenCalledOnce()
  })
})

test('refetch works without a subscriber, and without its object', async () => {
  const observer = observe({ enabled: false })
  const { refetch } = observer
  expect([(await refetch()).data, observer.getCurrentResult().data]).toEqual([1, 1])
})

test('fetchOptimistic gives the result for other options, and keeps its own', async () => {
  const observer = observe()
  const result = observer.fetchOptimistic({ queryKey: ['b'], queryFn: counter(), select: String })
  expect([(await result).data, observer.getCurrentQuery().queryKey]).toEqual(['1', queryKey])
  await expect(
    observer.fetchOptimistic({ queryKey: ['c'], queryFn: failing(), retry: false }),
  ).rejects.toBe(boom)
})

test('updateResult works the result out again, and tells only of a change', () => {
  let enabled = false
  const observer = observe({ enabled: () => enabled })
  const { heard } = listen(observer)
  observer.updateResult()
  enabled = true
  observer.updateResult()
  expect(heard).toMatchObject([{ isEnabled: true }])
})

test.each([
  [{}, [true, true]],
  [{ staleTime: MINUTE, refetchOnReconnect: 'always' }, [false, true]],
  [{ refetchOnReconnect: false }, [true, false]],
  [{ enabled: false }, [false, false]],
] as const)('with %o it would fetch on focus and on reconnecting: %j', (options, answers) => {
  const observer = observe({ initialData: 0, ...options })
  expect([observer.shouldFetchOnWindowFocus(), observer.shouldFetchOnReconnect()]).toEqual(answers)
})

describe('through an answer and a failed refetch, listeners hear', () => {
  async function heardBy(observer: ReturnType<typeof observe>) {
    const { heard } = listen(observer)
    await pass()
    await client.query({ queryKey, queryFn: failing() }).catch(() => {})
    return heard.map(brief)
  }
  const all = ['undefined fetching', '1 idle', '1 fetching', '1 idle']

  test.each<[Options, string[]]>([
    [{}, all],
    [{ notifyOnChangeProps: ['data'] }, ['1 idle']],
    [{ notifyOnChangeProps: () => ['data'] }, ['1 idle']],
    [{ notifyOnChangeProps: [] }, []],
    [{ notifyOnChangeProps: ['data'], throwOnError: true }, ['1 idle', '1 idle']],
  ])('with %o: %j', async (options, heard) => {
    expect(await heardBy(observe(options))).toEqual(heard)
  })

  test('of the fields that were read through trackResult', async () => {
    const observer = observe()
    const onRead = vi.fn()
    expect(observer.trackResult(observer.getCurrentResult(), onRead).isPending).toBe(true)
    expect([await heardBy(observer), onRead.mock.calls]).toEqual([['1 idle'], [['isPending']]])
  })

  test.each([
    [undefined, ['1 idle']],
    ['all', all],
  ] as const)(
    'of what trackProp names, under a notifyOnChangeProps of %s: %j',
    async (notifyOnChangeProps, heard) => {
      const observer = observe({ notifyOnChangeProps })
      observer.trackProp('error')
      expect(await heardBy(observer)).toEqual(heard)
    },
  )
})

test.each([
  ['a write', () => client.setQueryData(queryKey, 'early')],
  [
    'hydration',
    () => {
      const server = otherClient()
      server.setQueryData(queryKey, 'early')
      hydrate(client, dehydrate(server))
    },
  ],
  [
    'an optimistic edit',
    () => {
      const optimistic = (_, layer) => layer.setQueryData(queryKey, 'early')
      createMutation(client, { mutationFn: remote(), optimistic }).mutate()
    },
  ],
])('fetchOptimistic ends when data arrives by %s', async (_, arrive) => {
  const options = { queryKey, queryFn: remote() }
  const caller = track(new QueryObserver(client, options).fetchOptimistic(options))
  await pass()
  expect(caller).toEqual({})
  arrive()
  await pass()
  expect(caller.value).toMatchObject({ data: 'early' })
})
