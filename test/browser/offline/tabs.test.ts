import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { edit, eventually, MUTATIONS, NOTE, openDevice, storedIn, viewOf } from './device.js'

const sentBy = (pages: Page[]) => Promise.all(pages.map((page) => page.evaluate(() => tab.sent)))
const viewsOf = (pages: Page[]) => Promise.all(pages.map(viewOf))
const settled = { notes: [NOTE.note], favourites: [], pending: 0 }

describe.each(['IndexedDB', 'localStorage'] as const)('a stored mutation on %s', (store) => {
  test('is sent by one of three tabs, in its order', async () => {
    const { api, context, holdEdits, openTab } = await openDevice(store, { sync: false })
    const first = await openTab()
    await context.setOffline(true)
    const keys = []
    for (const favourite of [true, false, true]) {
      keys.push(await edit(first, { type: 'favourite', code: 'NO', favourite }))
    }
    await first.close()
    await context.setOffline(false)
    const release = holdEdits()
    const tabs = [await openTab(), await openTab(), await openTab()]
    release()
    await eventually(() => viewsOf(tabs)).toEqual(
      tabs.map(() => ({ notes: [], favourites: ['NO'], pending: 0 })),
    )
    expect((await sentBy(tabs)).flat().sort()).toEqual(keys.toSorted())
    expect((await api.edits()).map(({ idempotencyKey }) => idempotencyKey)).toEqual(keys)
  })

  test('is left to its own tab while that lives, and shows in a new one meanwhile', async () => {
    const { holdEdits, openTab } = await openDevice(store)
    const owner = await openTab()
    const release = holdEdits()
    const key = await edit(owner, NOTE)
    const other = await openTab()
    await eventually(() => viewOf(other)).toEqual({ ...settled, pending: 1 })
    release()
    await eventually(() => viewsOf([owner, other])).toEqual([settled, settled])
    expect(await sentBy([owner, other])).toEqual([[key], []])
  })

  test.each(['closes', 'crashes'])('is taken over by an open tab when its own %s', async (end) => {
    const { api, context, holdEdits, openTab } = await openDevice(store)
    const [owner, heir] = [await openTab(), await openTab()]
    const release = holdEdits()
    const idempotencyKey = await edit(owner, NOTE)
    await eventually(() => sentBy([owner, heir])).toEqual([[idempotencyKey], []])
    if (end === 'closes') await owner.close()
    else (await context.newCDPSession(owner)).send('Page.crash').catch(() => {})

    await eventually(() => sentBy([heir])).toEqual([[idempotencyKey]])
    expect(await viewOf(heir)).toEqual({ ...settled, pending: 1 })
    release()
    await eventually(() => viewOf(heir)).toEqual(settled)
    expect(await api.edits()).toEqual([{ ...NOTE, idempotencyKey }])
  })
})

test('a tab that freezes lets another send its edit, and later takes the outcome', async () => {
  const { api, openBareTab } = await openDevice('IndexedDB')
  const [frozen, other] = [await openBareTab(), await openBareTab()]
  // Only this tab believes itself offline, so nothing but its lock keeps the other from sending.
  await frozen.run('tab.onlineManager.setOnline(false)')
  const idempotencyKey = await frozen.run(`tab.edit(${JSON.stringify(NOTE)})`)
  await eventually(() => other.run('navigator.locks.query()')).toMatchObject({ pending: [{}] })

  await frozen.setState('frozen')
  await eventually(api.edits).toMatchObject([{ ...NOTE, idempotencyKey }])
  await frozen.setState('active')
  await frozen.run('tab.onlineManager.setOnline(true)')
  for (const each of [frozen, other])
    await eventually(() => each.run('tab.view()')).toEqual(settled)
  expect([await frozen.run('tab.sent'), await other.run('tab.sent')]).toEqual([
    [],
    [idempotencyKey],
  ])
})

describe('over a BroadcastChannel', () => {
  test("a write reaches the other tab, and one that can't be cloned goes to onError", async () => {
    const { openTab } = await openDevice('IndexedDB')
    const [a, b] = [await openTab(), await openTab()]
    const errors = await a.evaluate(() => {
      tab.client.setQueryData(['node'], document.body)
      tab.client.setQueryData(['map'], new Map([[1n, new Date(5)]]))
      return tab.errors
    })
    expect(errors).toEqual([expect.stringMatching(/"node".*DataCloneError/)])
    await eventually(() =>
      b.evaluate(() => tab.client.getQueryData<Map<bigint, Date>>(['map'])?.get(1n)),
    ).toEqual(new Date(5))
  })

  test('a logout empties every tab and the store, unsent edits included', async () => {
    const { context, openTab } = await openDevice('IndexedDB')
    const [a, b] = [await openTab(), await openTab()]
    await context.setOffline(true)
    await edit(b, NOTE)
    expect(await storedIn(a, MUTATIONS)).toHaveLength(1)
    await a.evaluate(() => tab.client.clear())
    await eventually(() => viewsOf([a, b])).toEqual([{ pending: 0 }, { pending: 0 }])
    await eventually(() => storedIn(a, '')).toEqual([])
  })

  test("a tab that stood still for an hour after a logout gives no other the last user's data", async () => {
    const { openTab } = await openDevice('IndexedDB')
    const [stopped, other] = [await openTab(), await openTab()]
    const read = (key: string) => other.evaluate((key) => tab.client.getQueryData([key]), key)
    // Chromium hands messages to a frozen page, but not to one with an open dialog.
    const opened = stopped.waitForEvent('dialog')
    const saved = stopped.evaluate(() => confirm('Save?') && tab.client.setQueryData(['last'], 1))
    const dialog = await opened
    await other.evaluate(() => (tab.client.clear(), localStorage.setItem('clock', '3600000')))
    await dialog.accept()
    await saved
    await eventually(() => viewOf(stopped)).toEqual({ pending: 0 })
    await stopped.evaluate(() => tab.client.setQueryData(['next'], 2))
    await eventually(() => read('next')).toBe(2)
    expect(await read('last')).toBeUndefined()
  })

  test('three tabs that poll one key make about the requests of one', async () => {
    const { api, openTab } = await openDevice('IndexedDB')
    const interval = 300
    const tabs = [await openTab(), await openTab(), await openTab()]
    for (const page of tabs) await page.evaluate((ms) => void tab.watch('visitors', ms), interval)
    const count = async () => (await api.requests())['GET /api/visitors'] ?? 0
    const [start, before] = [performance.now(), await count()]
    await eventually(count).toBeGreaterThanOrEqual(before + 12)
    // Alone, they would make three for each interval. A slow machine only makes fewer.
    const intervals = (performance.now() - start) / interval
    expect(12 / intervals).toBeLessThan(1.5)
  })
})
