// Promise 13: a stored edit is lost only when the server refuses it, its own retries run out, or the
// application gives it up.
import { createMutation, httpRetry, onlineManager } from 'sigquery'
import { persist } from 'sigquery/offline'
import { describe, expect, test, vi } from 'vitest'
import { after, atEnd, boom, dropNetwork, MINUTE, pass, track } from '../harness.js'
import { leaveUnsettled, mutationKey, openApp, unsettled } from '../../offline/app.js'
import { leave, onError, records, store, stored, takeErrors } from '../../offline/device.js'

const mentioning = (text: string) => expect.stringContaining(text)
const expired = new Error('Sign in', { cause: new Response(null, { status: 401 }) })

describe('while the browser is offline', () => {
  test.each([504, 503, 404, 401])('a %i settles nothing, and is no news', async (status) => {
    await leaveUnsettled('a', 'b')
    Object.assign(navigator, { onLine: false })
    const mutationFn = vi.fn(async () => navigator.onLine || Promise.reject({ status }))
    const app = await openApp({ ...httpRetry(), mutationFn })
    // As on a page that was loaded offline, and has had no event.
    onlineManager.setOnline(true)
    await pass(10 * MINUTE)
    expect(mutationFn.mock.calls.length).toBeGreaterThan(10)
    expect([unsettled().length, app.list()]).toEqual([2, ['old', 'a', 'b']])
    Object.assign(navigator, { onLine: true })
    await pass(MINUTE)
    expect([unsettled(), app.list()]).toEqual([[], ['old', 'a', 'b']])
  })

  test.each(['online', 'offlineFirst', 'always'] as const)(
    'that holds for the networkMode %s',
    async (networkMode) => {
      const app = await openApp({ networkMode })
      await app.add('a')
      onlineManager.setOnline(false)
      await app.server.fail({ status: 504 })
      expect(unsettled()).toHaveLength(1)
    },
  )

  test('and for a failure that arrives just after the network is back', async () => {
    const app = await openApp({ retryDelay: 10 })
    await app.add('a')
    await dropNetwork(100)
    await app.server.fail({ status: 504 })
    await pass(10)
    await app.server.fail({ status: 504 })
    expect([app.sent(), unsettled()]).toEqual([['a', 'a'], []])
  })
})

describe('an expired session holds a mutation', () => {
  async function openHeld() {
    await leaveUnsettled('a', 'b')
    const callbacks = { onError: vi.fn(), onSettled: vi.fn() }
    const app = await openApp({ retry: 3, ...callbacks })
    await app.server.fail(expired)
    await pass(10 * MINUTE)
    expect(takeErrors()).toEqual([mentioning('is held')])
    return { ...app, callbacks }
  }

  test('stored, paused and showing, with those behind it waiting', async () => {
    const app = await openHeld()
    await app.add('c')
    const states = app.client
      .getMutationCache()
      .getAll()
      .map(({ state }) => state)
    expect(states).toMatchObject([
      { status: 'pending', isPaused: true, failureReason: expired },
      { status: 'pending', isPaused: true },
      { status: 'pending', isPaused: true },
    ])
    expect([app.sent(), unsettled().length, app.list()]).toEqual([['a'], 3, ['old', 'a', 'b', 'c']])
    for (const callback of Object.values(app.callbacks)) expect(callback).not.toHaveBeenCalled()
  })

  test.each<[string, (app: Awaited<ReturnType<typeof openHeld>>) => unknown]>([
    ['resumePausedMutations', ({ client }) => void client.resumePausedMutations()],
    ['a reconnect', () => dropNetwork()],
  ])('until %s', async (_, resume) => {
    const app = await openHeld()
    await resume(app)
    await pass()
    await app.server.answer('ok')
    await app.server.answer('ok')
    expect([app.sent(), unsettled()]).toEqual([['a', 'a', 'b'], []])
  })

  test('until the next load', async () => {
    ;(await openHeld()).crash()
    expect((await openApp()).sent()).toEqual(['a'])
  })

  test('again and again, with no more news, and each resume settles', async () => {
    const app = await openHeld()
    for (let count = 0; count < 5; count++) {
      const resumed = track(app.client.resumePausedMutations())
      await pass()
      await app.server.fail(expired)
      expect(resumed).toHaveProperty('value')
    }
    expect([app.sent().length, unsettled().length]).toEqual([6, 2])
  })

  test('and onError hears anew, with the error, when the next session expires', async () => {
    const onError = vi.fn()
    const app = await openApp({}, { onError })
    for (const item of ['a', 'b']) {
      await app.add(item)
      await app.server.fail(expired)
      void app.client.resumePausedMutations()
      await pass()
      await app.server.answer('ok')
    }
    expect(onError.mock.calls.map(([error]) => error.cause)).toEqual([expired, expired])
  })

  test('on a live page too, where those that were out together then go in order', async () => {
    const app = await openApp()
    await Promise.all([app.add('a'), app.add('b')])
    await app.server.fail(expired, 1)
    await app.server.fail(expired, 0)
    await app.add('c')
    void app.client.resumePausedMutations()
    await pass()
    expect(app.sent()).toEqual(['a', 'b', 'a'])
    await app.server.answer('ok')
    await app.server.answer('ok')
    expect([app.sent().slice(2), takeErrors().length]).toEqual([['a', 'b', 'c'], 1])
  })

  test('at no cost to its retries', async () => {
    const app = await openApp({ retry: 1, retryDelay: 10 })
    await app.add('a')
    await app.server.fail(expired)
    void app.client.resumePausedMutations()
    for (const _ of [1, 2]) await pass(10).then(() => app.server.fail())
    expect([app.sent().length, unsettled(), takeErrors().length]).toEqual([3, [], 1])
  })

  test('but not one that is not stored, such as a login', async () => {
    const app = await openHeld()
    const login = createMutation(app.client, { mutationFn: () => Promise.reject(expired) })
    await expect(login.mutateAsync()).rejects.toBe(expired)
  })

  test('until the application gives it up, and then the next one goes', async () => {
    const app = await openHeld()
    const cache = app.client.getMutationCache()
    cache.remove(cache.getAll()[0]!)
    await pass()
    expect([app.sent(), app.list(), unsettled().length]).toEqual([['a', 'b'], ['old', 'b'], 1])
  })

  test('until a logout, after which it is never sent', async () => {
    const app = await openHeld()
    app.client.clear()
    await app.client.resumePausedMutations()
    await dropNetwork(MINUTE)
    expect([app.sent(), (await openApp()).sent(), [...records]]).toEqual([['a'], [], []])
  })

  test.each([
    [403, 1],
    [401, 0],
  ])('or whichever error `hold` names: after a %i, %i are left', async (status, left) => {
    const hold = vi.fn((error: any) => error.status === 403)
    const app = await openApp({}, { hold })
    await app.add('a')
    await app.server.fail({ status })
    expect([unsettled().length, takeErrors().length]).toEqual([left, left])
    expect(hold).toHaveBeenCalledWith({ status }, app.client.getMutationCache().getAll()[0])
  })
})

describe('in a full store', () => {
  /** Three answers of 1,000 characters, of which `b` is the oldest and `c` the newest. */
  async function openFull(error: unknown = new DOMException('No room.', 'QuotaExceededError')) {
    for (const name of ['b', 'a', 'c']) {
      await leave(name.repeat(1000), [name])
      await pass(1)
    }
    const sizeOf = (items: Map<string, string>) => [...items.values()].join('').length
    const room = sizeOf(records)
    const setItem = (key: string, value: string) =>
      sizeOf(new Map(records).set(key, value)) > room
        ? Promise.reject(error)
        : records.set(key, value)
    const entries = () => [...records].sort()
    return openApp({}, { storage: { ...store(), setItem, entries } })
  }

  test.each([
    [10, ['["a"]', '["c"]']],
    [1500, ['["c"]']],
  ])('cached answers give way to %i characters, the oldest first', async (size, left) => {
    const app = await openFull()
    await app.add('x'.repeat(size))
    expect([unsettled().length, stored(), app.sent().length]).toEqual([1, left, 1])
    expect(app.client.getQueryData(['b'])).toHaveLength(1000)
  })

  test('but no mutation gives way to another', async () => {
    const app = await openFull(new Error('database or disk is full'))
    await app.add('x'.repeat(2500))
    await app.add('y'.repeat(2500))
    expect([unsettled(), app.sent().length]).toEqual([[app.keys()[0]], 2])
    expect(takeErrors()).toEqual([mentioning('could not be written')])
  })

  test('and no answer gives way to another kind of fault', async () => {
    await (await openFull(boom)).add('x')
    expect([stored().length, takeErrors()]).toEqual([3, [mentioning('boom')]])
  })
})

describe('flush right after mutate resolves when the store has the mutation', () => {
  const slow = () => ({
    ...store(),
    setItem: (key: string, value: string) => after(20).then(() => records.set(key, value)),
  })

  test.each([
    ['at once', undefined],
    ['after its onMutate', () => after(300)],
    ['without waiting long for its onMutate', () => after(MINUTE)],
  ])('%s', async (_, onMutate) => {
    const app = await openApp({ onMutate }, { storage: slow() })
    void app.add('a')
    const flushed = track(app.flush().then(unsettled))
    await pass(2000)
    expect(flushed.value).toHaveLength(1)
  })

  test('even if onMutate awaits the flush', async () => {
    const app = await openApp({ onMutate: (): unknown => app.flush().then(() => 'prepared') })
    await app.add('a')
    await pass(2000)
    expect([app.sent(), [...records.values()]]).toEqual([['a'], [mentioning('prepared')]])
  })

  test('or when its onMutate has thrown', async () => {
    const app = await openApp({ onMutate: () => after(10).then(() => Promise.reject(boom)) })
    void app.add('a')
    const flushed = track(app.flush().then(unsettled))
    await pass(10)
    expect(flushed.value).toEqual([])
  })
})

describe('after stop', () => {
  test.each<[string, (app: Awaited<ReturnType<typeof openApp>>) => unknown]>([
    ['clear', ({ client }) => client.clear()],
    ['a refusal', ({ server }) => server.fail()],
  ])('%s deletes no record', async (_, act) => {
    await leaveUnsettled('a', 'b')
    const app = await openApp()
    await app.add('c')
    const before = [...records]
    app.stop()
    await act(app)
    await pass(MINUTE)
    expect([...records]).toEqual(before)
  })

  test("another store gets no copy of the first one's mutations", async () => {
    const app = await openApp()
    await app.add('a')
    app.stop()
    const setItem = vi.fn()
    const storage = { setItem, getItem: vi.fn(), removeItem: vi.fn(), entries: () => [] }
    atEnd(persist(app.client, { storage, onError }).stop)
    await pass(MINUTE)
    expect([setItem.mock.calls, unsettled().length]).toEqual([[], 1])
  })

  test('the same store takes them up again, so that giving one up deletes it', async () => {
    const app = await openApp()
    await app.add('a')
    app.stop()
    atEnd(persist(app.client, { storage: store(), onError }).stop)
    await pass()
    const cache = app.client.getMutationCache()
    cache.remove(cache.find({ mutationKey })!)
    await pass()
    expect([app.sent(), unsettled(), cache.getAll()]).toEqual([['a'], [], []])
  })

  test('a mutation that was called just before is in the store', async () => {
    const app = await openApp()
    void app.add('a')
    app.stop()
    await pass()
    expect(unsettled()).toHaveLength(1)
  })
})

describe('files in the variables', () => {
  const photo = () => new File(['pixels'], 'fjord.jpg', { type: 'image/jpeg', lastModified: 5 })

  test('survive a reload in a store that takes them, alone or in a form', async () => {
    const options = { storage: { ...store(), takesBlobs: true } }
    const first = await openApp({}, options)
    const form = new FormData()
    form.append('tag', 'sea')
    form.append('tag', 'rock')
    form.append('photo', photo())
    await first.add({ form, photo: photo(), thumbnail: new Blob(['pix']) })
    first.crash()

    const app = await openApp({}, options)
    const [sent] = app.sent()
    expect(sent.form.getAll('tag')).toEqual(['sea', 'rock'])
    for (const file of [sent.photo, sent.form.get('photo')]) {
      expect([file.name, file.type, await file.text()]).toEqual([
        'fjord.jpg',
        'image/jpeg',
        'pixels',
      ])
    }
    expect(await sent.thumbnail.text()).toBe('pix')
    await app.server.answer('ok')
    expect(records.size).toBe(0)
  })

  test('are sent from memory with any other store, and onError names the remedy', async () => {
    const app = await openApp()
    await app.add(photo())
    expect([app.sent().length, records.size]).toEqual([1, 0])
    expect(takeErrors()).toEqual([mentioning('Use indexedDbStorage')])
  })
})
