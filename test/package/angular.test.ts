import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { SETUPS, startAngularApp } from './angular-build.js'

describe.each(SETUPS)('built for production by Angular $angular, $mode', (setup) => {
  let app: Awaited<ReturnType<typeof startAngularApp>>
  beforeAll(async () => {
    app = await startAngularApp(setup)
  })
  afterAll(() => app?.close())

  const render = async (name: string) => (await fetch(`${app.url}/users/${name}`)).text()
  const bundles = (side: string) =>
    globSync(join(app.folder, side, '*js'))
      .map((path) => readFileSync(path, 'utf8'))
      .join()

  test('the server waits for queries, lists, pages and stores', async () => {
    const html = await render('ada')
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

  test('50 requests at once each get only their own data', async () => {
    const names = Array.from({ length: 50 }, (_, index) => `user${index}`)
    const pages = await Promise.all(names.map(render))
    expect(pages.map((html) => [...new Set(html.match(/user\d+/g))].join())).toEqual(names)
    expect(app.errors()).toBe('')
  })

  test("the server's half stays out of the browser's bundles", () => {
    expect(bundles('server').includes('shouldDehydrateQuery')).toBe(true)
    expect(bundles('browser').includes('shouldDehydrateQuery')).toBe(false)
    expect(bundles('browser').includes('deserializeData')).toBe(true)
  })
})
