import { build } from 'esbuild'
import { afterAll, beforeAll, expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { createApp, pack } from '../support/package.js'
import { root, run, usersNode } from '../support/process.js'

const entries = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', 'sigquery'))
const { dependencies, peerDependencies, peerDependenciesMeta } = manifest
const withoutFramework = ['sigquery', 'sigquery/compat', 'sigquery/offline']

let app
beforeAll(async () => {
  app = await createApp()
})
afterAll(() => app?.remove())

function bundle(contents) {
  return build({
    stdin: { contents, resolveDir: app.folder },
    external: Object.keys({ ...peerDependencies, ...peerDependenciesMeta, ...dependencies }),
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
    loader: { '.svelte': 'empty' },
    logLevel: 'silent',
  })
}

async function packagesImportedBy(entry) {
  const { metafile } = await bundle(`export * from '${entry}'`)
  const paths = Object.values(metafile.inputs)
    .flatMap((file) => file.imports)
    .map(({ path }) => path)
    .filter((path) => !/^\.|node_modules\/sigquery\//.test(path))
  return [...new Set(paths)]
}

test('publint finds nothing to mend', async () => {
  expect(await run(root, 'publint', 'run', await pack(), '--strict')).not.toMatch(/Errors|Warnings/)
})

test('the types resolve wherever ES modules do', async () => {
  const attw = async (...args) => run(root, 'attw', await pack(), '--profile', 'esm-only', ...args)
  await attw('--exclude-entrypoints', 'svelte', 'compat/svelte')

  // Only a bundler can load a .svelte file, so only its way of resolving counts for those entries.
  const report = await attw(
    ...['--entrypoints', 'svelte', 'compat/svelte', '--format', 'json'],
    ...['--ignore-rules', 'internal-resolution-error'],
  )
  const { entrypoints } = JSON.parse(report).analysis
  for (const entry of ['./svelte', './compat/svelte']) {
    expect(entrypoints[entry].resolutions.bundler.visibleProblems).toEqual([])
  }
})

test('the declarations compile on their own, with internal members stripped', async () => {
  await app.write({ 'main.ts': withoutFramework.map((entry) => `import '${entry}'`).join('\n') })
  const flags = '--noEmit --strict --module nodenext --target es2022'.split(' ')
  expect(await app.run('tsc', 'main.ts', ...flags)).toBe('')
})

// TanStack's packages have types under this setting, so their stand-ins must too.
test("a stand-in's types resolve under moduleResolution node10", async () => {
  await app.write({ 'old.ts': "export { QueryClient } from 'sigquery/compat'" })
  const flags =
    '--noEmit --strict --module esnext --moduleResolution node10 --ignoreDeprecations 6.0'
  expect(await app.run('tsc', 'old.ts', ...flags.split(' '))).toBe('')
})

test.each(['sigquery', 'sigquery/compat'])('%s needs the signals and no more', async (entry) => {
  expect(await packagesImportedBy(entry)).toEqual(['@preact/signals-core'])
})

test('sigquery/store needs RxJS, and no framework', async () => {
  expect((await packagesImportedBy('sigquery/store')).sort()).toEqual([
    '@preact/signals-core',
    'rxjs',
  ])
})

test.each(entries.filter((entry) => entry !== 'sigquery/offline'))(
  '%s leaves out the libraries of sigquery/offline',
  async (entry) => {
    const imported = await packagesImportedBy(entry)
    expect(imported.filter((name) => name in dependencies)).toEqual([])
  },
)

test.each(withoutFramework)('importing %s sets no global, timer or listener', async (entry) => {
  const script = `
    const calls = []
    const spy = (name) => () => void calls.push(name)
    globalThis.window = globalThis
    globalThis.document = { addEventListener: spy('document.addEventListener') }
    for (const name of ['addEventListener', 'setTimeout', 'setInterval', 'queueMicrotask', 'fetch'])
      globalThis[name] = spy(name)
    const before = new Set(Object.getOwnPropertyNames(globalThis))
    await import('${entry}')
    const globals = Object.getOwnPropertyNames(globalThis).filter((name) => !before.has(name))
    console.log(JSON.stringify([...calls, ...globals]))`
  expect(await app.run(usersNode, '--input-type=module', '--eval', script)).toBe('[]\n')
})
