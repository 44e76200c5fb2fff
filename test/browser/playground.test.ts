import { expect } from 'vitest'
import { test, textOf } from './atlas.js'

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
