import { signal } from '@preact/signals-core'
import { environmentManager, focusManager, onlineManager } from 'sigquery'
import { expect, test } from 'vitest'
import { client, counter, failing, live, pass, queryKey } from './harness.js'

test('a query polls whether its data is fresh or not, until its watcher leaves', async () => {
  const query = await live({ queryFn: counter(), refetchInterval: 100, staleTime: Infinity })
  await pass(300)
  query.stop()
  await pass(300)
  expect(client.getQueryData(queryKey)).toBe(4)
})

test.each([0, -1, false, Infinity] as const)(
  'an interval of %s is no polling',
  async (interval) => {
    await live({ queryFn: counter(), refetchInterval: interval })
    expect(client.getDeadlines()).toEqual([])
  },
)

test('an interval function stops by returning false, and resumes when the data changes', async () => {
  const query = await live({
    queryFn: counter(),
    refetchInterval: ({ state }) => state.data !== 3 && 100,
  })
  await pass(1000)
  client.setQueryData(queryKey, 0)
  await pass(100)
  expect(query.seen).toEqual([undefined, 1, 2, 3, 0, 4])
})

test('an interval function follows the signals that it reads', async () => {
  const interval = signal<number | false>(false)
  const query = await live({ queryFn: counter(), refetchInterval: () => interval.value })
  await pass(1000)
  interval.value = 100
  await pass(99)
  expect(query.data.value).toBe(1)
  await pass(1)
  interval.value = false
  await pass(1000)
  expect(query.data.value).toBe(2)
})

test('a changed interval counts from the same fetch, and a dropped one stops', async () => {
  const interval = signal<number | undefined>(1000)
  const queryFn = counter()
  const query = await live(() => ({ queryFn, refetchInterval: interval.value }))
  await pass(50)
  interval.value = 100
  await pass(50)
  expect(query.data.value).toBe(2)
  interval.value = undefined
  expect(client.getDeadlines()).toEqual([])
})

test('the shortest interval of the readers sets the pace, for as long as it is there', async () => {
  const queryFn = counter()
  const quick = await live({ queryFn, refetchInterval: 100 })
  await live({ queryFn, refetchInterval: 250, refetchOnMount: false })
  await pass(1000)
  expect(queryFn).toHaveBeenCalledTimes(11)
  quick.stop()
  await pass(1000)
  expect(queryFn).toHaveBeenCalledTimes(15)
})

test('readers with the same interval share each poll', async () => {
  const options = { queryFn: counter(), refetchInterval: 100, refetchOnMount: false }
  await live(options)
  await pass(30)
  await live(options)
  await pass(970)
  expect(options.queryFn).toHaveBeenCalledTimes(11)
})

test('polling moves with the key', async () => {
  const id = signal('a')
  const asked: unknown[] = []
  await live(() => ({
    queryKey: [id.value],
    queryFn: ({ queryKey }) => asked.push(...queryKey),
    refetchInterval: 100,
  }))
  await pass(150)
  id.value = 'b'
  await pass(199)
  expect(asked).toEqual(['a', 'a', 'b', 'b'])
})

test('polling goes on after an error', async () => {
  const queryFn = failing()
  await live({ queryFn, refetchInterval: 100, retry: false })
  await pass(200)
  expect(queryFn).toHaveBeenCalledTimes(3)
})

test.each([
  [false, 1],
  [true, 4],
])('with refetchIntervalInBackground %s, a hidden tab gets to %d', async (inBackground, data) => {
  const query = await live({
    queryFn: counter(),
    refetchInterval: 100,
    refetchIntervalInBackground: inBackground,
    refetchOnWindowFocus: false,
  })
  focusManager.setFocused(false)
  await pass(300)
  expect(query.data.value).toBe(data)
  focusManager.setFocused(true)
  await pass(100)
  expect(query.data.value).toBe(data + 1)
})

test('polls do not pile up while offline', async () => {
  const queryFn = counter()
  await live({ queryFn, refetchInterval: 100 })
  onlineManager.setOnline(false)
  await pass(1000)
  onlineManager.setOnline(true)
  await pass(99)
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('nothing polls on a server', async () => {
  environmentManager.setIsServer(() => true)
  await live({ queryFn: counter(), refetchInterval: 100 })
  expect(client.getDeadlines()).toEqual([])
})
