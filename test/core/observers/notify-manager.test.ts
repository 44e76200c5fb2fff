import { defaultScheduler, notifyManager } from 'sigquery'
import { shouldThrowError, subscribeToSnapshot } from 'sigquery/compat'
import { expect, test, vi } from 'vitest'
import { atEnd, boom, pass, throwBoom } from '../harness.js'

test('a scheduled call waits for a timer, and keeps its arguments', async () => {
  const callback = vi.fn()
  notifyManager.batchCalls(callback)(1, 2)
  await Promise.resolve()
  expect(callback).not.toHaveBeenCalled()
  await pass()
  expect(callback.mock.calls).toEqual([[1, 2]])
})

test('the calls of a batch leave together when it ends, through each wrapper', () => {
  const order: string[] = []
  const wrapper = (name: string) => (callback: () => void) => (order.push(name), callback())
  notifyManager.setScheduler(wrapper('scheduler'))
  notifyManager.setBatchNotifyFunction(wrapper('all'))
  notifyManager.setNotifyFunction(wrapper('one'))
  atEnd(() => {
    notifyManager.setScheduler(defaultScheduler)
    notifyManager.setBatchNotifyFunction((callback) => callback())
    notifyManager.setNotifyFunction((callback) => callback())
  })
  const result = notifyManager.batch(() => {
    for (const name of 'ab')
      notifyManager.batch(() => notifyManager.schedule(() => order.push(name)))
    order.push('end')
    return 'result'
  })
  expect([result, ...order]).toEqual(['result', 'end', 'scheduler', 'all', 'one', 'a', 'one', 'b'])
})

test('a batch that throws still delivers its calls', async () => {
  const callback = vi.fn()
  expect(() => notifyManager.batch(() => (notifyManager.schedule(callback), throwBoom()))).toThrow(
    boom,
  )
  await pass()
  expect(callback).toHaveBeenCalledOnce()
})

test('subscribeToSnapshot tells once of a run of changes, and not after it has ended', async () => {
  const [onChange, unsubscribe] = [vi.fn(), vi.fn()]
  const subscribe = vi.fn((_listener: () => void) => unsubscribe)
  const stop = subscribeToSnapshot(subscribe, onChange)
  const [change] = subscribe.mock.lastCall!
  for (const _ of 'ab') {
    change()
    change()
    await pass()
  }
  change()
  stop()
  await pass()
  expect([onChange.mock.calls.length, unsubscribe.mock.calls.length]).toEqual([2, 1])
})

test('shouldThrowError takes a boolean, or asks a function', () => {
  const options = [undefined, false, true, (error: Error) => error === boom, () => false]
  expect(options.map((option) => shouldThrowError(option, [boom]))).toEqual([
    false,
    false,
    true,
    true,
    false,
  ])
})
