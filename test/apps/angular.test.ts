// The newest Angular, without zone.js.
import { expect, onTestFinished, test } from 'vitest'
import { testAngularApp } from './angular-suite.js'

const { visit, build, requests } = testAngularApp({
  mode: 'zoneless',
  angular: '22.3.4',
  builder: '22.3.0',
  others: { '@angular/cli': '22.3.1', '@ngrx/signals': '22.0.1', typescript: '6.0.3' },
})

test("the router's resources wait for a query, follow the params, and reload", async () => {
  const { problems, shows, click } = await visit('/receipts/1')
  await shows('order 1, answer 1')
  await click('Next')
  await shows('order 2, answer 1')
  await click('Reload')
  await shows('order 2, answer 2')
  expect(requests()).toEqual(['GET /orders/1', 'GET /orders/2', 'GET /orders/2'])
  expect(problems).toEqual([])
})

test("an NgRx store takes a query's fields as its own", async () => {
  const { problems, shows, click } = await visit('/basket')
  await shows('success: order basket, answer 1')
  await click('Reload')
  await shows('success: order basket, answer 2')
  expect(problems).toEqual([])
})

test('a development build has the devtools, behind a button and as a panel', async () => {
  const app = await build('development')
  onTestFinished(app.close)
  const { page, problems, shows, click } = await visit('/debug', { origin: app.url })
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  await button('Open Tanstack query devtools').waitFor()

  await click('Inspect')
  const panel = page.locator('section')
  await panel.getByRole('button', { name: 'Query key ["order","debug"]' }).click()
  await panel.getByRole('button', { name: 'Refetch' }).click()
  await shows('order debug, answer 2')
  await panel
    .getByRole('button', { name: /^Close/ })
    .first()
    .click()
  await panel.waitFor({ state: 'detached' })

  await button('Open Tanstack query devtools').click()
  await button('Query key ["order","debug"]').waitFor()
  expect([problems, app.errors()]).toEqual([[], ''])
})
