// SEEDS=20 runs twenty seeds rather than one, and STORE=localStorage runs them on that store.
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { Edit, Note } from '../../../playground/api/types.js'
import { edit, eventually, MUTATIONS, openDevice, reload, storedIn, viewOf } from './device.js'

const EDITS = 200
/** The step at which the first user logs out. */
const LOGOUT = 80
const HOUR = 3_600_000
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

/** The number of the step that made a note. It stays in the text, whatever id the note has. */
const originOf = (text: string) => Number(/\d+/.exec(text)![0])

/** Drafts are only reworded and other notes only removed, so the server refuses no edit. */
function editOf(step: number, roll: (limit: number) => number, shown: Note[] = []): Edit {
  const code = CODES[roll(CODES.length)]!
  const kind = roll(6)
  const draft = shown.filter(({ text }) => text.startsWith('Draft')).at(-1 - roll(2))
  if (kind === 0) return { type: 'favourite', code, favourite: roll(2) === 0 }
  if (kind === 1) return { type: 'remove-note', id: `note-${roll(step)}` }
  if (kind === 2)
    return { type: 'add-note', note: { id: `note-${step}`, code, text: `Note ${step}` } }
  if (kind === 3 || !draft) {
    return { type: 'add-note', note: { id: `draft-${step}`, code, text: `Draft ${step}` } }
  }
  return { type: 'reword-note', id: draft.id, text: `Draft ${originOf(draft.text)}, at ${step}` }
}

/** `change` as the server should have got it, given the id that it chose for each draft. */
function withRealId(change: Edit, ids: Map<number, string>): Edit {
  if (change.type === 'reword-note') return { ...change, id: ids.get(originOf(change.text))! }
  if (change.type !== 'add-note' || !change.note.id.startsWith('draft')) return change
  return { ...change, note: { ...change.note, id: ids.get(originOf(change.note.text))! } }
}

/** Waits for a request of this tab to be out. Says no if its edits ran out or stopped first. */
const catchSending = (page: Page) =>
  page.evaluate(async () => {
    const end = performance.now() + 500
    while (!tab.isSending() && tab.view().pending > 0 && performance.now() < end) {
      await new Promise((go) => setTimeout(go))
    }
    return tab.isSending()
  })

/** An edit that is held is the only news that a tab may have had. */
async function expectNoFault(page: Page) {
  const errors = await page.evaluate(() => tab.errors)
  expect(errors.filter((error) => !error.includes('is held'))).toEqual([])
}

test.each(seeds)(
  'three troubled tabs apply each edit once, as its maker: seed %i',
  async (seed) => {
    const roll = dice(seed)
    const { context, site, openTab, setOffline } = await openDevice(store, { worker: true })
    const troubles = {
      outages: 0,
      reloads: 0,
      closings: 0,
      midRequest: 0,
      jumps: 0,
      chains: 0,
      givenUp: 0,
    }
    const tabs: Page[] = []
    const inTabs = <T>(task: () => T) => Promise.all(tabs.map((page) => page.evaluate(task)))
    let isOffline = false
    let isExpired = false

    async function addUser() {
      const api = await site.addUser()
      await api.configure({ seed, failureRate: 0.3, latency: 15 })
      /** The keys of each page's edits, in the order of their calls. A reload begins a new list. */
      const pages = { open: [[], [], []] as string[][], ended: [] as string[][] }
      return { api, pages, made: new Map<string, Edit>(), givenUp: new Set<string>() }
    }
    const users = [await addUser(), await addUser()] as const
    let user = users[0]

    async function signIn() {
      await context.addCookies([user.api.openSession()])
      isExpired = false
      await tabs[roll(tabs.length)]?.evaluate(() => {
        void tab.client.resumePausedMutations()
        void tab.client.invalidateQueries()
      })
    }

    async function changeUser(page: Page) {
      const keys = await storedIn(page, MUTATIONS)
      user.givenUp = new Set(keys.map((key) => key.slice(MUTATIONS.length)))
      troubles.givenUp = keys.length
      await page.evaluate(() => (tab.client.clear(), tab.flush()))
      // Signing in takes a person longer than this. A request that is out carries the old cookie.
      await eventually(() => inTabs(() => tab.view().pending + Number(tab.isSending()))).toEqual([
        0, 0, 0,
      ])
      user = users[1]
      await signIn()
    }

    await signIn()
    tabs.push(await openTab(), await openTab(), await openTab())
    for (let step = 0; step < EDITS; step++) {
      const index = roll(tabs.length)
      const page = tabs[index]!
      const change = editOf(step, roll, (await viewOf(page)).notes)
      // The first user's last edits find no session, so the logout has some to give up.
      if (step === LOGOUT - 3) site.expireSessions()
      const key = await edit(page, change)
      user.made.set(key, change)
      user.pages.open[index]!.push(key)
      if (change.type === 'reword-note' && change.id.startsWith('draft')) troubles.chains++

      const trouble = roll(100)
      if (step === LOGOUT) {
        await changeUser(page)
      } else if (trouble < (isOffline ? 12 : 5)) {
        await setOffline((isOffline = !isOffline))
        if (isOffline) troubles.outages++
      } else if (trouble >= 88) {
        await expectNoFault(page)
        if (!isOffline && (await catchSending(page))) troubles.midRequest++
        if (trouble < 94) await reload(page)
        else tabs[index] = await page.close().then(openTab)
        troubles[trouble < 94 ? 'reloads' : 'closings']++
        user.pages.ended.push(...user.pages.open.splice(index, 1, []))
      } else if (trouble >= 83) {
        const offset = (roll(7) - 3) * HOUR
        await page.evaluate((offset) => localStorage.setItem('clock', `${offset}`), offset)
        troubles.jumps++
      } else if (isExpired && trouble >= 60 && Math.abs(step - LOGOUT) > 3) {
        await signIn()
      } else if (trouble >= 78) {
        site.expireSessions()
        isExpired = true
      }
    }
    if (isExpired) await signIn()
    await setOffline(false)

    await eventually(() => storedIn(tabs[0]!, MUTATIONS)).toEqual([])
    for (const { api, pages, made, givenUp } of users) {
      const applied = await api.edits()
      const order = applied.map(({ idempotencyKey }) => idempotencyKey!)
      const ids = new Map(
        applied.flatMap((one) =>
          one.type === 'add-note' ? [[originOf(one.note.text), one.note.id]] : [],
        ),
      )
      // One that the logout gave up may have reached the server before.
      const due = [...made].filter(([key]) => !givenUp.has(key) || order.includes(key))
      const lost = due.filter(([key]) => !order.includes(key))
      expect(lost, `The server rejected: ${site.rejected.join(', ')}`).toEqual([])
      expect(applied).toHaveLength(due.length)
      expect(new Map(applied.map(({ idempotencyKey: key, ...rest }) => [key, rest]))).toEqual(
        new Map(due.map(([key, change]) => [key, withRealId(change, ids)])),
      )
      for (const keys of [...pages.ended, ...pages.open]) {
        expect(order.filter((key) => keys.includes(key))).toEqual(
          keys.filter((key) => order.includes(key)),
        )
      }
    }

    await user.api.configure({ failureRate: 0 })
    const truth = {
      notes: await user.api.read('notes'),
      favourites: await user.api.read('favourites'),
      pending: 0,
    }
    await eventually(() => Promise.all(tabs.map(viewOf))).toEqual([truth, truth, truth])
    for (const page of tabs) await expectNoFault(page)
    const counts = Object.entries({ ...troubles, refusals: site.state.refusals })
    if (process.env.SEEDS)
      console.info(`seed ${seed}: ${counts.map((pair) => pair.join(' ')).join(', ')}`)
    expect(counts.filter(([, count]) => count === 0)).toEqual([])
  },
)
