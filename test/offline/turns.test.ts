// Tabs take turns at sending. test/browser has the same with real locks.
import { createMutation, onlineManager } from 'sigquery'
import { beforeEach, describe, expect, test } from 'vitest'
import { dropNetwork, MINUTE, pass, track } from '../core/harness.js'
import { mutationKey, unsettled, type Options } from './app.js'
import { addLocks, openAppTab } from './browser.js'
import { leave, takeErrors } from './device.js'

const expired = { status: 401 }
beforeEach(() => void addLocks())

describe('a tab that freezes', () => {
  /** `frozen` called `a`, and froze while it waited to retry. `other` has taken that over. */
  async function openFrozen() {
    await leave([])
    const frozen = await openAppTab({ retry: 1, retryDelay: MINUTE })
    const other = await openAppTab()
    const call = createMutation<unknown, Error, string>(frozen.client, { mutationKey })
    const outcome = track(call.mutateAsync('a'))
    await pass(10)
    await frozen.server.fail()
    expect(other.sent()).toEqual([])
    frozen.freeze()
    await pass(10)
    expect(other.sent()).toEqual(['a'])
    return { frozen, other, outcome }
  }

  test.each([
    ['answer', { value: 'news' }],
    ['fail', { error: 'news' }],
  ] as const)(
    "lets go, and its caller later gets the other tab's outcome: %s",
    async (how, end) => {
      const { frozen, other, outcome } = await openFrozen()
      await other.server[how]('news')
      frozen.thaw()
      await pass(MINUTE)
      expect([outcome, frozen.sent(), unsettled()]).toEqual([end, ['a'], []])
    },
  )

  test('waits for the other tab if that is still sending', async () => {
    const { frozen, other, outcome } = await openFrozen()
    frozen.thaw()
    await pass(10 * MINUTE)
    await other.server.answer('ok')
    await pass(10)
    expect([outcome, frozen.sent()]).toEqual([{ value: 'ok' }, ['a']])
  })

  test("keeps its edit if the other tab's answer can't be cloned", async () => {
    const { frozen, other } = await openFrozen()
    await other.server.answer({ json() {} })
    frozen.thaw()
    await pass(MINUTE)
    expect([frozen.list(), frozen.sent(), frozen.client.isMutating()]).toEqual([['a'], ['a'], 0])
  })

  test('goes on by itself if nobody took over', async () => {
    const app = await openAppTab()
    onlineManager.setOnline(false)
    await app.add('a')
    app.freeze()
    app.thaw()
    await dropNetwork()
    await app.server.answer('ok')
    expect([app.sent(), unsettled()]).toEqual([['a'], []])
  })

  test('gives up its place in the queue for a lock too', async () => {
    const [owner, frozen, other] = [await openAppTab(), await openAppTab(), await openAppTab()]
    await owner.add('a')
    await pass(10)
    frozen.freeze()
    owner.freeze()
    await pass(10)
    expect([frozen.sent(), other.sent()]).toEqual([[], ['a']])
  })
})

test('a mutation that is held in one tab is sent by the tab where the user signs in', async () => {
  const [first, second] = [await openAppTab(), await openAppTab()]
  await first.add('a')
  await first.server.fail(expired)
  await pass(10)
  await second.server.fail(expired)
  await pass(MINUTE)
  expect([first.sent(), second.sent(), takeErrors().length]).toEqual([['a'], ['a'], 2])
  void second.client.resumePausedMutations()
  await pass()
  await second.server.answer('ok')
  await pass(10)
  expect([first.sent(), first.client.isMutating(), unsettled()]).toEqual([['a'], 0, []])
})

test("resumePausedMutations doesn't wait long for a mutation that another tab is sending", async () => {
  await (await openAppTab()).add('a')
  const resumed = track((await openAppTab()).client.resumePausedMutations())
  await pass(1000)
  expect(resumed).toHaveProperty('value')
})

test("a logout ends another tab's stored mutations, even without syncTabs", async () => {
  const [first, second] = [await openAppTab({ retry: true }), await openAppTab()]
  await first.add('a')
  await first.server.fail()
  second.client.clear()
  await pass(MINUTE)
  expect([first.sent(), first.client.isMutating(), unsettled()]).toEqual([['a'], 0, []])
})

test("a callback may await a mutation that waits for another tab's", async () => {
  const onSuccess: Options['onSuccess'] = (_, item, __, { client }) =>
    item === 'a' && createMutation<unknown, Error, string>(client, { mutationKey }).mutateAsync('c')
  const first = await openAppTab({ onSuccess })
  await first.add('a')
  const second = await openAppTab()
  await second.add('b')
  await first.server.answer('ok')
  await pass(10)
  expect([first.sent(), second.sent()]).toEqual([['a', 'c'], ['b']])
})
