// Stored mutations keep their order across reloads.
import { createMutation, onlineManager } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { after, MINUTE, pass, remote, START, track } from '../core/harness.js'
import { leaveUnsettled, mutationKey, openApp, unsettled, type Options } from './app.js'
import { leave, MUTATIONS, QUERIES, records, store, takeErrors, writes } from './device.js'

const scope = { id: 'list' }

describe('after a reload', () => {
  test.each([scope, undefined])(
    "the next waits for the last one's callbacks, with the scope %o",
    async (scope) => {
      await leaveUnsettled('a', 'b')
      const app = await openApp({ scope, onSuccess: () => after(50), onSettled: () => after(50) })
      await app.server.answer('ok')
      await pass(99)
      expect(app.sent()).toEqual(['a'])
      await pass(1)
      expect(app.sent()).toEqual(['a', 'b'])
    },
  )

  test.each([0, 100])(
    'a mutation that is not stored waits for those of its scope, with a store that takes %i ms',
    async (delay) => {
      await leaveUnsettled('a', 'b')
      const app = await openApp({ scope }, { storage: store(delay) })
      const plain = { mutationKey: undefined, mutationFn: app.server }
      await app.add('same scope', { ...plain, scope })
      await pass(3 * delay)
      await app.add('other scope', { ...plain, scope: { id: 'other' } })
      expect(app.sent()).toEqual(['a', 'other scope'])
      await app.server.answer('ok', 0)
      await pass(delay)
      expect(app.sent().slice(2)).toEqual(['b'])
      await app.server.answer('ok')
      expect(app.sent().slice(2)).toEqual(['b', 'same scope'])
    },
  )

  test('a scope that was given at the call holds too', async () => {
    const first = await openApp()
    await first.add('a', { scope })
    first.crash()
    const app = await openApp()
    await app.add('plain', { mutationKey: undefined, mutationFn: app.server, scope })
    expect(app.sent()).toEqual(['a'])
  })

  test('a callback may await a mutation of another scope, while its own scope waits', async () => {
    await leaveUnsettled('a', 'b')
    const onSuccess: Options['onSuccess'] = (_, item, __, { client }) =>
      item === 'a' &&
      createMutation<unknown, Error, string>(client, { mutationKey, scope: undefined }).mutateAsync(
        'c',
      )
    const app = await openApp({ scope, onSuccess })
    for (let count = 0; count < 3; count++) await app.server.answer('ok')
    expect([app.sent(), unsettled()]).toEqual([['a', 'c', 'b'], []])
  })

  test('one that is called during the restore goes last, even if the clock was set back', async () => {
    await leaveUnsettled('a')
    vi.setSystemTime(START - MINUTE)
    const second = await openApp({}, { storage: store(100) })
    await second.add('b')
    await pass(1000)
    expect([second.list(), second.sent()]).toEqual([['old', 'a', 'b'], ['a']])
    second.crash()
    expect((await openApp()).list()).toEqual(['old', 'a', 'b'])
  })

  test('such a one is stored once, without waiting for the cached answers', async () => {
    await leaveUnsettled('a')
    vi.setSystemTime(START - MINUTE)
    const entries = (prefix: string) => after(prefix === QUERIES ? 1000 : 10, [...records])
    const second = await openApp({}, { storage: { ...store(), entries } })
    writes.length = 0
    await second.add('b')
    await pass(10)
    const countWrites = () => writes.filter((key) => key.startsWith(MUTATIONS)).length
    expect(countWrites()).toBe(1)
    await pass(1000)
    expect([countWrites(), second.list()]).toEqual([1, ['old', 'a', 'b']])
  })

  test('a new one is stored even if the store never lists its records', async () => {
    const app = await openApp({}, { storage: { ...store(), entries: () => new Promise(() => {}) } })
    await app.add('a')
    await pass(5000)
    expect([unsettled().length, app.sent()]).toEqual([1, ['a']])
    expect(takeErrors()).toEqual([expect.stringContaining('has not answered')])
  })
})

describe('resumePausedMutations', () => {
  test.each(['on a live page', 'after a reload'])('waits for the whole line %s', async (when) => {
    onlineManager.setOnline(false)
    let app = await openApp({ scope, onSuccess: () => after(10) })
    for (const item of ['a', 'b', 'c']) await app.add(item)
    if (when === 'after a reload')
      app = (app.crash(), await openApp({ onSuccess: () => after(10) }))
    onlineManager.setOnline(true)
    const resumed = track(app.client.resumePausedMutations())
    for (let count = 0; count < 3; count++) {
      await pass(5000)
      expect(resumed).toEqual({})
      await app.server.answer('ok')
    }
    expect(resumed.value).toEqual(['ok', 'ok', 'ok'])
  })

  test('settles even if a callback waits for it', async () => {
    await leaveUnsettled('a', 'b')
    const app = await openApp({
      onSuccess: (_, __, ___, { client }) => client.resumePausedMutations(),
    })
    await app.server.answer('ok')
    await pass(1000)
    expect(app.sent()).toEqual(['a', 'b'])
  })
})

describe('one whose defaults come late', () => {
  /** Leaves `late` in the scope, and behind it one in that scope and one in none. */
  async function openWithStray() {
    await leave(['old'])
    const server = remote()
    const first = await openApp(
      {},
      { setUp: (client) => client.setMutationDefaults(['late'], { mutationFn: server }) },
    )
    await first.add('late', { mutationKey: ['late'], scope })
    await first.add('same scope', { scope })
    await first.add('no scope')
    first.crash()
    const app = await openApp()
    expect(takeErrors()).toEqual([expect.stringContaining('setMutationDefaults(["late"]')])
    const defaults = app.client.getMutationDefaults(mutationKey)
    return { ...app, arrive: () => (app.client.setMutationDefaults(['late'], defaults), pass()) }
  }

  test('is not overtaken for a few seconds, and its edit takes its place', async () => {
    const app = await openWithStray()
    await app.add('new')
    await pass(4000)
    await app.arrive()
    expect(app.list()).toEqual(['old', 'late', 'same scope', 'no scope', 'new'])
    for (let count = 0; count < 3; count++) await app.server.answer('ok')
    expect(app.sent()).toEqual(['late', 'same scope', 'no scope', 'new'])
  })

  test('is never overtaken within its scope', async () => {
    const app = await openWithStray()
    await app.add('new in scope', { scope })
    await pass(60 * MINUTE)
    await app.server.answer('ok')
    expect(app.sent()).toEqual(['no scope'])
    await app.arrive()
    for (let count = 0; count < 2; count++) await app.server.answer('ok')
    expect(app.sent()).toEqual(['no scope', 'late', 'same scope', 'new in scope'])
  })

  test('stops its scope no longer if its record has gone meanwhile', async () => {
    const app = await openWithStray()
    for (const [key, text] of records) if (text.includes('"late"')) records.delete(key)
    await app.arrive()
    expect(app.sent()).toEqual(['same scope'])
  })

  test('is gone after a logout, and stops nothing', async () => {
    const app = await openWithStray()
    app.client.clear()
    await app.add('next user', { scope })
    await app.arrive()
    expect([app.sent(), unsettled().length]).toEqual([['next user'], 1])
  })
})
