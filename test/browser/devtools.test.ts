import { expect } from 'vitest'
import { eventually, hold, test as base, textOf } from './atlas.js'

/** The atlas with TanStack's devtools open on Norway's entry. */
const test = base.extend('tab', async ({ open }) => {
  const tab = await open()
  await tab.settled()
  await tab.page.getByRole('button', { name: 'Devtools' }).click()
  const devtools = tab.page.getByRole('complementary', { name: 'Tanstack query devtools' })
  const button = (name) => devtools.getByRole('button', { name, exact: true })
  await button('Query key ["country","NO"]').click()
  return { ...tab, devtools, button }
})

const requestsForNorway = (api) =>
  eventually(async () => (await api.requests())['GET /api/countries/NO'])

test('they list the queries, with their readers and their data', async ({ tab }) => {
  const { devtools, button, Solid } = tab
  await textOf(button('Query key ["country","NO"]')).toMatch(/^2\[/)
  expect(await devtools.getByRole('button', { name: /^Query key/ }).count()).toBe(5)
  expect(await devtools.getByLabel('capital:').inputValue()).toBe('Oslo')

  await Solid.row('Albania').press('Space')
  await textOf(button('Query key ["country","AL"]')).toMatch(/^2\[/)
  await textOf(button('Query key ["country","NO"]')).toMatch(/^0\[/)
})

test('they list the mutations, and their offline switch holds one back', async ({ api, tab }) => {
  const { devtools, button, Angular } = tab
  await button('Mock offline behavior').click()
  await Angular.addNote('Fjords')
  await devtools.getByText('Mutations', { exact: true }).click()
  await devtools.getByRole('button', { name: /^Mutation submitted/ }).click()
  await textOf(devtools.getByRole('status').first()).toBe('pending')
  await devtools.getByText('"Fjords"').first().waitFor()
  expect(await api.edits()).toEqual([])

  await button('Unset offline mocking behavior').click()
  await textOf(devtools.getByRole('status').first()).toBe('success')
})

test.for(['Refetch', 'Invalidate'])(
  '%s fetches, and keeps the data on show',
  async (action, { api, context, tab }) => {
    const release = await hold(context, /countries\/NO/)
    await tab.button(action).click()
    await tab.both((pane) => textOf(pane.spinner).toBe('fetching'))
    await tab.both((pane) => textOf(pane.country).toBe('Norway'))
    release()
    await tab.both((pane) => textOf(pane.spinner).toBe('fresh'))
    await requestsForNorway(api).toBe(2)
  },
)

test('Reset drops the data, and fetches it again', async ({ api, context, tab }) => {
  const release = await hold(context, /countries\/NO/)
  await tab.button('Reset').click()
  await tab.both((pane) => pane.part('country').locator('.skeleton').waitFor())
  release()
  await tab.both((pane) => textOf(pane.country).toBe('Norway'))
  await requestsForNorway(api).toBe(2)
})

test('Remove drops the entry, and its readers see the next fetch', async ({ api, tab }) => {
  const { both, button, Angular } = tab
  await button('Remove').click()
  await button('Query key ["country","NO"]').waitFor({ state: 'detached' })
  await both((pane) => textOf(pane.country).toBe(''))
  await requestsForNorway(api).toBe(1)

  await Angular.button('Refetch').press('Enter')
  await both((pane) => textOf(pane.country).toBe('Norway'))
  await button('Query key ["country","NO"]').waitFor()
})

test('Trigger Loading shows the skeleton until it is restored', async ({ tab }) => {
  await tab.button('Trigger Loading').click()
  await tab.both((pane) => pane.part('country').locator('.skeleton').waitFor())
  await tab.both((pane) => textOf(pane.spinner).toBe('fetching'))
  await tab.button('Restore Loading').click()
  await tab.both((pane) => textOf(pane.country).toBe('Norway'))
  await tab.both((pane) => textOf(pane.spinner).toBe('fresh'))
})

test('Trigger Error shows an error until it is restored', async ({ tab }) => {
  const alert = (pane) => textOf(pane.part('country').getByRole('alert'))
  await tab.button('Trigger Error').click()
  await tab.both((pane) => alert(pane).toMatch(/error/i))
  await tab.button('Restore Error').click()
  await tab.both((pane) => alert(pane).toBe(''))
  await tab.both((pane) => textOf(pane.country).toBe('Norway'))
})

test('an edit in the data explorer reaches both panes', async ({ tab }) => {
  await tab.devtools.getByLabel('capital:').fill('Bergen')
  await tab.devtools.getByLabel('capital:').blur()
  await tab.both((pane) => textOf(pane.part('country')).toMatch(/Bergen/))
})

test('they can be unmounted and mounted again', async ({ tab }) => {
  const toggle = tab.page.getByRole('button', { name: 'Devtools', exact: true })
  await toggle.click()
  await tab.devtools.waitFor({ state: 'detached' })
  await toggle.click()
  await tab.button('Query key ["notes"]').waitFor()
})
