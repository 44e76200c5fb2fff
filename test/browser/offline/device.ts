// A browser profile with tabs of page.ts, beside an API of its own.
import { join } from 'node:path'
import { build } from 'esbuild'
import type { Browser, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { createHandler } from '../../../playground/api/handler.js'
import type { Edit } from '../../../playground/api/types.js'
import { launchChromium, openPage } from '../../support/chromium.js'
import { apiControls, serve } from '../../support/server.js'
import type { StoreName } from './page.js'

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
    const key = await tab.edit(change)
    await new Promise((resolve) => setTimeout(resolve))
    await tab.flush()
    return key
  }, change)

export async function reload(page: Page): Promise<void> {
  await page.reload()
  await page.evaluate(() => tab.restored)
}

/** Opens a device for one test. The test fails on any error that a tab leaves uncaught. */
export async function openDevice(store: StoreName, { sync = true } = {}) {
  const handler = createHandler()
  let gate: PromiseWithResolvers<void> | undefined
  const server = await serve(async (request, response) => {
    if (request.headers['idempotency-key']) await gate?.promise
    if (!request.destroyed) handler(request, response)
  })
  const context = await browser.newContext()
  // As a service worker would, this serves the page while the network is down.
  await context.route(/\/(app|blank)\b/, (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: route.request().url().includes('/app') ? '<script src="/script"></script>' : '',
    }),
  )
  await context.route('**/script', (route) => route.fulfill({ body: script }))

  const problems: string[][] = []
  onTestFinished(async () => {
    await context.close()
    await server.close()
    expect(problems.flat().filter((text) => !text.startsWith('Failed to load'))).toEqual([])
  })

  async function open(path: string): Promise<Page> {
    const opened = await openPage(context, server.url + path)
    problems.push(opened.problems)
    return opened.page
  }

  return {
    context,
    api: { ...apiControls(server.url), url: server.url },
    /** A page of the same origin, without the application. */
    openBlank: () => open('/blank'),
    /** A tab of the application, once it has its data if there is a network. */
    async openTab(): Promise<Page> {
      const page = await open(`/app?store=${store}${sync ? '&sync' : ''}`)
      await page.evaluate(() => tab.restored)
      await page.waitForFunction(
        () => !navigator.onLine || (tab.view().notes && tab.view().favourites),
      )
      return page
    },
    /** Keeps edits from reaching the API until the returned function is called. */
    holdEdits: () => (gate = Promise.withResolvers()).resolve,
  }
}
