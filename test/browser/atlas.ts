// What the playground's tests share: one Vite and one browser for a file, and a new profile for a test.
import type { BrowserContext, Locator, Page } from 'playwright-core'
import { test as base, expect } from 'vitest'
import { launchChromium, openPage } from '../support/chromium.js'
import { startPlayground } from '../support/playground.js'

export const frameworks = ['Angular', 'Solid'] as const

/** Waits for a value. The limit only catches a hang. */
export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 60_000 })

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

/* oxlint-disable no-empty-pattern -- Vitest reads a fixture's needs from its pattern. */
export const test = base
  .extend('api', { scope: 'file' }, async ({}, { onCleanup }) => {
    const playground = await startPlayground()
    onCleanup(playground.close)
    return playground
  })
  .extend('browser', { scope: 'file' }, async ({}, { onCleanup }) => {
    const browser = await launchChromium()
    onCleanup(() => browser.close())
    return browser
  })
  .extend('context', { auto: true }, async ({ api, browser }, { onCleanup }) => {
    await api.reset()
    await api.configure({ latency: 0 })
    const context = await browser.newContext({ viewport: { width: 1440, height: 1000 } })
    context.setDefaultTimeout(120_000)
    onCleanup(() => context.close())
    return context
  })
  /** Opens a tab. The test fails if the tab logs a warning or an error. */
  .extend('open', ({ api, context }, { onCleanup }) => {
    const logs: string[][] = []
    // Chromium itself logs each request that fails, and here they fail on purpose.
    const isFault = (log: string) =>
      !/^Failed to load resource: .*(\b(429|503)\b|DISCONN)/.test(log)
    onCleanup(() => expect(logs.flat().filter(isFault)).toEqual([]))
    return async (path = '/') => {
      const { page, problems } = await openPage(context, api.url + path)
      logs.push(problems)
      return tabOf(page)
    }
  })
