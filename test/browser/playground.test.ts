import axe from 'axe-core'
import { describe, expect } from 'vitest'
import { eventually, frameworks, test, textOf } from './atlas.js'

test('both panes show a country after one request, and recover from a failing API', async ({
  api,
  open,
}) => {
  const { both, Angular, Solid } = await open('/#JP')
  await both((pane) => textOf(pane.country).toBe('Japan'))
  expect(await api.requests()).toMatchObject({ 'GET /api/countries/JP': 1 })

  await api.configure({ failureRate: 1 })
  await Angular.row('Albania').press('Space')
  await both((pane) => textOf(pane.part('country').getByRole('alert')).toMatch(/failed on purpose/))
  expect(await api.requests()).toMatchObject({ 'GET /api/countries/AL': 4 })

  await api.configure({ failureRate: 0 })
  await Solid.part('country').getByRole('button', { name: 'Try again' }).click()
  await both((pane) => textOf(pane.country).toBe('Albania'))
  await both((pane) => textOf(pane.part('country').getByRole('alert')).toBe(''))
  expect(await api.requests()).toMatchObject({ 'GET /api/countries/AL': 5 })
})

test('a part flashes when it updates, unless the user asks for less motion', async ({ open }) => {
  const { page, settled, Solid } = await open()
  await settled()
  const star = Solid.button('Favourite')
  const flashesOnClick = () =>
    star.evaluate(async (button) => {
      const counted = new Promise((resolve) =>
        new MutationObserver(resolve).observe(button, { attributeFilter: ['data-updates'] }),
      )
      button.click()
      await counted
      return button.getAnimations().length > 0
    })
  expect(await flashesOnClick()).toBe(false)
  await page.emulateMedia({ reducedMotion: 'no-preference' })
  expect(await flashesOnClick()).toBe(true)
})

describe('the controls', () => {
  test("set the API's troubles, and show them after a reload", async ({ api, open }) => {
    const { page } = await open()
    await textOf(page.locator('.slider .value')).toBe('0 ms | 0% | 0%')
    await page.getByLabel('Latency').fill('700')
    await page.getByLabel('Failures').fill('0.3')
    await page.getByLabel('429').fill('0.1')
    const settings = { latency: 700, failureRate: 0.3, rateLimitRate: 0.1 }
    await eventually(() => api.configure({})).toMatchObject(settings)
    await page.reload()
    await textOf(page.locator('.slider .value')).toBe('700 ms | 30% | 10%')
  })

  test('after a 429, the retry waits as long as Retry-After says', async ({ api, open }) => {
    const { page, both, settled, entry, Solid } = await open()
    await settled()
    await api.configure({ rateLimitRate: 1, retryAfter: 3000 })
    await Solid.button('Refetch').click()
    await both((pane) => textOf(pane.spinner).toBe('retry 1'))
    await textOf(entry('country NO').locator('[data-kind=retry]')).toMatch(/^retry 5\dm$/)

    await api.configure({ rateLimitRate: 0 })
    await page.clock.fastForward('56:00')
    await both((pane) => textOf(pane.spinner).toBe('fresh'))
  })

  test('offline pauses a fetch and the stream, and both go on afterwards', async ({
    api,
    open,
  }) => {
    await api.configure({ streamInterval: 200 })
    const { page, both, settled, entry, changes, Angular } = await open()
    await settled()
    await page.getByLabel('Offline').check()
    await Angular.row('Albania').click()
    await both((pane) => textOf(pane.spinner).toBe('paused'))
    await entry('arrivals').getByRole('img', { name: 'paused' }).waitFor()
    expect(await api.requests()).not.toHaveProperty(['GET /api/countries/AL'])

    await page.getByLabel('Offline').uncheck()
    await both((pane) => textOf(pane.country).toBe('Albania'))
    await changes('arrivals')
  })

  test('a hidden tab polls no more, and refetches what is stale on return', async ({
    api,
    open,
  }) => {
    const { page, both, settled, entry } = await open()
    await settled()
    await page.getByLabel('Hidden tab').check()
    await entry('visitors').getByRole('img', { name: 'success' }).waitFor()
    const before = await api.requests()
    await page.clock.fastForward('01:00')
    await both((pane) => textOf(pane.spinner).toBe('stale'))
    await entry('visitors').getByRole('img', { name: 'success' }).waitFor()
    expect(await api.requests()).toEqual(before)

    await page.getByLabel('Hidden tab').uncheck()
    await eventually(api.requests).toMatchObject({ 'GET /api/countries/NO': 2 })
    await both((pane) => textOf(pane.spinner).toBe('fresh'))
  })

  test('invalidating all refetches what is on show', async ({ api, open }) => {
    const { page, settled } = await open()
    await settled()
    await page.getByRole('button', { name: 'Invalidate all' }).click()
    await eventually(api.requests).toMatchObject({
      'GET /api/countries': 2,
      'GET /api/countries/NO': 2,
      'GET /api/arrivals': 2,
    })
  })
})

describe('the inspector', () => {
  test('lists the entries, and an unwatched one until it is collected', async ({ open }) => {
    const { page, settled, entry, Solid } = await open()
    await settled()
    const names = page.locator('.entry .name')
    await Solid.row('Albania').press('Space')
    const watched = 'arrivals | countries | country AL | notes | visitors'
    await textOf(names).toBe(`${watched} | country NO`)
    await textOf(entry('country NO').locator('[data-kind=gc]')).toMatch(/^gc \dm$/)

    await page.clock.fastForward('06:00')
    await textOf(names).toBe(watched)
  })

  test("draws an entry's requests before now, and its deadlines after", async ({ open }) => {
    const { entry } = await open()
    const lane = entry('visitors').locator('.lane')
    const places = (selector) =>
      lane.evaluate((lane, selector) => {
        const marks = [...lane.querySelectorAll(selector)]
        return marks.map((mark) => Math.sign(parseFloat(mark.style.left) - 50))
      }, selector)
    await eventually(() => places('[data-status=fetching]')).toContain(-1)
    await eventually(() => places('[data-status=success]')).toContain(-1)
    await eventually(() => places('[data-kind=interval]')).toEqual([1])
  })

  test('lights up the signals that changed, and no others', async ({ api, open }) => {
    const { page, settled, entry, countUpdates, Angular } = await open()
    await settled()
    const node = (name) => page.locator(`[data-node=${name}] code`)
    await textOf(node('selectHeading')).toMatch(/Norway/)

    let lit = await countUpdates('[data-node]')
    await Angular.button('Refetch').click()
    await eventually(api.requests).toMatchObject({ 'GET /api/countries/NO': 2 })
    await settled()
    expect(await lit()).toEqual(['fetchStatus', 'isFetching'])

    // The star changes the data, but not what the selectors make of it.
    lit = await countUpdates('[data-node]')
    await Angular.button('Favourite').click()
    await eventually(lit).toEqual(['data'])

    await entry('notes').click()
    await textOf(node('selectNotes')).toBe('[0 items]')
    lit = await countUpdates('[data-node]')
    await Angular.addNote('Fjords')
    await textOf(node('selectNotes')).toBe('[1 item]')
    expect(await lit()).toContain('selectNotes')
  })

  test('shows the chosen row, and the entries that hold it', async ({ open }) => {
    const { page, settled, Angular, Solid } = await open('/#AL')
    await settled()
    const holders = page.getByRole('list', { name: 'Holders' }).getByRole('listitem')
    await textOf(page.locator('#row-fields')).toMatch(/"favourite":false.*"Tirana"/)
    await textOf(holders).toBe('countries | country AL')
    await Solid.search.fill('alb')
    await textOf(holders).toBe('countries | countries alb | country AL')
    await Angular.button('Favourite').click()
    await textOf(page.locator('#row-fields')).toMatch(/"favourite":true/)

    await page.evaluate(() => (location.hash = 'XX'))
    await textOf(page.locator('#row-name')).toBe('country XX')
    await textOf(holders).toBe('')
  })

  test('shows a mutation while it is pending', async ({ open }) => {
    const { page, settled, Solid } = await open()
    await settled()
    const pending = page.getByRole('list', { name: 'Pending mutations' }).getByRole('listitem')
    await page.getByLabel('Offline').check()
    await Solid.addNote('<i>Later</i>')
    await textOf(pending).toMatch(/^add note.*<i>Later<\/i>.*waiting$/)
    await page.getByLabel('Offline').uncheck()
    await textOf(pending).toBe('')
  })
})

describe('everyone can use the page', () => {
  test.for(frameworks)('%s works by keyboard alone', async (name, { open }) => {
    const { [name]: pane, page, settled } = await open()
    await settled()
    const { keyboard } = page
    async function tabTo(target) {
      const isFocused = () => target.evaluate((element) => element.matches(':focus-visible'))
      for (let presses = 0; presses < 40 && !(await isFocused()); presses++) {
        await keyboard.press('Tab')
      }
      expect(await isFocused()).toBe(true)
    }

    await tabTo(pane.search)
    await keyboard.type('slov')
    await textOf(pane.rows).toBe('Slovakia | Slovenia')
    await tabTo(pane.row('Slovakia'))
    await keyboard.press('ArrowDown')
    await textOf(pane.country).toBe('Slovenia')
    await tabTo(pane.button('Favourite'))
    await keyboard.press('Space')
    await textOf(pane.starred).toBe('Slovenia')
    await tabTo(pane.root.getByLabel('New note'))
    await keyboard.type('Bled\n')
    await textOf(pane.notes).toBe('Bled')
    await keyboard.press('Shift+Tab')
    await keyboard.press('Enter')
    await textOf(pane.notes).toBe('')

    await tabTo(page.getByRole('radiogroup', { name: 'Entries' }).locator(':checked'))
    await keyboard.press('ArrowDown')
    await textOf(page.locator('#graph figcaption')).toBe('notes')
  })

  test.for(['light', 'dark'])(
    '%s has no axe violation, and fits a phone',
    async (colorScheme, { open }) => {
      const { page, both, Angular } = await open('/#XX')
      await page.emulateMedia({ colorScheme })
      await page.addScriptTag({ content: axe.source })
      async function expectNoFault() {
        for (const width of [320, 1440]) {
          await page.setViewportSize({ width, height: 1000 })
          const faults = await page.evaluate(async () => {
            const { violations } = await window.axe.run()
            return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
          })
          expect(faults).toEqual([])
          expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
        }
      }

      await both((pane) => textOf(pane.part('country').getByRole('alert')).toMatch(/No country/))
      await expectNoFault()

      await Angular.row('Albania').click()
      await both((pane) => textOf(pane.country).toBe('Albania'))
      await page.getByLabel('Offline').check()
      await Angular.button('Favourite').click()
      await Angular.addNote('Llanfairpwllgwyngyll'.repeat(10))
      await both((pane) => textOf(pane.part('edits')).toBe('2 edits waiting'))
      await expectNoFault()
    },
  )

  test('it fits a phone in a wide font too', async ({ open }) => {
    const { page, settled } = await open()
    await settled()
    await page.addStyleTag({ content: '* { letter-spacing: 0.12em }' })
    await page.setViewportSize({ width: 320, height: 1000 })
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  })
})
