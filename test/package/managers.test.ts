// `sigquery adopt` under each package manager, with real installs from the registry.
import { cp, mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { createApp, pack, writeFiles } from '../support/package.js'
import { run } from '../support/process.js'

const TOOLS = {
  npm10: 'npm:npm@10.9.11',
  pnpm9: 'npm:pnpm@9.15.9',
  pnpm10: 'npm:pnpm@10.34.10',
  pnpm12: 'npm:pnpm@12.30.1',
  yarn1: 'npm:yarn@1.22.22',
  yarn4: 'npm:@yarnpkg/cli-dist@4.18.1',
}

// Yarn has a registry of its own by default, and reports to its makers.
const registry = (await run(tmpdir(), 'npm', 'config', 'get', 'registry')).trim()
// Yarn 1 keeps a tarball under its path, so a shared cache would give it an old sigquery.
const yarn1Settings = `cache-folder "./.cache"\nregistry "${registry}"\ndisable-self-update-check true\n`
const yarn4Settings = (linker) =>
  `npmRegistryServer: '${registry}'\nenableTelemetry: false\nnodeLinker: ${linker}\n`

const npm = {
  install: 'install --prefer-offline --no-audit',
  clean: 'ci --prefer-offline --no-audit',
  exec: 'exec --no --',
}
const pnpm = {
  install: 'install --no-frozen-lockfile',
  clean: 'install --frozen-lockfile',
  exec: 'exec',
}
const yarn4 = {
  program: 'yarn4/bin/yarn.js',
  install: 'install --no-immutable',
  clean: 'install --immutable',
  exec: 'exec',
}

const MANAGERS = [
  { title: 'npm', ...npm },
  { title: 'npm 10', ...npm, program: 'npm10/bin/npm-cli.js' },
  { title: 'pnpm 9', ...pnpm, program: 'pnpm9/bin/pnpm.cjs' },
  { title: 'pnpm 10', ...pnpm, program: 'pnpm10/bin/pnpm.cjs' },
  { title: 'pnpm 12', ...pnpm, program: 'pnpm12/bin/pnpm.mjs' },
  {
    title: 'Yarn 1',
    program: 'yarn1/bin/yarn.js',
    install: 'install --prefer-offline',
    clean: 'install --frozen-lockfile',
    exec: '--silent exec --',
    files: { '.yarnrc': yarn1Settings },
  },
  { title: 'Yarn 4', ...yarn4, files: { '.yarnrc.yml': yarn4Settings('node-modules') } },
  { title: "Yarn 4's Plug'n'Play", ...yarn4, files: { '.yarnrc.yml': yarn4Settings('pnp') } },
]

// Each of these asks for another version of the core, so the lock file starts with several.
const dependencies = {
  '@tanstack/query-sync-storage-persister': '5.104.4',
  '@tanstack/react-query': '5.108.9',
  '@tanstack/react-query-persist-client': '5.108.9',
  react: '19.3.1',
}

const probe = `
import { QueryClient } from '@tanstack/react-query'
import { persistQueryClientRestore } from '@tanstack/react-query-persist-client'
import * as ours from 'sigquery/react'

const client = new QueryClient()
const queries = [{ queryKey: ['a'], queryHash: '["a"]', state: { data: 1, dataUpdatedAt: 1 } }]
const stored = { timestamp: Date.now(), buster: '', clientState: { queries, mutations: [] } }
await persistQueryClientRestore({ queryClient: client, persister: { restoreClient: () => stored } })
console.log(QueryClient === ours.QueryClient, client.getQueryData(['a']))
`

const json = (value) => `${JSON.stringify(value, null, 2)}\n`
const sigqueryAt = (path) => ({ '@preact/signals-core': '^1.14.4', sigquery: `file:${path}` })

const LAYOUTS = [
  {
    layout: 'an application',
    app: '.',
    files: {
      'package.json': json({
        name: 'app',
        dependencies: Object.fromEntries(
          Object.entries({ ...dependencies, ...sigqueryAt('sigquery.tgz') }).sort(),
        ),
      }),
    },
  },
  {
    layout: 'a workspace',
    app: 'apps/web',
    files: {
      'package.json': json({ name: 'root', private: true, workspaces: ['apps/*', 'kit'] }),
      'apps/web/package.json': json({
        name: 'web',
        version: '1.0.0',
        dependencies: { ...dependencies, ...sigqueryAt('../../sigquery.tgz') },
      }),
      'kit/package.json': json({
        name: 'kit',
        version: '1.0.0',
        dependencies: { '@tanstack/react-query': '5.108.9', react: '19.3.1' },
      }),
    },
    pnpmFiles: { 'pnpm-workspace.yaml': 'packages:\n  - apps/* # the sites\n  - kit\n' },
  },
]

let tarball
let tools
beforeAll(async () => {
  tarball = await pack()
  tools = await createApp({ dependencies: TOOLS })
})
afterAll(() => tools?.remove())

describe.each(MANAGERS)('with $title', (manager) => {
  test.each(LAYOUTS)('$layout moves over, and back', async ({ app, files, pnpmFiles }) => {
    const root = await mkdtemp(join(tmpdir(), 'sigquery-adopt-'))
    onTestFinished(() => rm(root, { recursive: true, force: true }))
    const written = { ...files, ...(manager.title.startsWith('pnpm') && pnpmFiles) }
    await writeFiles(root, { ...written, ...manager.files, [`${app}/probe.mjs`]: probe })
    await cp(tarball, join(root, 'sigquery.tgz'))

    const program = manager.program
      ? ['node', join(tools.folder, 'node_modules', manager.program)]
      : ['npm']
    const call = (folder, words) => run(join(root, folder), ...program, ...words.split(' '))
    const inApp = (words) => call(app, `${manager.exec} ${words}`)
    const readAll = () =>
      Promise.all(Object.keys(written).map((path) => readFile(join(root, path), 'utf8')))

    async function expectSigquery() {
      expect(await inApp('node probe.mjs')).toBe('true 1\n')
      expect(await inApp('sigquery doctor')).toMatch(/^All is well/)
    }

    await call('.', manager.install)
    const before = await readAll()
    await expect(inApp('sigquery doctor')).rejects.toThrow(/own @tanstack\/query-core/)

    await inApp('sigquery adopt')
    await call('.', manager.install)
    await expectSigquery()
    expect(await inApp('sigquery adopt')).toMatch(/^Nothing to change/)

    for (const folder of ['.', app, 'kit']) {
      await rm(join(root, folder, 'node_modules'), { recursive: true, force: true })
    }
    await call('.', manager.clean)
    await expectSigquery()

    await inApp('sigquery adopt --undo')
    expect(await readAll()).toEqual(before)
    await call('.', manager.install)
    expect(await inApp('node probe.mjs')).toBe('false 1\n')
  })
})

test("with --core, TanStack's own adapter runs on sigquery's core", async () => {
  const script = `${probe}
    import { useQuery } from '@tanstack/react-query'
    console.log(useQuery === ours.useQuery)`
  const app = await createApp({ dependencies, files: { 'probe.mjs': script } })
  onTestFinished(app.remove)
  await app.run('npx', '--no', 'sigquery', 'adopt', '--core')
  await app.run('npm', ...npm.install.split(' '))

  expect(await app.run('node', 'probe.mjs')).toBe('true 1\nfalse\n')
  expect(await app.run('npx', '--no', 'sigquery', 'doctor')).toMatch(/^All is well/)
})
