import { concat, concatMap, NEVER, of, Subject, throwError } from 'rxjs'
import { createMutation } from 'sigquery'
import { expect, test, vi } from 'vitest'
import { takeLogs } from '../support/console.js'
import { after, boom, client, counter, live, MINUTE, pass, queryKey, track } from './harness.js'

async function send(stream: unknown, more?: object) {
  const query = await live({ queryFn: counter() })
  const mutation = createMutation(client, {
    mutationFn: () => stream,
    invalidates: [{ queryKey }],
    ...more,
  })
  const caller = track(mutation.mutateAsync())
  await pass()
  return { mutation, caller, refetches: () => query.data.value - 1 }
}

test('a stream runs to its end, and `invalidates` applies at its first value and again then', async () => {
  const remove = vi.fn((id: number) => after(10, id))
  const { caller, refetches } = await send(of(1, 2, 3).pipe(concatMap((id) => remove(id))))
  await pass(10)
  expect([caller, refetches()]).toEqual([{ value: 1 }, 1])
  await pass(20)
  expect([remove.mock.calls.length, refetches()]).toEqual([3, 2])
})

test('a stream that ends with its answer invalidates once', async () => {
  const { refetches } = await send(of('saved'))
  expect(refetches()).toBe(1)
})

test('an error after the answer is reported, and the success stands', async () => {
  const stream = new Subject<string>()
  const { mutation, refetches } = await send(stream, { retry: true })
  stream.next('saved')
  await pass()
  stream.error(boom)
  await pass(MINUTE)
  expect([mutation.status.value, refetches()]).toEqual(['success', 2])
  expect(takeLogs()).toEqual([expect.stringContaining('boom')])
})

test('an error before the answer is a failure', async () => {
  const { caller, refetches } = await send(throwError(() => boom))
  expect([caller, refetches()]).toEqual([{ error: boom }, 0])
})

test.each([0, 100])('with a gcTime of %d, it is kept while its stream is open', async (gcTime) => {
  const rest = new Subject<never>()
  await send(concat(of('saved'), rest), { gcTime })
  await send(concat(of('saved'), NEVER), { gcTime })
  await pass(1000)
  expect(rest.observed).toBe(true)
  rest.complete()
  await pass(gcTime)
  expect(client.getMutationCache().getAll()).toHaveLength(1)
})
