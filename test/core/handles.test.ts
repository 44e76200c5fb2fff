import { batch, computed, signal } from '@preact/signals-core'
import { createQuery, focusManager, onlineManager, queryOptions } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  atEnd,
  boom,
  cachedKeys,
  client,
  counter,
  entry,
  failing,
  fieldsOf,
  live,
  MINUTE,
  pass,
  queryKey,
  remote,
  throwBoom,
  track,
  watch,
} from './harness.js'

describe('a read', () => {
  test('shows the fetch that watching would start, and starts nothing', async () => {
    const queryFn = counter()
    const listener = vi.fn()
    atEnd(client.getQueryCache().subscribe(listener))
    const query = createQuery(client, { queryKey, queryFn })
    expect(fieldsOf(query)).toMatchObject({ status: 'pending', fetchStatus: 'fetching' })
    await pass(MINUTE)
    expect(queryFn).not.toHaveBeenCalled()
    expect(listener).not.toHaveBeenCalled()
    expect([cachedKeys(), vi.getTimerCount(), focusManager.hasListeners()]).toEqual([[], 0, false])
  })

  test('without a watcher follows the cache and the options', () => {
    const id = signal('a')
    const query = createQuery(client, () => ({ queryKey: [id.value], staleTime: Infinity }))
    expect(query.data.value).toBeUndefined()
    client.setQueryData(['a'], 'A')
    client.setQueryData(['b'], 'B')
    expect([query.data.value, query.fetchStatus.value]).toEqual(['A', 'idle'])
    id.value = 'b'
    expect(query.data.value).toBe('B')
  })

  test('of a watched handle starts nothing for a key that the same batch takes back', async () => {
    const id = signal('a')
    const queryFn = counter()
    const query = await live(() => ({ queryKey: [id.value], queryFn }))
    batch(() => {
      id.value = 'b'
      expect(query.isLoading.value).toBe(true)
      id.value = 'a'
    })
    await pass()
    expect([cachedKeys(), queryFn.mock.calls.length]).toEqual([['a'], 1])
  })

  test('of a handle that is watched again shows the fetch to come', async () => {
    const query = await live({ queryFn: counter(10) })
    await pass(10)
    query.stop()
    await pass(10 * MINUTE)
    const { seen } = watch(() => `${query.status.value} ${query.fetchStatus.value}`)
    await pass(10)
    expect(seen).toEqual(['pending fetching', 'success idle'])
  })
})

describe('a handle', () => {
  test('neither fetches nor counts as a reader while `subscribed` is false', async () => {
    const queryFn = counter()
    const subscribed = signal(false)
    const query = createQuery(client, () => ({ queryKey, queryFn, subscribed: subscribed.value }))
    watch(() => query.data.value)
    await pass(MINUTE)
    expect([queryFn.mock.calls.length, query.fetchStatus.value]).toEqual([0, 'idle'])

    subscribed.value = true
    await pass(0)
    expect([queryFn.mock.calls.length, entry().getObserversCount()]).toEqual([1, 1])

    subscribed.value = false
    await pass(0)
    await client.invalidateQueries()
    expect([queryFn.mock.calls.length, entry().getObserversCount()]).toEqual([1, 0])
  })

  test.each(['data', 'status', 'isStale', 'error'] as const)(
    'fetches within a microtask of a watcher of %s',
    async (field) => {
      const queryFn = counter()
      watch<unknown>(createQuery(client, { queryKey, queryFn })[field])
      await Promise.resolve()
      expect(queryFn).toHaveBeenCalledOnce()
    },
  )

  test('is started through a computed, and through select', async () => {
    const first = createQuery(client, { queryKey: ['a'], queryFn: counter() })
    const second = createQuery(client, { queryKey: ['b'], queryFn: counter() })
    const sum = computed(() => `${first.data.value}${second.select(String).value}`)
    const { seen } = watch(sum)
    await pass()
    expect(seen.at(-1)).toBe('11')
  })

  test('starts nothing for a watcher that leaves in the same tick', async () => {
    const queryFn = counter()
    watch(createQuery(client, { queryKey, queryFn }).data).stop()
    await pass()
    expect([queryFn.mock.calls, cachedKeys()]).toEqual([[], []])
  })

  test('is one reader, from its first watcher to its last', async () => {
    const query = await live({ queryFn: counter() })
    const other = watch(query.status)
    query.stop()
    await pass()
    expect([entry().getObserversCount(), query.data.value]).toEqual([1, 1])
    other.stop()
    expect(entry().getObserversCount()).toBe(0)
    expect([focusManager.hasListeners(), onlineManager.hasListeners()]).toEqual([false, false])
  })

  test('stays live when its watcher goes from one field to another', async () => {
    const queryFn = counter()
    const query = createQuery(client, { queryKey, queryFn })
    const field = signal<'data' | 'status'>('data')
    watch(() => query[field.value].value)
    await pass()
    field.value = 'status'
    await pass()
    expect(queryFn).toHaveBeenCalledOnce()
  })

  test('starts again for a new watcher, and follows no options in between', async () => {
    const id = signal('a')
    const queryFn = counter()
    const query = await live(() => ({ queryKey: [id.value], queryFn }))
    query.stop()
    id.value = 'b'
    id.value = 'c'
    watch(query.data)
    await pass()
    expect([cachedKeys(), query.data.value]).toEqual([['a', 'c'], 2])
  })

  test('shares one request with all the readers of its key', async () => {
    const queryFn = counter(10)
    const all = [await live({ queryFn }), await live({ queryFn }), await live({ queryFn })]
    await pass(10)
    expect(all.map(({ data }) => data.value)).toEqual([1, 1, 1])
  })

  test('has stable signals, and methods that survive destructuring', async () => {
    const query = createQuery(client, queryOptions({ queryKey, queryFn: counter() }))
    const { data, refetch, select } = query
    await refetch()
    expect(select((n) => n + 1).value).toBe(2)
    expect(query.data).toBe(data)
    expect([query.refetch, query.select]).toEqual([refetch, select])
  })

  test('hands an error of its options function to its readers, and recovers', async () => {
    const id = signal('a')
    const queryFn = counter()
    const query = createQuery(client, () => ({ queryKey: [id.value || throwBoom()], queryFn }))
    const { seen } = watch(() => {
      try {
        return query.data.value
      } catch (error) {
        return error
      }
    })
    await pass()
    id.value = ''
    expect(cachedKeys({ type: 'active' })).toEqual([])
    id.value = 'b'
    await pass()
    expect(seen).toEqual([undefined, 1, boom, undefined, 2])
  })
})

describe('queryFn', () => {
  test('gets the client, the key, the meta and a signal', async () => {
    const queryFn = counter()
    await live({ queryFn, meta: { page: 'home' } })
    const signal = expect.any(AbortSignal)
    expect(queryFn).toHaveBeenCalledWith({ client, queryKey, meta: { page: 'home' }, signal })
  })

  test('is not tracked', async () => {
    const token = signal('a')
    const queryFn = vi.fn(() => token.value)
    const options = vi.fn(() => ({ queryFn }))
    const query = await live(options)
    const caller = watch(() => void query.refetch())
    token.value = 'b'
    await pass()
    expect([options.mock.calls.length, caller.seen.length, query.data.value]).toEqual([1, 1, 'a'])
  })

  test('is the newest one when a refetch comes', async () => {
    const text = signal('a')
    const query = await live(() => ({ queryFn: String.prototype.trim.bind(text.value) }))
    text.value = 'b'
    await pass()
    expect(query.data.value).toBe('a')
    await client.invalidateQueries()
    expect(query.data.value).toBe('b')
  })

  test('gets an aborted signal if it looks only after a cancel', async () => {
    const api = remote()
    await live({ queryFn: api })
    await client.cancelQueries()
    expect(api.mock.lastCall![0].signal.aborted).toBe(true)
  })
})

describe('refetch', () => {
  test('resolves with a failed result, or rejects with throwOnError', async () => {
    const query = await live({ queryFn: failing(), retry: false })
    await expect(query.refetch()).resolves.toMatchObject({ status: 'error', error: boom })
    await expect(query.refetch({ throwOnError: true })).rejects.toBe(boom)
  })

  test('replaces a refetch under way, whose late answer is dropped', async () => {
    const api = remote({ takesSignal: true })
    const query = await live({ queryFn: api, initialData: 'seed' })
    const refetch = track(query.refetch())
    await api.answer('new', 1)
    await api.answer('old', 0)
    expect(query.seen).toEqual(['seed', 'new'])
    expect([api.signals[0]!.aborted, refetch.value]).toMatchObject([true, { data: 'new' }])
  })

  test.each([
    ['a refetch, with cancelRefetch: false', 'seed', false],
    ['a first fetch', undefined, true],
  ])('joins %s', async (_, initialData, cancelRefetch) => {
    const queryFn = counter(10)
    const query = await live({ queryFn, initialData })
    const refetch = track(query.refetch({ cancelRefetch }))
    await pass(10)
    expect(refetch.value).toMatchObject({ data: 1 })
  })
})
