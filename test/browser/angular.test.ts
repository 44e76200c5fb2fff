import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { SETUPS, startAngularApp } from '../package/angular-build.js'
import { launchChromium, openPage } from '../support/chromium.js'

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

describe.each(SETUPS)('a page from the server of Angular $angular, $mode', (setup) => {
  let app: Awaited<ReturnType<typeof startAngularApp>>
  beforeAll(async () => {
    app = await startAngularApp(setup)
  })
  afterAll(() => app?.close())

  /** Opens a user's page, and waits until Angular has hydrated it and is stable. */
  async function visit(name: string) {
    const context = await browser.newContext()
    onTestFinished(() => context.close())
    const requests: string[] = []
    context.on('request', (request) => {
      const path = request.url().split('/api')[1]
      if (path) requests.push(`${request.method()} ${path}`)
    })
    // The scripts are held back, to get at the server's elements before Angular does.
    const scripts = Promise.withResolvers<void>()
    await context.route('**/*.js', (route) => scripts.promise.then(() => route.continue()))
    const opening = openPage(context, `${app.url}/users/${name}`)
    const early = await context.waitForEvent('page')
    await early.waitForSelector('aside')
    const sent = await early.evaluateHandle(() => [...document.querySelectorAll('app-root *')])
    scripts.resolve()

    const { page, problems } = await opening
    await page.waitForSelector('.stable')
    const replaced = await sent.evaluate((all) =>
      all.filter((x) => !x.isConnected).map((x) => x.localName),
    )
    const shows = (text: string) => page.getByText(text, { exact: true }).waitFor()
    return { page, problems, requests, replaced, shows }
  }

  test("hydrates with the server's elements and data, and asks for nothing", async () => {
    const { problems, requests, replaced, shows } = await visit('ada')
    expect({ problems, requests, replaced }).toEqual({ problems: [], requests: [], replaced: [] })
    await shows('ada since 2020')
  })

  test('shows a closing script tag as text', async () => {
    const { page } = await visit('ada')
    expect(await page.textContent('blockquote')).toMatch(/^<\/script><script>.*<!--$/)
    expect(await page.title()).toBe('Users')
  })

  test('goes on to page, mutate and navigate', async () => {
    const { page, problems, requests, shows } = await visit('bo')
    await page.getByText('More').click()
    await shows('post 1 of bo, post 2 of bo')
    await page.getByText('Change').click()
    await shows('Onward')
    expect(requests.splice(0)).toEqual(['GET /posts/bo/2', 'PUT /users/bo', 'GET /users/bo'])

    await page.getByText('bo-friend').click()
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
    const { problems, requests, shows } = await visit('nobody')
    await shows('HttpErrorResponse')
    expect(requests).toEqual(['GET /users/nobody'])
    expect(problems).toEqual([expect.stringContaining('404')])
  })
})
