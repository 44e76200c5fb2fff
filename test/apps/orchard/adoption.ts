// What the three applications that move over have in common. Each is written against TanStack's
// packages alone, and shows the same orchard.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, openPage } from '../../support/chromium.js'
import { createApp } from '../../support/package.js'
import { cleanEnv } from '../../support/process.js'
import { serve } from '../../support/server.js'

export interface Visit {
  page: Page
  /** The API's requests since the last call, sorted. */
  takeRequests(): string[] | Promise<string[]>
  isDevelopment: boolean
}

interface Subject {
  template: string
  dependencies: Record<string, string>
  /** Commands of the application's own tools, as their words. */
  commands: { generate?: string; check: string; serve: string; build: string }
  /** Where the build puts index.html. */
  output: string
  startApi(folder: string): Promise<{ url: string; close(): unknown } & Pick<Visit, 'takeRequests'>>
  /** What a user does, and must see on both libraries. */
  journey(visit: Visit): Promise<void>
}

/** Starts a program that prints its address, and waits for that. */
export async function startServer(folder: string, ...args: string[]) {
  const server = spawn(process.execPath, args, { cwd: folder, env: cleanEnv() })
  const exited = once(server, 'close')
  let printed = ''
  const url = await new Promise<string>((resolve, reject) => {
    const hear = (chunk) => {
      const found = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((printed += chunk))
      if (found) resolve(found[0])
      // Angular's server would wait for an edit.
      else if (printed.includes('Watching for file changes') && printed.includes('[ERROR]'))
        server.kill()
    }
    server.stdout.on('data', hear)
    server.stderr.on('data', hear)
    void exited.then(() => reject(new Error(`The server did not start:\n${printed}`)))
  })
  return { url, close: () => (server.kill(), exited) }
}

function serveFolder(folder: string) {
  const types = { js: 'text/javascript', html: 'text/html' }
  return serve(async (request, response) => {
    const path = request.url.split('?')[0].replace(/\/$/, '/index.html')
    response.setHeader('Content-Type', types[path.split('.').at(-1)] ?? 'text/plain')
    response.end(await readFile(join(folder, path)))
  })
}

export const expectText = (page: Page, id: string, text: string) =>
  expect.poll(() => page.locator(`#${id}`).innerText(), { timeout: 60_000 }).toBe(text)

export const press = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true }).click()

/** Pages through the trees, looks at one and at one that isn't there, and plants another. */
export async function tendOrchard(page: Page) {
  await expectText(page, 'trees', 'Apple Pear')
  await expectText(page, 'tree', 'None')
  await press(page, 'More')
  await expectText(page, 'trees', 'Apple Pear Plum')
  await page.getByLabel('Tree', { exact: true }).fill('9')
  await expectText(page, 'tree', 'No such tree')
  await page.getByLabel('Tree', { exact: true }).fill('3')
  await expectText(page, 'tree', 'Plum')
  await press(page, 'Plant')
  await expectText(page, 'trees', 'Apple Pear Plum Quince')
  await expectText(page, 'fetching', '0')
}

/** The devtools list a query whose key has this text. A production build has none. */
export async function expectDevtools({ page, isDevelopment }: Visit, key: string) {
  const opener = page.getByRole('button', { name: /open tanstack query devtools/i })
  if (!isDevelopment) return expect(await opener.count()).toBe(0)
  await opener.click({ timeout: 60_000 })
  await page.locator('.tsqd-query-row', { hasText: key }).first().waitFor()
  await page
    .getByRole('button', { name: /close tanstack query devtools/i })
    .first()
    .click()
}

/** Reloads once the persister has stored the last change. */
export async function reloadWhenStored(page: Page) {
  await page.waitForFunction(() => localStorage.REACT_QUERY_OFFLINE_CACHE?.includes('Quince'))
  await page.reload()
}

/** TanStack's core can't hash a bigint, and ours can. */
function libraryOf(page: Page) {
  return page.evaluate(() => {
    try {
      window.client.getQueryData([1n])
      return 'sigquery'
    } catch {
      return 'TanStack Query'
    }
  })
}

/** The tests of one application, before and after `sigquery adopt`. */
export function testAdoption({ template, dependencies, commands, ...subject }: Subject) {
  let app
  let browser
  const wordsOf = (command: string) => `node_modules/.bin/${command}`.split(' ')
  const runTool = (command: string) => app.run(process.execPath, ...wordsOf(command))

  beforeAll(async () => {
    const files = { 'openapi.json': await readFile(join(import.meta.dirname, 'openapi.json')) }
    app = await createApp({ template, dependencies, files })
    if (commands.generate) await runTool(commands.generate)
    browser = await launchChromium()
  })
  afterAll(() => Promise.all([browser?.close(), app?.remove()]))

  async function visit(site, isDevelopment: boolean): Promise<string> {
    onTestFinished(site.close)
    const api = await subject.startApi(app.folder)
    onTestFinished(async () => void (await api.close()))
    const { page, problems } = await openPage(browser, `${site.url}/?api=${api.url}`)
    onTestFinished(() => page.close())
    await subject.journey({ page, takeRequests: api.takeRequests, isDevelopment })
    // The browser itself reports the tree that isn't there.
    expect(problems.filter((problem) => !problem.includes('status of 404'))).toEqual([])
    return libraryOf(page)
  }

  function testOn(library: string) {
    test('it passes a strict type check', async () => {
      expect(await runTool(commands.check)).toBe('')
    })

    test(`its development server runs it on ${library}`, async () => {
      const site = await startServer(app.folder, ...wordsOf(commands.serve))
      expect(await visit(site, true)).toBe(library)
    })
  }

  describe('as it was written', () => testOn('TanStack Query'))

  describe('after adopt and an install', () => {
    beforeAll(async () => {
      await app.run('npx', '--no', 'sigquery', 'adopt')
      await app.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund')
    })

    test('no copy of the real core is left', async () => {
      const found = JSON.parse(await app.run('npm', 'query', '#@tanstack/query-core'))
      expect(found.map(({ location }) => location)).toEqual(['.sigquery/query-core'])
      expect(await app.run('npx', '--no', 'sigquery', 'doctor')).toMatch(/^All is well/)
    })

    testOn('sigquery')

    test('its production build runs on sigquery', async () => {
      await runTool(commands.build)
      const site = await serveFolder(join(app.folder, subject.output))
      expect(await visit(site, false)).toBe('sigquery')
    })
  })
}
