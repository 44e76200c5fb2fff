import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import type { Mode } from '../package/solid-app/server.js'
import { FLAVOURS, installSolidApp } from '../package/solid-build.js'
import { launchChromium } from '../support/chromium.js'
import { takeLogs } from '../support/console.js'
import { serve } from '../support/server.js'

/** In which order the browser gets the answers and the script. */
type Timing = Mode | 'streamed before the script'
const WITH_DATA: Timing[] = ['awaited', 'streamed', 'streamed before the script']

/** It only catches a hang. */
const PATIENCE = 60_000

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

describe.each(FLAVOURS)('sigquery/$entry', (flavour) => {
  let app: Awaited<ReturnType<typeof installSolidApp>>
  beforeAll(async () => {
    app = await installSolidApp(flavour)
  })
  afterAll(() => app?.remove())

  describe.each(['development', 'production'] as const)('in a %s build', (build) => {
    let built: Awaited<ReturnType<typeof app.build>>
    beforeAll(async () => {
      built = await app.build(build)
    })

    /** Opens a page, whose items the server gets from `answer`, and waits until it is whole. */
    async function visit(timing: Timing, path: string, answer = (id: string) => id.toUpperCase()) {
      const [answers, script] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()]
      const asked = { server: [] as string[], browser: [] as string[] }
      const ask = (id: string) => (asked.server.push(id), answers.promise.then(() => answer(id)))
      const server = await serve(async ({ url = '' }, response) => {
        const id = decodeURI(url).split('/api/')[1]
        response.setHeader('Content-Type', url.endsWith('.js') ? 'text/javascript' : 'text/html')
        if (id) response.end((asked.browser.push(id), `fresh ${id}`))
        else if (url.endsWith('.js')) response.end(await script.promise.then(() => built.script))
        else await built.respond(timing.split(' ')[0] as Mode, url, ask, response)
      })
      const page = await browser.newPage()
      onTestFinished(() => page.close().then(server.close))
      page.setDefaultTimeout(PATIENCE)
      const problems: string[] = []
      page.on('pageerror', (error) => problems.push(error.message))
      page.on('console', (log) => /error|warning/.test(log.type()) && problems.push(log.text()))

      if (!timing.startsWith('streamed')) answers.resolve()
      await page.goto(server.url + path, { waitUntil: 'commit' })
      await page.waitForSelector('main', { state: 'attached' })
      if (timing === 'streamed') {
        script.resolve()
        await page.waitForSelector('.hydrated')
      }
      answers.resolve()
      await page.waitForLoadState('domcontentloaded')
      const sent = await page.evaluateHandle(() => [...document.querySelectorAll('h1, li, footer')])
      script.resolve()
      await page.waitForSelector('.hydrated')

      return {
        page,
        asked,
        problems,
        /** How many of the server's elements have left the document. */
        replaced: () => sent.evaluate((all) => all.filter((one) => !one.isConnected).length),
        shows: (selector: string, ...texts: string[]) =>
          expect
            .poll(() => page.locator(selector).allTextContents(), {
              timeout: PATIENCE,
            })
            .toEqual(texts),
      }
    }

    test.for(WITH_DATA)(
      'a page that is %s hydrates, and asks for nothing that it was sent',
      async (timing) => {
        const { page, asked, problems, replaced, shows } = await visit(timing, '/')
        await shows('h1, li, footer', 'FIRST of 1970', 'AFTER FIRST', 'X', 'Y', 'off, fresh late')
        await shows('#status.success, #fetching', 'ready', '0')
        expect(asked.server.toSorted()).toEqual(['after FIRST', 'first', 'x', 'y'])
        expect([asked.browser, await replaced()]).toEqual([['late'], 0])

        // From here on it is an ordinary page: the data that it was sent is stale.
        await page.click('button')
        await shows('h1', 'fresh second of 1970')
        await page.click('button')
        await shows('h1, li', 'fresh first of 1970', 'fresh after fresh first', 'X', 'Y')
        expect([asked.browser, problems]).toEqual([
          ['late', 'second', 'first', 'after fresh first'],
          [],
        ])
      },
    )

    test.for(WITH_DATA)('a page that is %s ends with a row wherever it is read', async (timing) => {
      const { asked, problems, shows } = await visit(timing, '/rows')
      await shows('li', 'ROW', 'ROW', 'ROW')
      await shows('li b', 'ROW', 'ROW', 'ROW')
      expect([asked, problems]).toEqual([{ server: ['row'], browser: [] }, []])
    })

    test('a synchronous page leaves every request to the browser', async () => {
      const { asked, problems, shows } = await visit('synchronous', '/')
      await shows('h1, li', 'fresh first of 1970', 'fresh after fresh first', 'fresh x', 'fresh y')
      await shows('#status.success, #fetching', 'ready', '0')
      expect([asked.server, asked.browser.length, problems]).toEqual([[], 5, []])
    })

    test.for(WITH_DATA)(
      "a page that is %s shows the server's failures, until a reset",
      async (timing) => {
        const { page, asked, problems, shows } = await visit(timing, '/failures', () => {
          throw new Error('down')
        })
        await shows('main p, button', 'error', 'Try again')
        expect(asked).toEqual({ server: ['inline', 'thrown'], browser: [] })
        await page.click('button')
        await shows('main p, button', 'error', 'fresh thrown')
        expect(asked.browser).toEqual(['thrown'])
        // Solid itself reports an error that reaches a boundary, on either side.
        const reports = [...problems, ...takeLogs()]
        expect(reports.filter((text) => !/down|Internal Server|contained/i.test(text))).toEqual([])
      },
    )

    test.for(WITH_DATA)(
      'a page that is %s gets its pages through deserializeData',
      async (timing) => {
        const { page, asked, problems, shows } = await visit(timing, '/feed')
        await shows('li', 'PAGE 1')
        await page.click('button')
        await shows('li', 'PAGE 1', 'fresh page 2')
        expect([asked, problems]).toEqual([{ server: ['page 1'], browser: ['page 2'] }, []])
      },
    )

    test('markup in the data stays text', async () => {
      const attack = '</script><script>document.title = "attacked"</script><!--'
      const { page, problems, shows } = await visit('streamed', '/', () => attack)
      await shows('h1, li', `${attack} of 1970`, attack, attack, attack)
      expect([await page.title(), problems]).toEqual(['', []])
    })
  })
})
