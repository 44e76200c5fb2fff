import { of, Subject } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { after, client, live, MINUTE, pass, queryKey } from './harness.js'
import { feedOf } from './readers.js'

const schema = z.object({ name: z.string().trim() })

test('the data is what the schema makes of the answer', async () => {
  const queryFn = async () => ({ name: ' Oslo ', extra: true })
  expect(await client.query({ queryKey, queryFn, schema })).toEqual({ name: 'Oslo' })
  expect(client.getQueryData(queryKey)).toEqual({ name: 'Oslo' })
})

test.each([
  ['a value', () => ({ name: 1 })],
  ['a promise', async () => ({ name: 1 })],
  ['a stream', () => of({ name: 1 })],
])('a mismatch in %s is the error, says where, and is not retried', async (_, answer) => {
  const queryFn = vi.fn<() => unknown>(answer)
  const query = await live({ queryFn, schema, retry: true, initialData: 'old' })
  await pass(MINUTE)
  expect(query.error.value).toMatchObject({
    message: expect.stringMatching(/\["key"\].* name: /),
    issues: [{ path: ['name'] }],
  })
  expect([query.data.value, queryFn.mock.calls.length]).toEqual(['old', 1])
})

test('a failed request is still retried', async () => {
  const queryFn = vi.fn().mockRejectedValueOnce('down').mockResolvedValue({ name: 'Oslo' })
  const query = await live({ queryFn, schema })
  await pass(1000)
  expect(query.data.value).toEqual({ name: 'Oslo' })
})

test('a path may be made of segments, or be missing', async () => {
  const issues = [{ message: 'bad', path: [{ key: 'rows' }, 0] }, { message: 'worse' }]
  const standard = { version: 1, vendor: 'test', validate: () => ({ issues }) } as const
  const query = await live({ queryFn: () => 1, schema: { '~standard': standard } })
  expect(query.error.value!.message).toContain('rows.0: bad; worse')
})

test('each page is checked by itself', async () => {
  const { feed, api, pages } = await feedOf([{ name: ' a ' }], { schema, retry: true })
  void feed.fetchNextPage()
  await api.answer({ name: 1 })
  expect([pages(), feed.isFetchNextPageError.value]).toEqual([[{ name: 'a' }], true])
})

test("a slow schema keeps a stream's values in order, and a mismatch closes it", async () => {
  const subject = new Subject()
  const slow = z.number().refine((ms) => after(ms, true))
  const query = await live({ queryFn: () => subject, schema: slow })
  for (const value of [30, 10, 'bad', 5]) subject.next(value)
  await pass(100)
  expect([query.seen, query.isError.value, subject.observed]).toEqual([
    [undefined, 30, 10],
    true,
    false,
  ])
})

test('an answer that is cancelled while it is checked is dropped', async () => {
  const query = await live({ queryFn: () => 1, schema: z.number().refine(() => after(10, true)) })
  await client.cancelQueries()
  await pass(10)
  expect(query.status.value).toBe('pending')
})
