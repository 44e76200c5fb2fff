import { createMutation, onlineManager } from 'sigquery'
import { persist } from 'sigquery/offline'
import { describe, expect, test, vi } from 'vitest'
import { atEnd, boom, counter, MINUTE, pass } from '../core/harness.js'
import { leaveUnsettled, mutationKey, openApp, unsettled, type Options } from './app.js'
import { leave, openPage, records, show, store, takeErrors } from './device.js'

describe('a mutation with defaults', () => {
  test('is sent only once the store has it', async () => {
    const app = await openApp({}, { storage: store(50) })
    await pass(50)
    await app.add('a')
    await pass(49)
    expect(app.sent()).toEqual([])
    await pass(1)
    expect([app.sent(), app.keys()]).toEqual([['a'], unsettled()])
  })

  test.each(['answer', 'fail'] as const)(
    'leaves the store when it settles: %s',
    async (outcome) => {
      const app = await openApp()
      await app.add('a')
      expect(unsettled()).toHaveLength(1)
      await app.server[outcome](boom)
      expect(unsettled()).toEqual([])
    },
  )

  test('has a key of its own, which is the same on each attempt and each page', async () => {
    const onMutate = vi.fn()
    const first = await openApp({ retry: 1, retryDelay: 10, onMutate })
    await first.add('a')
    await first.server.fail()
    await pass(10)
    await first.add('b')
    first.crash()
    const [a, retried, b] = first.keys()
    expect([retried, ...(await openApp()).keys()]).toEqual([a, a])
    expect(onMutate.mock.calls[0]![1].idempotencyKey).toBe(a)
    expect(b).not.toBe(a)
  })

  test('hands its edit to the stored entry as it leaves the store', async () => {
    await leave(['old'])
    const app = await openApp()
    await app.add('a')
    await app.server.answer('ok')
    app.crash()
    expect((await openApp()).list()).toEqual(['old', 'a'])
  })

  test('runs beside others, as any mutation does', async () => {
    const app = await openApp()
    await Promise.all([app.add('a'), app.add('b')])
    expect(app.sent()).toEqual(['a', 'b'])
  })

  test('is not stored if onMutate throws', async () => {
    const app = await openApp({ onMutate: () => Promise.reject(boom) })
    await app.add('a')
    expect([app.sent(), unsettled()]).toEqual([[], []])
  })

  test('is still sent if its variables cannot be stored, and onError hears', async () => {
    const app = await openApp()
    await app.add({ run() {} })
    expect([app.sent().length, unsettled()]).toEqual([1, []])
    expect(takeErrors()).toEqual([expect.stringContaining('a reload would lose it')])
  })

  test.each([
    ['full', () => Promise.reject(boom), 'could not be written'],
    ['blocked', () => new Promise(() => {}), 'has not answered'],
  ])('is still sent if the store is %s, and onError hears', async (_, setItem, words) => {
    const app = await openApp({}, { storage: { ...store(), setItem } })
    await app.add('a')
    await pass(5000)
    expect([app.sent(), takeErrors()]).toEqual([['a'], [expect.stringContaining(words)]])
  })

  test.each([
    ['no key', undefined],
    ['a key without defaults', ['other']],
  ])('is the only kind stored: not one with %s', async (_, key) => {
    const app = await openApp()
    await app.add('a', { mutationKey: key, mutationFn: app.server })
    expect([app.keys(), unsettled()]).toEqual([[undefined], []])
  })
})

describe('after a crash', () => {
  test('the edits show at once, and the mutations go one by one, in order', async () => {
    const keys = await leaveUnsettled('a', 'b', 'c')
    const app = await openApp()
    expect([app.list(), app.client.isMutating()]).toEqual([['old', 'a', 'b', 'c'], 3])
    expect(app.sent()).toEqual(['a'])
    await app.server.answer('ok')
    await app.server.fail()
    expect([app.sent(), app.list()]).toEqual([
      ['a', 'b', 'c'],
      ['old', 'a', 'c'],
    ])
    await app.server.answer('ok')
    expect([app.keys(), unsettled(), app.client.isMutating()]).toEqual([keys, [], 0])
  })

  test('the order holds whatever the store lists first, and if the clock was set back', async () => {
    await leaveUnsettled('a')
    vi.setSystemTime(Date.now() - MINUTE)
    const second = await openApp()
    await second.add('b')
    second.crash()
    const entries = () => [...records].reverse()
    const app = await openApp({}, { storage: { ...store(), entries } })
    expect([app.list(), app.sent()]).toEqual([['old', 'a', 'b'], ['a']])
  })

  test.each([0, 100])('a new mutation goes last, with a store that takes %i ms', async (delay) => {
    await leaveUnsettled('a')
    await pass(1)
    const app = await openApp({}, { storage: store(delay) })
    await app.add('new')
    await pass(3 * delay)
    expect(app.sent()).toEqual(['a'])
    await app.server.answer('ok')
    expect([app.sent(), app.list()]).toEqual([
      ['a', 'new'],
      ['old', 'a', 'new'],
    ])
  })

  test('one that was made offline waits for the network', async () => {
    onlineManager.setOnline(false)
    expect(await leaveUnsettled(new Date(5))).toEqual([])
    const app = await openApp()
    expect([app.sent(), app.list()]).toEqual([[], ['old', new Date(5)]])
    onlineManager.setOnline(true)
    await pass()
    expect(app.sent()).toEqual([new Date(5)])
  })

  test("the defaults' callbacks run with the stored context, but onMutate doesn't", async () => {
    const callbacks = { onMutate: vi.fn(() => ({ step: 1 })), onSuccess: vi.fn() }
    const first = await openApp(callbacks)
    await first.add('a', { meta: { form: 'notes' } })
    first.crash()
    await (await openApp(callbacks)).server.answer('ok')
    expect(callbacks.onMutate).toHaveBeenCalledOnce()
    expect(callbacks.onSuccess.mock.calls).toEqual([
      ['ok', 'a', { step: 1 }, expect.objectContaining({ meta: { form: 'notes' } })],
    ])
  })

  test('a callback may await another durable mutation', async () => {
    await leaveUnsettled('a', 'b')
    const onSuccess: Options['onSuccess'] = (_, item, __, { client }) =>
      item === 'a' &&
      createMutation<unknown, Error, string>(client, { mutationKey }).mutateAsync('c')
    const app = await openApp({ onSuccess })
    for (let count = 0; count < 3; count++) await app.server.answer('ok')
    expect([app.sent(), unsettled()]).toEqual([['a', 'b', 'c'], []])
  })

  test('an edit that the server had applied shows once, and its query is refetched', async () => {
    await leaveUnsettled('a')
    const app = await openApp()
    const queryFn = vi.fn(async () => ['old', 'a'])
    const query = await show(app, { queryFn })
    await app.server.answer('ok')
    expect([query.seen, queryFn.mock.calls.length]).toEqual([[['old', 'a']], 2])
  })

  test('a failure has the edited query refetched too', async () => {
    await leaveUnsettled('a')
    const app = await openApp()
    const query = await show(app, { queryFn: counter(), staleTime: Infinity })
    await app.server.fail()
    expect(query.data.value).toBe(1)
  })

  test.each([{ maxAge: 0 }, { buster: 'new' }])('%o drops data, and no mutation', async (rules) => {
    await leaveUnsettled('a')
    await pass(1)
    const app = await openApp({}, rules)
    expect([app.list(), app.sent()]).toEqual([undefined, ['a']])
  })

  test('one without defaults waits for them, and onError hears', async () => {
    const keys = await leaveUnsettled('a')
    const { client } = await openPage()
    expect(takeErrors()).toEqual([expect.stringContaining('setMutationDefaults(["add"]')])
    expect(unsettled()).toEqual(keys)
    const mutationFn = counter()
    client.setMutationDefaults(mutationKey, { mutationFn })
    await pass()
    expect([mutationFn.mock.calls.length, unsettled()]).toEqual([1, []])
  })
})

describe('a request that was cut off settles nothing', () => {
  const causes = {
    'the network went': () => onlineManager.setOnline(false),
    'the page was loaded offline': () => Object.assign(navigator, { onLine: false }),
    'the page is unloading': () => window.dispatchEvent(new Event('beforeunload')),
  }

  test.each(Object.entries(causes))('when %s, but a refusal afterwards does', async (_, cut) => {
    const app = await openApp({ retryDelay: 10 })
    await app.add('a')
    cut()
    await app.server.fail(new TypeError('Failed to fetch'))
    expect(unsettled()).toHaveLength(1)
    onlineManager.setOnline(true)
    Object.assign(navigator, { onLine: true })
    await pass(10)
    await app.server.fail(new Error('Refused', { cause: new Response('', { status: 400 }) }))
    expect([app.sent(), unsettled()]).toEqual([['a', 'a'], []])
  })

  test('and uses up no retry', async () => {
    const app = await openApp({ retry: 1, retryDelay: 10 })
    await app.add('a')
    for (const onLine of [false, false, true, true]) {
      Object.assign(navigator, { onLine })
      await app.server.fail()
      await pass(10)
    }
    expect([app.sent().length, unsettled()]).toEqual([4, []])
  })
})

describe('giving up', () => {
  test('clear empties the store, and nothing more is sent', async () => {
    await leaveUnsettled('a', 'b')
    const app = await openApp()
    await app.add('c')
    app.client.clear()
    await app.server.answer('ok')
    await pass(MINUTE)
    expect([app.sent(), unsettled(), app.list()]).toEqual([['a'], [], undefined])
  })

  test('clear during the restore does too', async () => {
    await leaveUnsettled('a')
    const app = await openApp({}, { storage: store(100) })
    app.client.clear()
    await pass(MINUTE)
    expect([app.sent(), unsettled()]).toEqual([[], []])
  })

  test('removing one from the cache drops it and its edit, and the others go on', async () => {
    await leaveUnsettled('a', 'b', 'c')
    const app = await openApp()
    const cache = app.client.getMutationCache()
    cache.remove(cache.getAll()[1]!)
    expect(app.list()).toEqual(['old', 'a', 'c'])
    await app.server.answer('ok')
    expect([app.sent(), unsettled().length]).toEqual([['a', 'c'], 1])
  })

  test('after stop, one under way still removes its record, and the rest stay', async () => {
    const [, b] = await leaveUnsettled('a', 'b')
    const app = await openApp()
    app.stop()
    await app.server.answer('ok')
    expect([app.sent(), app.list(), unsettled()]).toEqual([['a'], ['old', 'a'], [b]])
  })

  test('a second persist does not send again what is under way', async () => {
    const app = await openApp()
    await app.add('a')
    app.stop()
    atEnd(persist(app.client, { storage: store() }).stop)
    await pass()
    await app.server.answer('ok')
    expect([app.sent(), unsettled()]).toEqual([['a'], []])
  })
})
