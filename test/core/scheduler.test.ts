import fc from 'fast-check'
import { environmentManager, timeoutManager } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { Scheduler, type Task } from '../../core/base/scheduler.js'
import { takeLogs } from '../support/console.js'
import {
  atEnd,
  cachedKeys,
  client,
  counter,
  failing,
  live,
  MINUTE,
  pass,
  queryKey,
  remote,
  START,
  throwBoom,
  watch,
} from './harness.js'
import { HOSTS, HOUR, jump } from './time.js'

const PAST_TIMERS = 2 ** 31 + 5

// Where `performance` isn't faked, `Date` is all that tells how far the timers have come.
test.each(Object.keys(HOSTS))(
  'under %s, any deadlines run on time and in order, behind at most one timer',
  (host) => {
    const moves = /without|pinned/.test(host) ? [] : ['sleep', 'setBack']
    const delay = fc.oneof({ weight: 9, arbitrary: fc.nat(30) }, fc.constantFrom(HOUR, PAST_TIMERS))
    const step = fc.tuple(fc.constantFrom('add', 'add', 'add', 'cancel', 'wait', ...moves), delay)
    HOSTS[host]()
    fc.assert(
      fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
        vi.clearAllTimers()
        const scheduler = new Scheduler()
        const tasks: Task[] = []
        const ran: number[][] = []
        /** The time as the timers count it. */
        const now = (): number => (setTimeout as any).clock.now - moved
        let moved = 0
        let model: [id: number, at: number][] = []
        for (const [action, n] of steps) {
          if (action === 'add') {
            const id = tasks.length
            tasks.push(scheduler.after('gc', [id], n, () => ran.push([id, now()])))
            model = [...model, [id, now() + n] as [number, number]].sort((a, b) => a[1] - b[1])
          } else if (action === 'cancel') {
            scheduler.cancel(tasks[n % tasks.length])
            model = model.filter(([id]) => id !== n % tasks.length)
          } else if (action === 'wait') {
            vi.advanceTimersByTime(n)
            expect(ran.splice(0)).toEqual(model.filter(([, at]) => at <= now()))
            model = model.filter(([, at]) => at > now())
          } else {
            const ms = action === 'sleep' ? n : -n
            jump(ms)
            moved += ms
          }
          const dated = model.map(([id, at]) => [id, at - now() + Date.now()])
          expect(scheduler.pending().map((task) => [task.queryKey![0], task.at])).toEqual(dated)
          expect(vi.getTimerCount()).toBe(Math.min(model.length, 1))
        }
      }),
      { seed: 5, numRuns: 100 },
    )
  },
)

test('a task that throws is reported, and the next one runs', () => {
  const scheduler = new Scheduler()
  const next = vi.fn()
  for (const run of [throwBoom, next]) scheduler.add('gc', undefined, START, run)
  vi.advanceTimersByTime(0)
  expect(next).toHaveBeenCalledOnce()
  expect(takeLogs()).toEqual([expect.stringContaining('boom')])
})

test('a task that is due at once waits for the next timer, so that the host gets its turn', () => {
  const scheduler = new Scheduler()
  const order: string[] = []
  scheduler.add('retry', undefined, START, () => {
    setTimeout(() => order.push('host'))
    scheduler.add('retry', undefined, START, () => order.push('task'))
  })
  vi.runAllTimers()
  expect(order).toEqual(['host', 'task'])
})

test('a deadline is met although the clock was set back', async () => {
  await client.query({ queryKey, queryFn: counter(), gcTime: 100 })
  vi.setSystemTime(START - MINUTE)
  await pass(100)
  expect(cachedKeys()).toEqual([])
})

test('a poll keeps its interval after the clock was set back', async () => {
  const queryFn = counter()
  await live({ queryFn, refetchInterval: 100 })
  vi.setSystemTime(START - MINUTE)
  await pass(300)
  expect(queryFn).toHaveBeenCalledTimes(4)
})

test.each(['refetchInterval', 'retryDelay'])('a %s past 2^31 ms is kept', async (option) => {
  const queryFn = failing()
  await live({ queryFn, retry: option === 'retryDelay', [option]: PAST_TIMERS })
  await pass(PAST_TIMERS - 1)
  expect(queryFn).toHaveBeenCalledOnce()
  await pass(1)
  expect(queryFn).toHaveBeenCalledTimes(2)
})

describe('getDeadlines', () => {
  test('lists each kind of deadline, soonest first', async () => {
    await client.query({ queryKey: ['unused'], queryFn: counter(), gcTime: 400 })
    await live({ queryKey: ['polled'], queryFn: counter(), refetchInterval: 300 })
    await live({ queryKey: ['failing'], queryFn: failing(), retryDelay: 100 })
    watch((await live({ queryKey: ['fresh'], queryFn: counter(), staleTime: 200 })).isStale)
    expect(client.getDeadlines()).toEqual([
      { kind: 'retry', queryKey: ['failing'], at: START + 100 },
      { kind: 'stale', queryKey: ['fresh'], at: START + 200 },
      { kind: 'interval', queryKey: ['polled'], at: START + 300 },
      { kind: 'gc', queryKey: ['unused'], at: START + 400 },
    ])
    client.clear()
    expect(client.getDeadlines().filter(({ kind }) => kind !== 'interval')).toEqual([])
  })

  test('has a stale deadline only once someone has asked about staleness', async () => {
    const query = await live({ queryFn: counter(), staleTime: 100, gcTime: Infinity })
    const status = watch(query.status)
    expect(client.getDeadlines()).toEqual([])
    const staleness = watch(query.isStale)
    expect(client.getDeadlines()).toHaveLength(1)
    for (const watcher of [query, status, staleness]) watcher.stop()
    expect(client.getDeadlines()).toEqual([])
  })

  test('is empty on a server, once nothing is watched', async () => {
    environmentManager.setIsServer(() => true)
    const query = await live({ queryFn: counter(), staleTime: 100 })
    query.stop()
    expect([query.isStale.value, client.getDeadlines()]).toEqual([false, []])
  })
})

test('in Node, only a pending retry or poll keeps the process alive', async () => {
  const set = vi.spyOn(timeoutManager, 'setTimeout')
  atEnd(() => set.mockRestore())
  const keepsAlive = () => (set.mock.results.at(-1)!.value as NodeJS.Timeout).hasRef()
  await client.query({ queryKey: ['unused'], queryFn: counter() })
  watch((await live({ queryKey: ['fresh'], queryFn: counter(), staleTime: MINUTE })).isStale)
  expect(keepsAlive()).toBe(false)

  const poller = await live({ queryFn: counter(), refetchInterval: 10 * MINUTE })
  expect(keepsAlive()).toBe(true)
  poller.stop()
  expect(keepsAlive()).toBe(false)

  const api = remote()
  await live({ queryFn: api })
  await api.fail()
  expect(keepsAlive()).toBe(true)
  await pass(1000)
  expect(keepsAlive()).toBe(false)
})
