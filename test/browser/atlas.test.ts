import { describe, expect } from 'vitest'
import { eventually, frameworks, hold, test, textOf } from './atlas.js'

describe.for(frameworks)('in %s', (name) => {
  test('a search keeps the last results until the next arrive', async ({ context, open }) => {
    const { [name]: pane } = await open()
    await pane.search.fill('zeal')
    await textOf(pane.rows).toBe('New Zealand')

    const release = await hold(context, /search=oslo/)
    await pane.search.fill('oslo')
    await pane.root.locator('[role=radiogroup][aria-busy=true]').waitFor()
    await textOf(pane.rows).toBe('New Zealand')
    release()
    await textOf(pane.rows).toBe('Norway')

    await pane.search.fill('atlantis')
    await textOf(pane.part('total')).toBe('0 countries')
    await textOf(pane.rows).toBe('')
  })

  test('scrolling brings every country once, to both panes', async ({ api, open }) => {
    const { [name]: pane, both, settled } = await open()
    await settled()
    const total = parseInt(await pane.part('total').innerText())
    for (let shown = 20; shown < total; shown += 20) {
      await pane.rows.nth(shown - 1).scrollIntoViewIfNeeded()
      await pane.rows.nth(shown).waitFor()
    }
    await both((pane) => eventually(() => pane.rows.count()).toBe(total))
    expect(new Set(await pane.rows.allTextContents()).size).toBe(total)
    expect(await pane.button('More countries').count()).toBe(0)
    expect(await api.requests()).toMatchObject({ 'GET /api/countries': Math.ceil(total / 20) })
  })

  test('a country is fetched on hover, and needs no request when chosen', async ({ api, open }) => {
    const { [name]: pane, both, entry } = await open()
    await pane.row('Algeria').hover()
    await entry('country DZ').getByRole('img', { name: 'success' }).waitFor()
    await textOf(pane.country).toBe('Norway')

    await pane.row('Algeria').click()
    await both((pane) => textOf(pane.part('country')).toMatch(/Algeria.*Algiers/))
    expect(await api.requests()).toMatchObject({ 'GET /api/countries/DZ': 1 })
  })

  test('a background refetch updates the spinners alone', async ({ context, open }) => {
    const { [name]: pane, both, settled, countUpdates } = await open()
    await settled()
    const updated = await countUpdates('[data-part]:not(.live *)')

    const release = await hold(context, /countries\/NO/)
    await pane.button('Refetch').click()
    await both((pane) => textOf(pane.spinner).toBe('fetching'))
    release()
    await both((pane) => textOf(pane.spinner).toBe('fresh'))
    expect(await updated()).toEqual(['spinner'])
  })

  test('a favourite shows before the API has it', async ({ api, context, open }) => {
    const { [name]: pane, both, settled } = await open('/#AL')
    await settled()
    const release = await hold(context, /favourites\/AL/)
    await pane.button('Favourite').click()
    await both((pane) => textOf(pane.starred).toBe('Albania'))
    await both((pane) => pane.root.getByRole('button', { pressed: true }).waitFor())
    await both((pane) => textOf(pane.part('edits')).toBe('Saving 1 edit'))
    release()
    await both((pane) => textOf(pane.part('edits')).toBe('All saved'))

    await pane.button('Favourite').click()
    await both((pane) => textOf(pane.starred).toBe(''))
    await eventually(api.edits).toMatchObject([{ favourite: true }, { favourite: false }])
  })

  test('a note stays with its country, and its markup stays text', async ({ api, open }) => {
    const markup = '<img src=x onerror=alert(1)> <b>fjords</b>'
    const { [name]: pane, both, page } = await open('/#AL')
    await pane.addNote(markup)
    await both((pane) => textOf(pane.notes).toBe(markup))
    await eventually(api.edits).toMatchObject([{ note: { code: 'AL', text: markup } }])
    expect(await page.locator('main :is(img, b)').count()).toBe(0)

    await pane.row('Algeria').click()
    await both((pane) => textOf(pane.notes).toBe(''))
    await pane.row('Albania').click()
    await pane.button(`Remove ${markup}`).click()
    await both((pane) => textOf(pane.notes).toBe(''))
    await eventually(api.edits).toMatchObject([{ type: 'add-note' }, { type: 'remove-note' }])
  })
})

test('hurrying through the list leaves only the last request open', async ({ context, open }) => {
  const { page, both, settled, Solid } = await open()
  await settled()
  const aborted = []
  page.on('requestfailed', (request) => aborted.push(/countries\/(\w+)/.exec(request.url())?.[1]))
  const release = await hold(context, /countries\//)
  await Solid.row('Afghanistan').focus()
  for (const code of ['AX', 'AL', 'DZ', 'AS']) {
    await Promise.all([
      page.waitForRequest(`**/countries/${code}`),
      page.keyboard.press('ArrowDown'),
    ])
  }
  await eventually(() => aborted).toEqual(expect.arrayContaining(['AX', 'AL', 'DZ']))
  release()
  await both((pane) => textOf(pane.country).toBe('American Samoa'))
})

test('one edit stars a country in the list, a search and both details, and does nothing else', async ({
  api,
  context,
  open,
}) => {
  const { both, settled, countUpdates, Angular, Solid } = await open('/#AL')
  await Solid.search.fill('alba')
  await textOf(Solid.rows).not.toMatch(/Afghanistan|^$/)
  await settled()
  const requests = async () =>
    Object.entries(await api.requests()).filter(([name]) => !name.endsWith('visitors'))
  const before = await requests()
  const updated = await countUpdates('[data-part]:not(.live *, .spinner)')

  const release = await hold(context, /favourites\/AL/)
  await Angular.button('Favourite').press('Space')
  await both((pane) => textOf(pane.starred).toBe('Albania'))
  await both((pane) => pane.root.getByRole('button', { pressed: true }).waitFor())
  await both((pane) => textOf(pane.part('edits')).toBe('Saving 1 edit'))
  expect((await updated()).sort()).toEqual(['edits', 'favourite', 'rows'])

  const updatedByAnswer = await countUpdates('[data-part]:not(.live *, .spinner)')
  release()
  await both((pane) => textOf(pane.part('edits')).toBe('All saved'))
  expect(await updatedByAnswer()).toEqual(['edits'])
  expect(await requests()).toEqual([...before, ['PUT /api/favourites/AL', 1]])
})

test('a refused edit vanishes, and the one before it stays', async ({ open }) => {
  const { page, both, settled, Angular, Solid } = await open('/#AL')
  await settled()
  await page.getByLabel('Offline').check()
  await Angular.button('Favourite').click()
  await page.evaluate(() => (location.hash = 'XX'))
  await both((pane) => textOf(pane.country).toBe(''))
  await Solid.addNote('Nowhere')
  await both((pane) => textOf(pane.notes).toBe('Nowhere'))

  await page.getByLabel('Offline').uncheck()
  await both((pane) => textOf(pane.part('edits')).toBe('Undone. No country has the code "XX".'))
  await both((pane) => textOf(pane.notes).toBe(''))
  await both((pane) => textOf(pane.starred).toBe('Albania'))
})

test('edits made without a network are sent in order when it returns', async ({
  api,
  context,
  open,
}) => {
  const { page, both, settled, Angular, Solid } = await open()
  await settled()
  await context.setOffline(true)
  await page.getByRole('switch', { name: 'Offline', checked: true }).waitFor()
  await Angular.addNote('First')
  await Solid.button('Favourite').click()
  await Solid.addNote('Second')
  await both((pane) => textOf(pane.notes).toBe('First | Second'))
  await both((pane) => textOf(pane.part('edits')).toBe('3 edits waiting'))

  await context.setOffline(false)
  await both((pane) => textOf(pane.part('edits')).toBe('All saved'))
  await both((pane) => textOf(pane.notes).toBe('First | Second'))
  expect(await api.edits()).toMatchObject([
    { note: { text: 'First' } },
    { favourite: true },
    { note: { text: 'Second' } },
  ])
})

test.for(['Angular', 'Solid'] as const)(
  "in %s, a note that is added and edited offline is saved under the server's id",
  async (name, { api, open }) => {
    const { [name]: pane, page, both, settled } = await open()
    await settled()
    await page.getByLabel('Offline').check()
    await pane.addNote('Fjord')
    await pane.button('Edit Fjord').click()
    await pane.root.getByLabel('Edited note').fill('Fjords')
    await pane.button('Save').click()
    await both((pane) => textOf(pane.notes).toBe('Fjords'))
    await both((pane) => textOf(pane.part('edits')).toBe('2 edits waiting'))

    // The switch is back to online after a reload.
    await page.reload()
    await eventually(api.edits).toHaveLength(2)
    const [{ note }, rewording] = await api.edits()
    expect(rewording).toMatchObject({ type: 'reword-note', id: note.id, text: 'Fjords' })
    await both((pane) => textOf(pane.part('edits')).toBe('All saved'))
    await both((pane) => textOf(pane.notes).toBe('Fjords'))
  },
)

test('an unanswered edit outlives a reload, and is applied once', async ({
  api,
  context,
  open,
}) => {
  const { page, both, settled, Angular } = await open()
  await settled()
  // The request reaches the API, and its answer never reaches the page.
  await context.route('**/api/notes', (route) => void route.fetch().catch(() => {}), { times: 1 })
  await Angular.addNote('Still here')
  await eventually(api.edits).toHaveLength(1)

  await page.reload()
  await eventually(api.requests).toMatchObject({ 'POST /api/notes': 2 })
  await both((pane) => textOf(pane.part('edits')).toBe('All saved'))
  await both((pane) => textOf(pane.notes).toBe('Still here'))
  expect(await api.edits()).toHaveLength(1)
})

test('edits reach another tab, which need not ask for them', async ({ open }) => {
  const first = await open('/#AL')
  const second = await open('/#AL')
  await second.settled()
  await second.page.getByLabel('Offline').check()

  await first.Angular.addNote('From the first tab')
  await first.Solid.button('Favourite').click()
  await second.both((pane) => textOf(pane.notes).toBe('From the first tab'))
  await second.both((pane) => textOf(pane.starred).toBe('Albania'))
})

test('each reading of the polled value reaches both panes', async ({ open }) => {
  const { page, changes } = await open()
  await changes('visitors')
  await textOf(page.locator('[data-part=visitors] dd')).toMatch(/^([\d,]+) \| \1$/)
})

test('both panes follow one stream', async ({ api, open }) => {
  await api.configure({ streamInterval: 200 })
  const { changes } = await open()
  await changes('arrivals')
  await changes('arrivals')
  expect(await api.requests()).toMatchObject({ 'GET /api/arrivals': 1 })
})

test('the stream and the poll go on in a second tab when the first leaves', async ({
  api,
  open,
}) => {
  await api.configure({ streamInterval: 200 })
  const first = await open()
  await first.settled()
  const second = await open()
  await second.settled()
  await first.page.goto('about:blank')
  await second.changes('visitors')
  await second.changes('arrivals')
})
