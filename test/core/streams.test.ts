import { signal } from '@preact/signals-core'
import { BehaviorSubject, EMPTY, Observable, of, throwError, type Subscriber } from 'rxjs'
import { focusManager } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { takeLogs } from '../support/console.js'
import {
  boom,
  cachedKeys,
  client,
  fieldsOf,
  live,
  MINUTE,
  pass,
  queryKey,
  throwBoom,
  track,
} from './harness.js'
import { channel, feedOf, type Channel } from './readers.js'

/** The same channel as an Observable. */
function observable(): Channel<Observable<unknown>> {
  let subscriber: Subscriber<unknown>
  return {
    stream: new Observable((given) => void (subscriber = given)),
    isOpen: () => !subscriber.closed,
    send: (value) => (subscriber.next(value), pass()),
    fail: () => (subscriber.error(boom), pass()),
    end: () => (subscriber.complete(), pass()),
  }
}

describe.each([
  ['an Observable', observable],
  ['an async iterable', channel],
])('%s', (_, open) => {
  /** A `queryFn` that opens a new stream each time. */
  function source() {
    const opened: Channel<unknown>[] = []
    const queryFn = () => (opened.push(open()), opened.at(-1)!.stream)
    return { queryFn, opened, areOpen: () => opened.map((each) => each.isOpen()) }
  }

  async function streaming(options = {}) {
    const { queryFn, opened, areOpen } = source()
    const query = await live({ queryFn, ...options })
    await opened[0]!.send('first')
    return { query, queryFn, opened, areOpen, stream: opened[0]! }
  }

  test('ends the fetch with its first value, and gives each value as the data', async () => {
    const { queryFn, opened } = source()
    const query = await live({ queryFn })
    const caller = track(client.query({ queryKey, queryFn }))
    expect(query.isFetching.value).toBe(true)
    await opened[0]!.send(1)
    expect([query.isFetching.value, caller]).toEqual([false, { value: 1 }])
    await opened[0]!.send(2)
    await opened[0]!.end()
    expect([query.seen, query.status.value]).toEqual([[undefined, 1, 2], 'success'])
  })

  test('shares each value with the last', async () => {
    const { query, stream } = await streaming()
    await stream.send({ rows: [1] })
    await stream.send({ rows: [1] })
    expect(query.seen).toHaveLength(3)
  })

  test('that ends without a value is an error that names the key', async () => {
    const { queryFn, opened } = source()
    const query = await live({ queryFn, retry: false })
    await opened[0]!.end()
    expect(query.error.value!.message).toMatch(/\["key"\] ended without a value/)
  })

  test('that fails before its first value is retried', async () => {
    const { queryFn, opened } = source()
    const query = await live({ queryFn })
    await opened[0]!.fail()
    await pass(1000)
    await opened[1]!.send('second try')
    expect(query.data.value).toBe('second try')
  })

  test('that fails after a value keeps it beside the error, and is not retried', async () => {
    const { query, stream, opened } = await streaming()
    await stream.fail()
    await pass(MINUTE)
    expect(fieldsOf(query)).toMatchObject({ data: 'first', error: boom, fetchStatus: 'idle' })
    expect(opened).toHaveLength(1)
  })

  test('that gives undefined is an error, and is closed', async () => {
    const { query, stream } = await streaming()
    await stream.send(undefined)
    expect([query.data.value, query.status.value, stream.isOpen()]).toEqual([
      'first',
      'error',
      false,
    ])
  })

  describe.each(['before', 'after'])('%s its first value', (when) => {
    test.each([
      ['a cancel', () => client.cancelQueries()],
      ['a removal', () => client.clear()],
      ['its last watcher leaving', (query: { stop(): void }) => query.stop()],
    ])('is closed by %s, and heard no more', async (_, close) => {
      const { queryFn, opened, areOpen } = source()
      const query = await live({ queryFn })
      if (when === 'after') await opened[0]!.send('first')
      await close(query)
      await pass()
      expect(areOpen()).toEqual([false])
      await opened[0]!.send('late')
      expect(client.getQueryData(queryKey)).not.toBe('late')
    })
  })

  test('is closed by a refetch, which opens another', async () => {
    const { query, opened, areOpen } = await streaming()
    const refetch = track(query.refetch())
    await opened[1]!.send('new')
    await opened[0]!.send('old')
    expect([areOpen(), query.data.value, refetch]).toMatchObject([
      [false, true],
      'new',
      { value: { data: 'new' } },
    ])
  })

  test('is closed by a change of key', async () => {
    const id = signal(1)
    const { queryFn, opened, areOpen } = source()
    await live(() => ({ queryKey: [id.value], queryFn }))
    await opened[0]!.send('first')
    id.value = 2
    await pass()
    expect(areOpen()).toEqual([false, true])
  })

  test('serves all its watchers, and is opened again for one who comes after the last', async () => {
    const { query, queryFn, areOpen } = await streaming({ staleTime: Infinity })
    const other = await live({ queryFn, staleTime: Infinity })
    query.stop()
    await pass()
    expect(areOpen()).toEqual([true])
    other.stop()
    await pass()
    await live({ queryFn, staleTime: Infinity })
    expect(areOpen()).toEqual([false, true])
  })

  test('that had ended leaves its data fresh when its watcher leaves', async () => {
    const { query, stream } = await streaming({ staleTime: Infinity })
    await stream.end()
    query.stop()
    await pass()
    expect(cachedKeys({ stale: false })).toEqual(['key'])
  })

  test('gives its first value to a caller that outstays the last watcher, and is closed', async () => {
    const { queryFn, opened, areOpen } = source()
    const query = await live({ queryFn })
    const caller = track(client.query({ queryKey, queryFn }))
    query.stop()
    await pass()
    await opened[0]!.send('first')
    expect([caller, areOpen()]).toEqual([{ value: 'first' }, [false]])
  })

  test('that nobody ever watched is closed when its entry is collected', async () => {
    const { queryFn, opened, areOpen } = source()
    void client.prefetchQuery({ queryKey, queryFn, gcTime: 100 })
    await opened[0]!.send(1)
    await pass(99)
    await opened[0]!.send(2)
    expect(client.getQueryData(queryKey)).toBe(2)
    await pass(1)
    expect([cachedKeys(), areOpen()]).toEqual([[], [false]])
  })

  test('that ends unwatched keeps no listener on the page', async () => {
    const { queryFn, opened } = source()
    void client.prefetchQuery({ queryKey, queryFn })
    await opened[0]!.send('only')
    await opened[0]!.end()
    expect(focusManager.hasListeners()).toBe(false)
  })

  test('meets an invalidation with its next value', async () => {
    const { query, stream } = await streaming({ staleTime: Infinity })
    await client.invalidateQueries({ refetchType: 'none' })
    await stream.send('next')
    expect(query.isStale.value).toBe(false)
  })

  test('gives a page its first value, and is closed', async () => {
    const { queryFn, opened, areOpen } = source()
    const { pages, feed } = await feedOf([], { queryFn })
    await opened[0]!.send('page')
    void feed.fetchNextPage()
    await client.cancelQueries()
    expect([pages(), areOpen()]).toEqual([['page'], [false, false]])
  })

  test("inside a promise is that promise's data", async () => {
    const { stream } = open()
    expect(await client.query({ queryKey, queryFn: async () => stream })).toBe(stream)
  })
})

test('an Observable may answer, and end, while it is being subscribed to', async () => {
  const subject = new BehaviorSubject('now')
  expect((await live({ queryKey: ['of'], queryFn: () => of(1, 2) })).data.value).toBe(2)
  expect(
    (await live({ queryKey: ['empty'], queryFn: () => EMPTY, retry: false })).isError.value,
  ).toBe(true)
  expect((await live({ queryFn: () => subject })).data.value).toBe('now')
  client.clear()
  expect(subject.observed).toBe(false)
})

test('a caller gets the outcome of an Observable that has it at once', async () => {
  await expect(client.query({ queryKey, queryFn: () => of(1) })).resolves.toBe(1)
  await expect(client.query({ queryKey, queryFn: () => throwError(() => boom) })).rejects.toBe(boom)
})

test('a polled stream that answers at once keeps its pace', async () => {
  const queryFn = vi.fn(() => of(1))
  await live({ queryFn, refetchInterval: 100 })
  await pass(350)
  expect(queryFn).toHaveBeenCalledTimes(4)
})

test('a promise that can also be subscribed to is a promise', async () => {
  const queryFn = () => Object.assign(Promise.resolve('data'), { subscribe: throwBoom })
  expect(await client.query({ queryKey, queryFn })).toBe('data')
})

test('a stream that throws as it is closed is reported, and the cancel goes through', async () => {
  const query = await live({ queryFn: () => ({ subscribe: () => ({ unsubscribe: throwBoom }) }) })
  await client.cancelQueries()
  expect([query.fetchStatus.value, takeLogs()]).toEqual(['idle', [expect.stringContaining('boom')]])
})

describe('when its reader leaves, a stream is closed', () => {
  test("if it is a browser's own Observable, which is ended by a signal", async () => {
    const signals: AbortSignal[] = []
    const subscribe = (observer, { signal }) => void (signals.push(signal), observer.next('tick'))
    const query = await live({ queryFn: () => ({ subscribe }) })
    expect([query.data.value, signals[0]!.aborted]).toEqual(['tick', false])
    query.stop()
    await pass()
    expect(signals[0]!.aborted).toBe(true)
  })

  test.each([true, false])('if it is a quiet ReadableStream (iterable: %s)', async (isIterable) => {
    const cancel = vi.fn()
    const stream = new ReadableStream({ start: (source) => source.enqueue('tick'), cancel })
    const queryFn = () => (isIterable ? stream : { getReader: () => stream.getReader() })
    const query = await live({ queryFn })
    expect(query.data.value).toBe('tick')
    query.stop()
    await pass()
    expect(cancel).toHaveBeenCalledOnce()
  })
})
