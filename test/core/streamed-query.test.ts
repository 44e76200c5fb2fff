import { experimental_streamedQuery } from 'sigquery'
import { expect, test, vi } from 'vitest'
import { boom, client, fieldsOf, live, pass, queryKey, track } from './harness.js'
import { channel } from './readers.js'

async function gathering(streamOptions = {}, options = {}) {
  const opened: ReturnType<typeof channel>[] = []
  const streamFn = async () => (opened.push(channel()), opened.at(-1)!.stream)
  const queryFn = experimental_streamedQuery({ streamFn, ...streamOptions })
  const query = await live({ queryFn, retry: false, ...options })
  /** Sends each letter on the newest stream. */
  async function send(letters: string) {
    for (const letter of letters) await opened.at(-1)!.send(letter)
  }
  return { query, queryFn, opened, send, end: () => opened.at(-1)!.end() }
}

const asText = { reducer: (text: string, chunk: string) => text + chunk, initialValue: '>' }

test('the data grows with each chunk, and the fetch lasts until the end', async () => {
  const { query, queryFn, send, end } = await gathering()
  const caller = track(client.query({ queryKey, queryFn }))
  await send('ab')
  expect([query.status.value, query.isFetching.value, caller]).toEqual(['success', true, {}])
  await end()
  expect([query.isFetching.value, caller]).toEqual([false, { value: ['a', 'b'] }])
  expect(query.seen).toEqual([undefined, ['a'], ['a', 'b']])
})

test.each([
  [{}, []],
  [asText, '>'],
])('a stream without chunks gives the initial value (%#)', async (options, data) => {
  const { query, end } = await gathering(options)
  await end()
  expect(query.data.value).toEqual(data)
})

test.each([
  [undefined, [undefined, '>b', '>bc']],
  ['reset', [undefined, '>b', '>bc']],
  ['append', ['>ab', '>abc']],
  ['replace', ['>bc']],
])('a refetch with the refetchMode %s shows %j', async (refetchMode, shown) => {
  const { query, send, end } = await gathering({ ...asText, refetchMode })
  await send('a')
  await end()
  void query.refetch()
  await pass()
  await send('bc')
  await end()
  expect(query.seen).toEqual([undefined, '>a', ...shown])
})

test('a stream that fails keeps its chunks beside the error', async () => {
  const { query, opened, send } = await gathering()
  await send('a')
  await opened[0]!.fail()
  expect(fieldsOf(query)).toMatchObject({ data: ['a'], error: boom, isFetching: false })
})

test('a retry before any chunk keeps the count of failures', async () => {
  const { query, opened } = await gathering({}, { retry: 1 })
  await opened[0]!.fail()
  await pass(1000)
  expect([opened.length, query.failureCount.value]).toEqual([2, 1])
})

test('a retry does not repeat the chunks of the attempt that failed', async () => {
  const { query, opened, send, end } = await gathering({}, { retry: 1 })
  await send('a')
  await opened[0]!.fail()
  await pass(1000)
  await send('ab')
  await end()
  expect(query.data.value).toEqual(['a', 'b'])
})

test.each([
  ['cancelled', () => client.cancelQueries(), ['a']],
  ['replaced', () => void client.refetchQueries(), undefined],
  ['cleared', () => client.clear(), undefined],
])('a stream that was %s writes no more, and is closed', async (_, stop, data) => {
  const { query, opened, send } = await gathering()
  await send('a')
  await stop()
  await opened[0]!.send('late')
  expect([query.data.value, opened[0]!.isOpen()]).toEqual([data, false])
})

test('an invalidation with cancelRefetch: false is met by a whole new stream', async () => {
  const { query, opened, send, end } = await gathering()
  await send('a')
  void client.invalidateQueries({}, { cancelRefetch: false })
  await send('b')
  await end()
  await send('c')
  await end()
  expect([query.data.value, opened.length]).toEqual([['c'], 2])
})

test('cancelling closes a quiet ReadableStream, though streamFn never took the signal', async () => {
  const cancel = vi.fn()
  const streamFn = () => new ReadableStream({ start: (source) => source.enqueue('word'), cancel })
  const query = await live({ queryFn: experimental_streamedQuery({ streamFn }) })
  await client.cancelQueries()
  await pass()
  expect([query.data.value, cancel.mock.calls.length]).toEqual([['word'], 1])
})
