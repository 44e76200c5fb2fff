// What the playground's tests share: one Vite and one browser for a file, wiped between tests.
import type { BrowserContext, ConsoleMessage, Locator, Page } from 'playwright-core'
import { test as base, expect } from 'vitest'
import { launchChromium } from '../support/chromium.js'
import { startPlayground } from '../support/playground.js'

export const frameworks = ['Angular', 'Solid'] as const

/** Milliseconds that any wait may take. The limit only catches a hang. */
const PATIENCE = 60_000

/** Waits for a value. */
export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: PATIENCE })

/** Waits for an element's text. */
export const textOf = (locator: Locator) =>
  eventually(async () => (await locator.allTextContents()).join(' | ').trim())

function paneOf(page: Page, name: (typeof frameworks)[number]) {
  const root = page.getByRole('region', { name })
  const part = (name: string) => root.locator(`[data-part=${name}]`)
  return {
    root,
    part,
    button: (name: string) => root.getByRole('button', { name, exact: true }),
    row: (name: string) => root.getByRole('radio', { name: new RegExp(`^${name} `) }),
    rows: root.locator('.row .name'),
    starred: root.locator('.row:has(.star) .name'),
    search: root.getByRole('searchbox'),
    country: part('country').getByRole('heading'),
    spinner: root.locator('.detail .spinner'),
    notes: part('notes').getByRole('listitem'),
    async addNote(text: string) {
      await root.getByLabel('New note').fill(text)
      await root.getByLabel('New note').press('Enter')
    },
  }
}

function tabOf(page: Page) {
  const [Angular, Solid] = [paneOf(page, 'Angular'), paneOf(page, 'Solid')]
  return {
    page,
    Angular,
    Solid,
    /** An entry's row in the inspector. */
    entry: (name: string) =>
      page.locator('.entry').filter({ has: page.getByText(name, { exact: true }) }),
    /** Starts to count. The returned function names the elements whose count has gone up since. */
    async countUpdates(selector: string) {
      const read = () =>
        page.locator(selector).evaluateAll((all) => all.map(({ dataset }) => ({ ...dataset })))
      const before = await read()
      return async () => {
        const updated = (await read()).filter((now, at) => now.updates !== before[at]?.updates)
        return [...new Set(updated.map(({ part, node }) => part ?? node))]
      }
    },
    /** Waits until a live value has changed in each pane. */
    async changes(part: 'visitors' | 'arrivals') {
      const values = [Angular, Solid].map((pane) => pane.part(part).getByRole('definition'))
      for (const value of values) await textOf(value).not.toBe('')
      const before = await Promise.all(values.map((value) => value.innerText()))
      for (const [at, value] of values.entries()) await textOf(value).not.toBe(before[at])
    },
    /** Runs a check on each pane. */
    async both(check: (pane: typeof Angular) => Promise<unknown>) {
      await check(Angular)
      await check(Solid)
    },
    /** Waits until both panes have all their data, and nothing but the poll may be fetching. */
    async settled() {
      await textOf(page.locator('[data-part=arrivals] dd')).toMatch(/\w.* \| .*\w/)
      const busy = page.locator('.entry', { hasNotText: 'visitors' }).locator('.dot')
      await eventually(() => busy.and(page.locator(':not([data-status=success])')).count()).toBe(0)
      await textOf(page.locator('.spinner')).not.toMatch(/fetching/)
    },
  }
}

/** Keeps the matching requests waiting, until the returned function is called. */
export async function hold(context: BrowserContext, url: RegExp): Promise<() => void> {
  const { promise, resolve } = Promise.withResolvers<void>()
  await context.route(url, (route) => promise.then(() => route.continue()))
  return resolve
}

/** Undoes all that a test may have done to the browser. */
async function wipe(page: Page, origin: string) {
  const context = page.context()
  for (const other of context.pages()) if (other !== page) await other.close()
  await page.goto('about:blank')
  await page.mouse.move(0, 0)
  await context.unrouteAll({ behavior: 'ignoreErrors' })
  await context.setOffline(false)
  const session = await context.newCDPSession(page)
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' })
  await session.detach()
}

function isFault(message: ConsoleMessage): boolean {
  // Chromium itself logs each request that fails, and those to the API fail on purpose.
  const isApiFailure =
    message.text().startsWith('Failed to load resource') &&
    /\/api\/[^.]*$/.test(message.location().url)
  return ['warning', 'error'].includes(message.type()) && !isApiFailure
}

/* oxlint-disable no-empty-pattern -- Vitest reads a fixture's needs from its pattern. */
export const test = base
  .extend('api', { scope: 'file' }, async ({}, { onCleanup }) => {
    const playground = await startPlayground()
    onCleanup(playground.close)
    return playground
  })
  // The tests take turns in one tab, because a new one would compile both frameworks again.
  .extend('firstPage', { scope: 'file' }, async ({}, { onCleanup }) => {
    const browser = await launchChromium()
    onCleanup(() => browser.close())
    const context = await browser.newContext()
    context.setDefaultTimeout(PATIENCE)
    // Time flows as usual, and a test may skip ahead.
    await context.clock.install()
    return context.newPage()
  })
  .extend('context', ({ firstPage }) => firstPage.context())
  /** Opens a tab. The test fails if a tab logs a warning or an error. */
  .extend('open', async ({ api, context, firstPage }, { onCleanup }) => {
    await wipe(firstPage, api.url)
    await api.reset()
    await api.configure({ latency: 0 })

    const faults: unknown[] = []
    context.on('weberror', (error) => faults.push(error.error()))
    context.on('console', (message) => isFault(message) && faults.push(message.text()))
    onCleanup(() => {
      context.removeAllListeners('weberror').removeAllListeners('console')
      expect(faults).toEqual([])
    })

    const unused = [firstPage]
    return async (path = '/') => {
      const page = unused.pop() ?? (await context.newPage())
      await page.setViewportSize({ width: 1440, height: 1000 })
      await page.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' })
      await page.goto(api.url + path)
      return tabOf(page)
    }
  })
