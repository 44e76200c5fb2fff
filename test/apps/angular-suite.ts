// What the application in angular/ must do, with zone.js and without.
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, openPage } from '../support/chromium.js'
import { startApi } from './angular-api.js'
import { installApp, startApp, type Setup } from './angular-build.js'

const MINUTE = 60_000

const eventually = (read: () => unknown) => expect.poll(read, { timeout: 30_000 })

interface Visit {
  /** Who is signed in. */
  user?: string
  /** Gives the page a clock that the test can move, and starts it at this time. */
  now?: number
  /** The server to ask, if not that of the production build. */
  origin?: string
}

/** Builds the application for production, declares its tests, and gives the means for more. */
export function testAngularApp(setup: Setup) {
  let browser: Browser
  let api: Awaited<ReturnType<typeof startApi>>
  let installed: Awaited<ReturnType<typeof installApp>>
  let app: Awaited<ReturnType<typeof startApp>>
  const build = (kind: string) => startApp(installed, [kind, setup.mode], api.url)

  beforeAll(async () => {
    api = await startApi()
    installed = await installApp(setup)
    app = await build('production')
    browser = await launchChromium()
  })
  afterAll(async () => {
    await Promise.all([browser?.close(), app?.close(), api?.close()])
    await installed?.remove()
  })
  beforeEach(() => void api.requests.splice(0))

  const render = async (path: string) => (await fetch(app.url + path)).text()

  /** Opens a page, and waits until Angular has hydrated it and is stable. */
  async function visit(path: string, { user, now, origin = app.url }: Visit = {}) {
    const origins = user ? [{ origin, localStorage: [{ name: 'user', value: user }] }] : []
    const context = await browser.newContext({ storageState: { cookies: [], origins } })
    onTestFinished(() => context.close())
    if (now) await context.clock.install({ time: now })
    const requests: string[] = []
    context.on('request', (request) => {
      const path = request.url().split('/api')[1]
      if (path) requests.push(`${request.method()} ${path}`)
    })
    // The scripts are held back, to get at the server's elements before Angular does.
    const scripts = Promise.withResolvers<void>()
    await context.route('**/*.js', (route) => scripts.promise.then(() => route.continue()))
    const opening = openPage(context, origin + path)
    const early = await context.waitForEvent('page')
    await early.waitForSelector('script[src^=main]', { state: 'attached' })
    const sent = await early.evaluateHandle(() => [...document.querySelectorAll('app-root *')])
    scripts.resolve()

    const { page, problems } = await opening
    await page.waitForSelector('.stable', { state: 'attached' })
    /** The server's elements that have left the page. */
    const replaced = () =>
      sent.evaluate((all) => all.filter((x) => !x.isConnected).map((x) => x.localName))
    const shows = (text: string) => page.getByText(text, { exact: true }).waitFor()
    const click = (text: string) => page.getByText(text, { exact: true }).click()
    return { page, problems, requests, replaced, shows, click }
  }

  describe('the server', () => {
    test('waits for queries, lists, pages and stores', async () => {
      const html = await render('/users/ada')
      for (const text of [
        'ada since 2020',
        'ada-friend',
        'post 1 of ada',
        'resolved',
        'All is well',
      ]) {
        expect(html).toContain(`>${text}</`)
      }
      expect(app.errors()).toBe('')
    })

    test('gives each of 50 requests at once only its own data', async () => {
      const names = Array.from({ length: 50 }, (_, index) => `user${index}`)
      const pages = await Promise.all(names.map((name) => render(`/users/${name}`)))
      expect(pages.map((html) => [...new Set(html.match(/user\d+/g))].join())).toEqual(names)
      expect(app.errors()).toBe('')
    })

    test("keeps its half out of the browser's bundles", () => {
      expect(app.bundles('server').includes('shouldDehydrateQuery')).toBe(true)
      expect(app.bundles('browser').includes('shouldDehydrateQuery')).toBe(false)
      expect(app.bundles('browser').includes('deserializeData')).toBe(true)
    })
  })

  test('a production build holds no devtools', () => {
    expect(/TanstackQueryDevtools/.test(app.bundles('browser') + app.bundles('server'))).toBe(false)
  })

  describe('a page from the server', () => {
    test("hydrates with the server's elements and data, and asks for nothing", async () => {
      const { problems, requests, replaced, shows } = await visit('/users/ada')
      await shows('ada since 2020')
      expect([problems, await replaced(), requests]).toEqual([[], [], []])
    })

    test('shows a closing script tag as text', async () => {
      const { page } = await visit('/users/ada')
      expect(await page.textContent('blockquote')).toMatch(/^<\/script><script>.*<!--$/)
      expect(await page.title()).toBe('Users')
    })

    test('goes on to page, mutate and navigate', async () => {
      const { problems, requests, shows, click } = await visit('/users/bo')
      await click('More')
      await shows('post 1 of bo, post 2 of bo')
      await click('Change')
      await shows('Onward')
      expect(requests.splice(0)).toEqual(['GET /posts/bo/2', 'PUT /users/bo', 'GET /users/bo'])

      await click('bo-friend')
      await shows('post 1 of bo-friend')
      await shows('bo-friend-friend')
      expect(requests.sort()).toEqual([
        'GET /posts/bo-friend/1',
        'GET /users/bo-friend',
        'GET /users/bo-friend-friend',
      ])
      expect(problems).toEqual([])
    })

    test('asks again for only the query that failed on the server', async () => {
      const { problems, requests, shows } = await visit('/users/nobody')
      await shows('HttpErrorResponse')
      expect(requests).toEqual(['GET /users/nobody'])
      expect(problems).toEqual([expect.stringContaining('404')])
    })

    test('recovers from an API that was down for the server, which did not retry', async () => {
      expect(await render('/users/unlucky')).toContain('>HttpErrorResponse</')
      expect(api.requests.filter((line) => line === 'GET /users/unlucky')).toHaveLength(1)
      const { problems, shows } = await visit('/users/unlucky')
      await shows('unlucky since 2020')
      expect(problems).toEqual([])
    })

    test('keeps the data and the click of a block that hydrates long after gcTime', async () => {
      const { page, problems, replaced, shows, click } = await visit('/reviews', {
        now: Date.now(),
      })
      await page.clock.fastForward(60 * MINUTE)
      await click('Bad')
      await shows('Liked: Bad')
      expect([problems, await replaced()]).toEqual([[], []])
    })
  })

  describe('a prerendered page', () => {
    /** Visits it as Ada, when it is `age` old. */
    async function visitAt(age: number) {
      const [, renderedAt] = /"sigquery":(\d+)/.exec(await render('/welcome'))!
      expect(api.requests).toEqual([])
      return visit('/welcome', { user: 'ada', now: Number(renderedAt) + age })
    }

    test('that is a day old refetches what is stale, and keeps its elements', async () => {
      const { problems, requests, replaced, shows } = await visitAt(24 * 60 * MINUTE)
      await Promise.all(['Hello ada', 'Always ada', 'Fresh guest'].map(shows))
      expect(requests.sort()).toEqual(['GET /visitor/always', 'GET /visitor/stale'])
      expect([problems, await replaced()]).toEqual([[], []])
    })

    test("that is new refetches only what is under 'always'", async () => {
      const { requests, shows } = await visitAt(0)
      await Promise.all(['Hello guest', 'Always ada', 'Fresh guest'].map(shows))
      expect(requests).toEqual(['GET /visitor/always'])
    })
  })

  describe('the router', () => {
    test('has a resolver and its component fetch once, on either side', async () => {
      const { problems, shows, click } = await visit('/orders/1')
      await shows('order 1, answer 1')
      await click('Next')
      await shows('order 2, answer 1')
      await click('Next')
      await shows('order 3, answer 1')
      expect(api.requests).toEqual(['GET /orders/1', 'GET /orders/2', 'GET /orders/3'])
      expect(problems).toEqual([])
    })

    test.each([
      ['northerner', 'offers of north', []],
      ['southerner', 'offers of south', ['GET /offers/south']],
    ])("gives a %s the data of the browser's route", async (user, text, expected) => {
      const { requests, shows } = await visit('/shop', { user })
      await shows(text)
      expect(requests).toEqual(expected)
    })
  })

  test('an upload shows its progress, and succeeds only with its response', async () => {
    const { page, problems, shows } = await visit('/upload')
    const storing = Promise.withResolvers<void>()
    api.storing = storing.promise
    const buffer = Buffer.alloc(300_000)
    await page.setInputFiles('input', { name: 'zeros', mimeType: 'text/plain', buffer })
    await page.waitForSelector('progress[value="300000"][max="300000"]')
    expect(await page.textContent('output')).toBe('pending')

    storing.resolve()
    await Promise.all(['success', 'Stored: 300000'].map(shows))
    expect(problems).toEqual([])
  })

  describe('an account', () => {
    test('has a form whose edits survive a refetch, while its other fields follow', async () => {
      api.address = { street: 'High Street', town: 'Leeds' }
      const { page, problems, shows, click } = await visit('/account', { user: 'ada' })
      const fields = () =>
        Promise.all(['street', 'town'].map((x) => page.inputValue(`[name=${x}]`)))
      await eventually(fields).toEqual(['High Street', 'Leeds'])
      await page.fill('[name=street]', 'Mill Lane')
      api.address.town = 'York'
      await click('Refresh')
      await eventually(fields).toEqual(['Mill Lane', 'York'])

      await click('Save')
      await shows('success')
      expect(api.address).toEqual({ street: 'Mill Lane', town: 'York' })
      api.address.street = 'Quay'
      await click('Refresh')
      await eventually(fields).toEqual(['Quay', 'York'])
      expect(problems).toEqual([])
    })

    test.each([
      ['the user', 'Log out', []],
      ["an interceptor's 401", 'Refresh', ['GET /address']],
    ])('is fetched no more after a logout by %s', async (_, button, refused) => {
      const { page, requests, shows, click } = await visit('/account', {
        user: 'cy',
        now: Date.now(),
      })
      await shows('mail of cy')
      await page.clock.fastForward(MINUTE)
      const polls = (lines: string[]) => lines.filter((x) => x === 'GET /mail/cy').length
      await eventually(() => [requests, api.requests].map(polls)).toEqual([2, 2])

      requests.splice(0)
      api.expired = 'cy'
      onTestFinished(() => void (api.expired = ''))
      await click(button)
      await shows('Hello guest')
      await page.clock.fastForward(10 * MINUTE)
      // Any request that the clock has started comes before this one.
      await page.evaluate((url) => fetch(`${url}/api/news`).then(() => {}), api.url)
      expect(requests.filter((x) => !x.includes('visitor'))).toEqual([...refused, 'GET /news'])
    })
  })

  return { visit, build, requests: () => api.requests }
}
