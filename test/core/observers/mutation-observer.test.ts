import { MutationObserver } from 'sigquery'
import { expect, test, vi } from 'vitest'
import { boom, client, counter, eventsOf, failing, listen, pass } from '../harness.js'

const statuses = (results: { status: string }[]) => results.map(({ status }) => status)

test('mutate is pending when it returns, and listeners hear of each step and of a reset', async () => {
  const observer = new MutationObserver<number, Error, string>(client, { mutationFn: counter() })
  const { heard } = listen(observer)
  const { mutate, reset } = observer.getCurrentResult()
  const answer = mutate('input')
  expect(heard).toMatchObject([{ isPending: true, variables: 'input' }])
  expect(await answer).toBe(1)
  expect(observer.getCurrentResult()).toBe(heard[1])
  reset()
  expect(statuses(heard)).toEqual(['pending', 'success', 'idle'])
})

test('mutate rejects with the error, which the result has without a subscriber too', async () => {
  const observer = new MutationObserver(client, { mutationFn: failing() })
  await expect(observer.mutate()).rejects.toBe(boom)
  expect(observer.getCurrentResult()).toMatchObject({ isError: true, error: boom })
})

test("a call's callbacks run before the listeners hear, and only while there are any", async () => {
  const observer = new MutationObserver(client, { mutationFn: counter() })
  const order: string[] = []
  const callbacks = { onSuccess: () => order.push('onSuccess') }
  await observer.mutate(undefined, callbacks)
  const stop = observer.subscribe(({ status }) => order.push(status))
  await observer.mutate(undefined, callbacks)
  const last = observer.mutate(undefined, callbacks)
  stop()
  await last
  expect(order).toEqual(['pending', 'onSuccess', 'success', 'pending'])
})

test('a subscriber that comes back hears how the mutation ends', async () => {
  const observer = new MutationObserver(client, { mutationFn: counter(10) })
  const { stop } = listen(observer)
  void observer.mutate()
  stop()
  const { heard } = listen(observer)
  await pass(10)
  expect(statuses(heard)).toEqual(['success'])
})

test('setOptions reaches a pending mutation, and tells the cache of a change', async () => {
  const options = { mutationFn: counter(10), onSuccess: vi.fn() }
  const observer = new MutationObserver<number>(client, options)
  void observer.mutate()
  const events = eventsOf(client.getMutationCache())
  const onSuccess = vi.fn()
  observer.setOptions({ ...options })
  observer.setOptions({ ...options, onSuccess })
  expect([events(), observer.options.onSuccess]).toEqual([['observerOptionsUpdated'], onSuccess])
  await pass(10)
  expect([options.onSuccess.mock.calls.length, onSuccess.mock.calls.length]).toEqual([0, 1])
})

test('setOptions resets for another mutationKey, and not for an equal one', async () => {
  const withKey = (id: number) => ({ mutationKey: [{ id }], mutationFn: counter() })
  const observer = new MutationObserver(client, withKey(1))
  await observer.mutate()
  const { heard } = listen(observer)
  observer.setOptions(withKey(1))
  expect(observer.getCurrentResult().data).toBe(1)
  observer.setOptions(withKey(2))
  expect(statuses(heard)).toEqual(['idle'])
})
