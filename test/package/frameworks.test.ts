// One small application for each framework: it renders a capital on the server, hydrates, and
// fetches another on a click.
import { Window } from 'happy-dom'
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createApp, installedVersions } from '../support/package.js'
import { root, usersNode } from '../support/process.js'
import { startApi } from '../support/server.js'

const FRAMEWORKS = [
  {
    name: 'react',
    entry: 'tsx',
    needs: ['react', 'react-dom', '@types/react', '@types/react-dom'],
  },
  { name: 'vue', entry: 'ts', needs: ['vue'] },
  { name: 'svelte', entry: 'ts', needs: ['svelte'] },
]

const viteConfig = (name, entry) => `
import { ${name} } from ${JSON.stringify(join(root, '.config/frameworks.ts'))}

const build = (side, output) => ({
  build: { outDir: side, rolldownOptions: { input: './${name}/' + side + '.${entry}', output } },
})
export default {
  ...(await ${name}()),
  builder: {},
  environments: {
    client: build('client', { format: 'iife', entryFileNames: 'main.js' }),
    ssr: build('server', { entryFileNames: 'main.js' }),
  },
}`

/** Without the types in the package, the call would be no error, and so the comment would be one. */
const typeCheck = (name) => `
import { useIsFetching } from 'sigquery/${name}'
// @ts-expect-error
useIsFetching({ exact: 'yes' })`

describe.for(FRAMEWORKS)('an application with only $name', ({ name, entry, needs }) => {
  let app, api, html
  beforeAll(async () => {
    api = await startApi()
    app = await createApp({
      template: join(import.meta.dirname, 'frameworks'),
      dependencies: await installedVersions(...needs),
      files: { 'vite.config.js': viteConfig(name, entry), 'check.ts': typeCheck(name) },
    })
    await app.run('vite', 'build')
    html = await app.run(usersNode, 'server/main.js', api.url)
  })
  afterAll(() => Promise.all([app?.remove(), api?.close()]))

  const eventually = (check) => vi.waitFor(check, { timeout: 60_000 })

  /** Loads the page, clicks its button, and gives the requests that this made. */
  async function visit(page) {
    await api.reset()
    const settings = {
      enableJavaScriptEvaluation: true,
      suppressInsecureJavaScriptEnvironmentWarning: true,
    }
    const window = new Window({ url: api.url, settings })
    onTestFinished(() => window.happyDOM.close())
    window.document.write(page)
    const button = await eventually(() => {
      const found = window.document.querySelector('#app > button, main > button')
      expect(found?.textContent).toBe('Oslo')
      return found
    })

    window.eval(await readFile(join(app.folder, 'client/main.js'), 'utf8'))
    // A click does nothing until its part of the page has hydrated.
    await eventually(() => {
      button.click()
      expect(button.textContent).toBe('Nairobi')
    })
    expect(window.happyDOM.virtualConsolePrinter.readAsString()).toBe('')
    return api.requests()
  }

  test('has no other framework installed', async () => {
    const installed = await readdir(join(app.folder, 'node_modules'))
    const frameworks = ['@angular', 'react', 'rxjs', 'solid-js', 'svelte', 'vue']
    expect(installed.filter((folder) => frameworks.includes(folder))).toEqual([name])
  })

  test("hydrates the server's elements, and asks only for what the server didn't send", async () => {
    expect(await visit(html)).toEqual({ 'GET /api/countries/KE': 1 })
  })

  if (name === 'react') {
    test('hydrates a stream that came without its state', async () => {
      expect(html).toMatch(/Loading.*Oslo/s)
      expect(await visit(html.replace('id="state"', ''))).toEqual({
        'GET /api/countries/NO': 1,
        'GET /api/countries/KE': 1,
      })
    })
  }

  test("compiles the binding's declarations", async () => {
    const flags = '--noEmit --strict --module preserve --target es2022'.split(' ')
    expect(await app.run('tsc', 'check.ts', ...flags)).toBe('')
  })
})
