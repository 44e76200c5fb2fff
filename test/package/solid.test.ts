import { globSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { FLAVOURS, installSolidApp } from './solid-build.js'

describe.each(FLAVOURS)('an application with only sigquery/$entry and its Solid', (flavour) => {
  let app: Awaited<ReturnType<typeof installSolidApp>>
  let built: Awaited<ReturnType<typeof app.build>>
  beforeAll(async () => {
    app = await installSolidApp(flavour)
    built = await app.build('production')
  })
  afterAll(() => app?.remove())

  test('installs one Solid and no other framework', () => {
    const frameworks = '**/node_modules/{solid-js,@solidjs/web,react,vue,svelte,@angular/core}'
    expect(globSync(frameworks, { cwd: app.folder })).toHaveLength(flavour.packages.length)
  })

  test('passes its type check', async () => {
    expect(await app.checkTypes()).toBe('')
  })

  test('renders its data on the server', async () => {
    let html = ''
    const write = (chunk = '') => (html += chunk)
    await built.respond('awaited', '/', async (id) => id.toUpperCase(), { write, end: write })
    const text = html.replace(/<script.*?<\/script>|<[^>]*>/gs, '')
    expect(text).toContain('FIRST of 1970AFTER FIRSTXYoff, not yet')
  })

  test("leaves the server's code out of the browser's script", () => {
    expect(built.script).toContain('QueryClientProvider')
    expect(built.script).not.toMatch(/ServerLink|shouldRedactErrors|deferStream/)
  })
})
