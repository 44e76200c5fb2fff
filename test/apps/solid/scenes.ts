// What both applications must do in Chromium.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { cp, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { json, text } from 'node:stream/consumers'
import type { Browser, Page } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../support/chromium.js'
import { createApp } from '../../support/package.js'
import { cleanEnv } from '../../support/process.js'
import { serve } from '../../support/server.js'
import type { Source, Step } from './shared/runs/types.js'
import { randomRuns, wrongRuns } from './steps.js'

/** It only catches a hang. */
const PATIENCE = 60_000
const RUNS = Number(process.env.RUNS ?? 300)

/**
 * Solid 1.9 tells a streamed `Suspense` of any error in it, a resource's too, by rejecting a promise
 * in the page. Until the script has come, that promise has no handler, and the browser says so.
 */
const EXCUSE_SOLID = `addEventListener('unhandledrejection', (event) => {
  const isEarly = !document.querySelector('.hydrated')
  if (isEarly && Object.values(_$HY.r).includes(event.promise)) event.preventDefault()
})`

/** The API behind the server functions. A path's answer is the path in capitals. */
class Api {
  readonly asked: string[] = []
  readonly failing = new Set<string>()
  todos = [1, 2, 3].map((id) => ({ id, title: `todo ${id}` }))
  readonly #gates = new Map<string, Promise<void>>()

  /** Keeps the answers for `path` back until the returned function is called. */
  hold(path: string) {
    const { promise, resolve } = Promise.withResolvers<void>()
    this.#gates.set(path, promise)
    onTestFinished(() => resolve())
    return resolve
  }

  async answer(path: string, body: any): Promise<[status: number, value?: unknown]> {
    this.asked.push(path)
    await this.#gates.get(path)
    if (this.failing.has(path)) return [500]
    if (path === 'save') this.todos = this.todos.map((todo) => (todo.id === body.id ? body : todo))
    return [200, path === 'todos' ? this.todos : path.toUpperCase()]
  }
}

export function describeApp(template: string, dependencies: () => Promise<Record<string, string>>) {
  const stops: (() => unknown)[] = []
  let [folder, url] = ['', '']
  let browser: Browser
  let api: Api

  beforeAll(async () => {
    const app = await createApp({
      template: join(import.meta.dirname, template),
      dependencies: await dependencies(),
    })
    stops.push(app.remove)
    folder = app.folder
    await cp(join(import.meta.dirname, 'shared'), join(folder, 'src/shared'), { recursive: true })
    for (const config of ['vite.config.ts', 'runs.config.ts']) {
      await app.run('node', 'node_modules/vite/bin/vite.js', 'build', '--config', config)
    }
    const upstream = await serve(async (request, response) => {
      const body = request.method === 'POST' ? await json(request) : undefined
      const [status, value] = await api.answer(request.url!.slice(1), body)
      response.writeHead(status).end(JSON.stringify(value))
    })
    stops.push(upstream.close)
    const env = { ...cleanEnv(), API_URL: upstream.url }
    const server = fork('serve.js', { cwd: folder, env, execArgv: [], silent: true })
    stops.push(() => server.kill())
    // It logs the failures that the tests cause, so its words matter only if it doesn't start.
    server.stdout!.resume()
    const exit = text(server.stderr!).then((log) => Promise.reject(new Error(log)))
    ;[url] = await Promise.race([once(server, 'message'), exit])
    browser = await launchChromium()
    stops.push(() => browser.close())
  })
  afterAll(async () => {
    for (const stop of stops.reverse()) await stop()
  })

  /** A new tab and a new API. An uncaught exception fails the test. */
  async function open() {
    api = new Api()
    const page = await browser.newPage()
    page.setDefaultTimeout(PATIENCE)
    const [uncaught, calls]: [string[], string[]] = [[], []]
    page.on('pageerror', (error) => uncaught.push(error.message))
    page.on('request', (request) => request.url().includes('/_server') && calls.push(request.url()))
    onTestFinished(async () => {
      await page.close()
      expect(uncaught).toEqual([])
    })
    const eventually = <T>(read: () => T) => expect.poll(read, { timeout: PATIENCE })
    /** An error's message differs between the two, so it reads as "alert". */
    const texts = (within: string) =>
      page
        .locator(`${within} p`)
        .evaluateAll((all) => all.map((p) => p.getAttribute('role') ?? p.textContent))
    return {
      page,
      /** The browser's calls of server functions. */
      calls,
      eventually,
      visit: (path: string) => page.goto(new URL(path, url).href, { waitUntil: 'commit' }),
      hydrated: () => page.waitForSelector('.hydrated'),
      follow: (path: string) => page.click(`a[href="${path}"]`),
      shows: (within: string, ...wanted: string[]) =>
        eventually(() => texts(within)).toEqual(wanted),
    }
  }

  describe.for(['before', 'after'])('with answers that come %s the script', (timing) => {
    /** Visits `path`. The answers for `late` come in that order, after the shell. */
    async function stream(path: string, late: string[], failing: string[] = []) {
      const tab = await open()
      for (const one of failing) api.failing.add(one)
      const answers = late.map((one) => api.hold(one))
      const script = Promise.withResolvers<void>()
      if (timing === 'before') await tab.page.addInitScript(EXCUSE_SOLID)
      await tab.page.route('**/*.js', (route) => script.promise.then(() => route.continue()))
      await tab.visit(path)
      await tab.page.waitForSelector('main :text("loading")')
      if (timing === 'after') script.resolve()
      if (timing === 'after') await tab.hydrated()
      for (const answer of answers) answer()
      if (timing === 'before') await tab.page.waitForFunction(`document.readyState !== 'loading'`)
      script.resolve()
      await tab.hydrated()
      await tab.page.waitForLoadState('load')
      return tab
    }

    test('a preloaded page streams, and nothing is asked for twice', async () => {
      const { shows, calls, follow } = await stream('/users/1', ['user/1', 'posts/1', 'unread/1'])
      await shows('body', 'ME', 'USER/1', 'POSTS/1')
      await follow('/')
      await shows('main', 'home')
      expect([api.asked.toSorted(), calls]).toEqual([['me', 'posts/1', 'unread/1', 'user/1'], []])
    })

    test('a preload that fails is shown, and not asked for again', async () => {
      const { shows, calls, follow } = await stream('/users/1', ['user/1'], ['user/1'])
      await shows('main', 'error')
      await follow('/')
      await shows('main', 'home')
      expect([api.asked.toSorted(), calls]).toEqual([['me', 'posts/1', 'unread/1', 'user/1'], []])
    })

    test("the server's failures stay in their boundaries, until one reset of each", async () => {
      const all = ['sales', 'costs', 'stock']
      const { page, shows, calls } = await stream('/report', all, all)
      await shows('main', 'report', 'alert', 'alert')
      expect(calls).toEqual([])
      api.failing.clear()
      await page.click('section:last-of-type button')
      await shows('main', 'report', 'alert', 'STOCK')
      await page.click('section button')
      await shows('main', 'report', 'SALES', 'COSTS', 'STOCK')
      expect(calls).toHaveLength(3)
    })
  })

  async function openHydrated(path: string) {
    const tab = await open()
    await tab.visit(path)
    await tab.hydrated()
    await tab.page.waitForLoadState('load')
    return tab
  }

  test('the links go on working after a slow page was left', async () => {
    const { follow, shows, eventually } = await openHydrated('/users/1')
    const answer = api.hold('user/2')
    await follow('/users/2')
    await eventually(() => api.asked).toContain('user/2')
    await shows('main', 'USER/1', 'POSTS/1')
    await follow('/')
    answer()
    await shows('main', 'home')
    await follow('/users/2')
    await shows('main', 'USER/2', 'POSTS/2')
  })

  test('failures in the browser stay in their boundaries, and the links go on working', async () => {
    const { follow, shows, eventually } = await openHydrated('/')
    for (const path of ['sales', 'costs']) api.failing.add(path)
    await follow('/report')
    await shows('main', 'report', 'alert', 'STOCK')
    await eventually(() => api.asked).toContain('costs')
    await follow('/users/1')
    await shows('main', 'USER/1', 'POSTS/1')
  })

  test('a row keeps its input, its focus and its mutation while it is saved', async () => {
    const { page, shows, eventually } = await openHydrated('/todos')
    const input = (await page.$$('input'))[1]!
    const status = () => page.locator('output').nth(1).textContent()
    api.failing.add('save')
    const answer = api.hold('save')
    await input.fill('edited')
    await input.press('Enter')
    await shows('main', 'todo 1', 'edited', 'todo 3')
    answer()
    await eventually(status).toBe('error')
    await shows('main', 'todo 1', 'todo 2', 'todo 3')

    api.failing.clear()
    api.todos = api.todos.with(0, { id: 1, title: 'changed elsewhere' })
    await page.keyboard.press('Enter')
    await shows('main', 'changed elsewhere', 'edited', 'todo 3')
    await eventually(status).toBe('success')
    const isFocused = await input.evaluate((node) => node === document.activeElement)
    expect([isFocused, await input.inputValue()]).toEqual([true, 'edited'])
  })

  test("a router's action shows its mutation's status, and then the new data", async () => {
    const { page, shows } = await openHydrated('/rename')
    const answer = api.hold('save')
    await page.fill('input', 'renamed')
    await page.keyboard.press('Enter')
    await shows('main', 'pending', 'todo 1')
    answer()
    await shows('main', 'success', 'renamed')
  })

  test("a logout leaves none of the user's data, not even what the server is still sending", async () => {
    const { page, visit, hydrated, follow, shows, eventually } = await open()
    const answer = api.hold('posts/1')
    await visit('/users/1')
    await hydrated()
    await shows('body', 'ME', 'USER/1', 'loading')
    await page.click('text=Log out')
    await shows('body', 'nobody', 'home')
    answer()
    await page.waitForLoadState('load')

    api.asked.length = 0
    api.hold('posts/1')
    await follow('/users/1')
    await eventually(() => api.asked).toContain('posts/1')
    await shows('body', 'nobody', 'USER/1', 'loading')
  })

  describe(`in ${RUNS} random runs under the router`, () => {
    /** Gives the runs that end wrong. A router wants a page with an address, and any will do. */
    async function wrong(page: Page, source: Source, runs: Step[][]) {
      await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '' }))
      await page.goto(url)
      return wrongRuns(page, await readFile(join(folder, 'dist-runs/run.js'), 'utf8'), source, runs)
    }

    test('with transitions, none ends stuck or on the wrong page', async () => {
      const { page } = await open()
      expect(await wrong(page, 'sigquery', randomRuns(RUNS))).toEqual([])
    })

    test("with plain writes mixed in, no more end wrong than with Solid's own means", async ({
      annotate,
    }) => {
      const runs = randomRuns(RUNS, 'write')
      const ours = await wrong((await open()).page, 'sigquery', runs)
      // On a page of its own, where an uncaught exception fails no test.
      const own = await wrong(await browser.newPage(), 'resources', runs)
      await annotate(`${ours.length} end wrong, and ${own.length} with Solid's own means`)
      expect(ours.length).toBeLessThanOrEqual(own.length)
    })
  })
}
