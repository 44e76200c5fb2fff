// SEEDS=20 runs twenty seeds rather than one, and STORE=localStorage runs them on that store.
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { Edit } from '../../../playground/api/types.js'
import { edit, eventually, MUTATIONS, openDevice, reload, storedIn, viewOf } from './device.js'

const EDITS = 200
const CODES = ['NO', 'SE', 'DK', 'FI']
const seeds = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, index) => index + 1)
const store = process.env.STORE === 'localStorage' ? 'localStorage' : 'IndexedDB'

/** Gives whole numbers below a limit. */
function dice(seed: number): (limit: number) => number {
  let state = seed
  return (limit) => {
    state = (Math.imul(state, 0x2c9277b5) + 0xac564b05) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
}

function editOf(step: number, roll: (limit: number) => number): Edit {
  const code = CODES[roll(CODES.length)]!
  const kind = roll(4)
  if (kind === 0) return { type: 'favourite', code, favourite: roll(2) === 0 }
  if (kind === 1) return { type: 'remove-note', id: `note-${roll(step)}` }
  return { type: 'add-note', note: { id: `note-${step}`, code, text: `Note ${step}` } }
}

/** Waits for a request of this tab to be out. Says no if its edits ran out first. */
const catchSending = (page: Page) =>
  page.evaluate(async () => {
    while (!tab.isSending() && tab.view().pending > 0) await new Promise((go) => setTimeout(go))
    return tab.isSending()
  })

test.each(seeds)('three troubled tabs apply each edit once, and agree: seed %i', async (seed) => {
  const roll = dice(seed)
  const { api, context, openTab } = await openDevice(store)
  await api.configure({ seed, failureRate: 0.3, latency: 15 })
  const tabs = [await openTab(), await openTab(), await openTab()]
  const made = new Map<string, Edit>()
  /** The keys of each page's edits, in the order of their calls. A reload begins a new list. */
  const current = tabs.map((): string[] => [])
  const ended: string[][] = []
  const troubles = { outages: 0, reloads: 0, closings: 0, midRequest: 0 }
  let isOffline = false

  for (let step = 0; step < EDITS; step++) {
    const index = roll(tabs.length)
    const page = tabs[index]!
    const change = editOf(step, roll)
    const key = await edit(page, change)
    made.set(key, change)
    current[index]!.push(key)

    const trouble = roll(100)
    if (trouble < (isOffline ? 12 : 5)) {
      await context.setOffline((isOffline = !isOffline))
      if (isOffline) troubles.outages++
    } else if (trouble >= 88) {
      expect(await page.evaluate(() => tab.errors)).toEqual([])
      if (!isOffline && (await catchSending(page))) troubles.midRequest++
      if (trouble < 94) await reload(page)
      else tabs[index] = await page.close().then(openTab)
      troubles[trouble < 94 ? 'reloads' : 'closings']++
      ended.push(...current.splice(index, 1, []))
    }
  }
  await context.setOffline(false)

  await eventually(() => storedIn(tabs[0]!, MUTATIONS)).toEqual([])
  const applied = await api.edits()
  expect(applied).toHaveLength(EDITS)
  expect(new Map(applied.map(({ idempotencyKey: key, ...rest }) => [key, rest]))).toEqual(made)
  const order = applied.map(({ idempotencyKey }) => idempotencyKey!)
  for (const keys of [...ended, ...current]) {
    expect(order.filter((key) => keys.includes(key))).toEqual(keys)
  }

  await api.configure({ failureRate: 0 })
  const read = async (name: string) => (await fetch(`${api.url}/api/${name}`)).json()
  const truth = { notes: await read('notes'), favourites: await read('favourites'), pending: 0 }
  await eventually(() => Promise.all(tabs.map(viewOf))).toEqual([truth, truth, truth])
  for (const page of tabs) expect(await page.evaluate(() => tab.errors)).toEqual([])
  expect(Object.entries(troubles).filter(([, count]) => count === 0)).toEqual([])
})
