// A browser profile with tabs of page.ts, beside an API of its own.
import { join } from 'node:path'
import { build } from 'esbuild'
import type { Browser, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import type { Edit } from '../../../playground/api/types.js'
import { launchChromium, openPage } from '../../support/chromium.js'
import { openBareTab } from './bare-tab.js'
import type { StoreName } from './page.js'
import { startSite } from './site.js'

export const MUTATIONS = 'sigquery/1/mutation/'
export const NOTE = {
  type: 'add-note',
  note: { id: 'first', code: 'NO', text: 'Fjords' },
} satisfies Edit

let browser: Browser
let script: string

beforeAll(async () => {
  const entryPoints = [join(import.meta.dirname, 'page.ts')]
  script = (await build({ entryPoints, bundle: true, write: false })).outputFiles[0]!.text
  browser = await launchChromium()
})
afterAll(() => browser?.close())

/** Asks until the expectation holds. The limit only catches a hang. */
export const eventually = <T>(ask: () => T) => expect.poll(ask, { timeout: 60_000, interval: 20 })

export const viewOf = (page: Page) => page.evaluate(() => tab.view())

export const storedIn = (page: Page, prefix: string) =>
  page.evaluate((prefix) => tab.stored(prefix), prefix)

/** Makes an edit, and gives its idempotency key once the store has had it. */
export const edit = (page: Page, change: Edit) =>
  page.evaluate(async (change) => {
    const key = tab.edit(change)
    await tab.flush()
    return key
  }, change)

export async function reload(page: Page): Promise<void> {
  await page.reload()
  await page.evaluate(() => tab.restored)
}

/**
 * Opens a device for one test. The test fails on any error that a tab leaves uncaught. With `worker`,
 * every request goes through a service worker.
 */
export async function openDevice(store: StoreName, { sync = true, worker = false } = {}) {
  const site = await startSite(script)
  const context = await browser.newContext()
  const app = `/app?store=${store}${sync ? '&sync' : ''}`
  if (!worker) {
    // As a service worker would, this serves the page while the network is down.
    await context.route(/\/(app|blank|script)\b/, (route) => {
      const [contentType, body] = site.files[new URL(route.request().url()).pathname]!
      return route.fulfill({ contentType, body })
    })
  }

  const problems: string[][] = []
  onTestFinished(async () => {
    await context.close()
    await site.close()
    expect(problems.flat().filter((text) => !text.startsWith('Failed to load'))).toEqual([])
  })

  async function open(path: string): Promise<Page> {
    const opened = await openPage(context, site.url + path)
    problems.push(opened.problems)
    return opened.page
  }

  if (worker) {
    const blank = await open('/blank')
    await blank.evaluate(async () => {
      await navigator.serviceWorker.register('/worker')
      await navigator.serviceWorker.ready
    })
    await blank.close()
  }

  return {
    context,
    site,
    api: { ...site.api, url: site.url },
    /** The server hangs up too, since a service worker's requests may escape the emulation. */
    async setOffline(isOffline: boolean) {
      if (!isOffline) site.state.isOffline = false
      await context.setOffline(isOffline)
      site.state.isOffline = isOffline
    },
    /** A page of the same origin, without the application. */
    openBlank: () => open('/blank'),
    /** A tab of the application, once it has its data or can't get it. */
    async openTab(): Promise<Page> {
      const page = await open(app)
      await page.evaluate(() => tab.restored)
      await page.waitForFunction(
        () => !navigator.onLine || tab.hasFailed() || (tab.view().notes && tab.view().favourites),
      )
      return page
    },
    /** A tab that can freeze. It shares a store only with others of its kind. */
    async openBareTab() {
      const bare = await openBareTab(browser, site.url + app)
      await eventually(() => bare.run('tab.view()')).toMatchObject({ notes: [], favourites: [] })
      return bare
    },
    holdEdits: site.holdEdits,
  }
}
