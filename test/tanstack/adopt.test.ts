import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { appWith, CORE, installed, print, projectOf, REACT } from './project.js'

const standInsOf = (project) =>
  Object.keys(project.snapshot()).flatMap((path) => /^\.sigquery\/([^/.]+)$/.exec(path)?.[1] ?? [])

describe('adopt', () => {
  test('points dependencies and overrides at stand-ins, and says so', () => {
    const project = projectOf({ 'package.json': appWith() })
    expect(project.run('adopt').replace(project.root, '/app')).toMatchInlineSnapshot(`
      "In /app, for npm:
        add    .sigquery/query-core, a stand-in for @tanstack/query-core
        add    .sigquery/react-query, a stand-in for @tanstack/react-query
        add    .sigquery/adopted.json, the record for --undo
        change package.json
               ~ dependencies > @tanstack/react-query: "file:./.sigquery/react-query", was "^5.80.0"
               + dependencies > @tanstack/query-core: "file:./.sigquery/query-core"
               + overrides > @tanstack/query-core: "$@tanstack/query-core"
               + overrides > @tanstack/react-query: "$@tanstack/react-query"

      Next, run \`npm install\`.
      Then \`npx sigquery doctor\` checks the result. Commit .sigquery with the rest."
    `)
    expect(project.json()).toEqual({
      ...appWith({
        [CORE]: 'file:./.sigquery/query-core',
        [REACT]: 'file:./.sigquery/react-query',
      }),
      overrides: { [CORE]: `$${CORE}`, [REACT]: `$${REACT}` },
    })
    expect(project.json('.sigquery/react-query/package.json').name).toBe(REACT)
    expect(project.read('.sigquery/react-query/index.js')).toContain("'sigquery/compat/react'")
  })

  test('changes nothing the second time, even after other edits', () => {
    const project = projectOf({ 'package.json': appWith() })
    project.run('adopt')
    project.write({ 'package.json': { ...project.json(), description: 'New' } })
    const before = project.snapshot()
    expect(project.run('adopt')).toMatch(/^Nothing to change/)
    expect(project.snapshot()).toEqual(before)
  })

  test('with --dry-run tells the same changes, and writes nothing', () => {
    const project = projectOf({ 'package.json': appWith() })
    for (const line of ['adopt', 'adopt --undo']) {
      const before = project.snapshot()
      const [told] = project.run(`${line} --dry-run`).split('\n\n')
      expect(project.snapshot()).toEqual(before)
      expect(project.run(line).split('\n\n')[0]).toBe(told)
    }
  })

  test('with --core leaves the adapter, whatever an earlier run did', () => {
    const [direct, later] = [1, 2].map(() => projectOf({ 'package.json': appWith() }))
    direct.run('adopt --core')
    expect(direct.json().dependencies[REACT]).toBe('^5.80.0')
    expect(standInsOf(direct)).toEqual(['query-core'])
    later.run('adopt')
    later.run('adopt --core')
    expect(later.snapshot()).toEqual(direct.snapshot())
  })

  test('replaces an adapter that only another package brings', () => {
    const project = projectOf({
      'package.json': { dependencies: { admin: '1', sigquery: '0.1.0' } },
      ...installed(['admin'], '1.0.0', { dependencies: { [REACT]: '^5' } }),
      ...installed(['admin', REACT], '5.90.0'),
    })
    project.run('adopt')
    expect(standInsOf(project)).toEqual(['query-core', 'react-query'])
    rmSync(join(project.root, 'node_modules'), { recursive: true })
    expect(project.run('adopt')).toMatch(/^Nothing to change/)
  })

  test('adds what the stand-ins need, in the section that has the adapter', () => {
    const angular = '@tanstack/angular-query-experimental'
    const project = projectOf({ 'package.json': { devDependencies: { [angular]: '5.107.1' } } })
    project.run('adopt')
    expect(project.json().dependencies).toBeUndefined()
    expect(Object.keys(project.json().devDependencies)).toEqual([
      ...['@preact/signals-core', angular, CORE, '@tanstack/query-devtools', 'sigquery'],
    ])
  })

  test('makes sigquery a dependency where a production install needs it', () => {
    const manifest = { dependencies: { [REACT]: '5' }, devDependencies: { sigquery: 'file:s.tgz' } }
    const project = projectOf({ 'package.json': manifest })
    project.run('adopt')
    expect(project.json().dependencies.sigquery).toBe('file:s.tgz')
    expect(project.json().devDependencies).toEqual({})
    project.run('adopt --undo')
    expect(project.read()).toBe(print(manifest))
  })

  test('keeps other overrides, and those of the dependencies of a replaced package', () => {
    const overrides = { left: '1.0.0', [`${REACT}-devtools`]: '5.1.0', [REACT]: { react: '19' } }
    const project = projectOf({ 'package.json': appWith({}, { overrides }) })
    project.run('adopt')
    expect(project.json().overrides).toEqual({
      ...overrides,
      [REACT]: { react: '19', '.': `$${REACT}` },
      [CORE]: `$${CORE}`,
    })
  })

  test('deletes the nested cores that Yarn 1 would leave, but not in a dry run', () => {
    const nested = `node_modules/${REACT}/node_modules/${CORE}`
    const project = projectOf({
      'package.json': appWith(),
      'node_modules/.yarn-integrity': '{}',
      ...installed([REACT], '5.90.0', { dependencies: { [CORE]: '5.90.0' } }),
      ...installed([REACT, CORE], '5.90.0'),
    })
    expect(project.run('adopt --dry-run')).toContain(`remove ${nested}`)
    expect(project.snapshot()).toHaveProperty([nested])

    project.run('adopt')
    expect(project.snapshot()).not.toHaveProperty([nested])
    expect(project.snapshot()).toHaveProperty([`node_modules/${REACT}/package.json`])
    expect(project.run('adopt')).toMatch(/^Nothing to change/)
  })

  test('takes back what it wrote when a write fails', () => {
    const project = projectOf({ 'package.json': appWith(), '.sigquery/react-query': 'In the way' })
    expect(project.refusal('adopt')).toMatch(/react-query/)
  })
})

describe('in a workspace', () => {
  const files = {
    'package.json': { private: true, workspaces: ['apps/*', '!apps/old', 'kit'] },
    'apps/web/package.json': appWith({ sigquery: 'file:../../vendor/sigquery.tgz' }),
    'apps/old/package.json': { dependencies: { [REACT]: '^4' } },
    'apps/api/package.json': { dependencies: { express: '5' } },
    'kit/package.json': { devDependencies: { [REACT]: '^5' }, peerDependencies: { [REACT]: '^5' } },
  }

  test.each(['.', 'apps/web', 'kit/src'])('adopt from %s covers each package', (folder) => {
    const project = projectOf(files)
    mkdirSync(join(project.root, 'kit/src'))
    const before = project.snapshot()
    project.run('adopt', folder)

    expect(project.json().dependencies).toMatchObject({ sigquery: 'file:./vendor/sigquery.tgz' })
    expect(Object.keys(project.json().overrides)).toEqual([CORE, REACT])
    expect(project.json('apps/web/package.json').dependencies[REACT]).toBe(
      'file:../../.sigquery/react-query',
    )
    expect(project.json('kit/package.json')).toEqual({
      devDependencies: {
        '@preact/signals-core': '^1.14.4',
        [REACT]: 'file:../.sigquery/react-query',
        sigquery: 'file:../vendor/sigquery.tgz',
      },
      peerDependencies: { [REACT]: '^5' },
    })
    for (const path of ['apps/old/package.json', 'apps/api/package.json']) {
      expect(project.read(path)).toBe(before[path])
    }

    project.run('adopt --undo', folder)
    expect(project.snapshot()).toEqual(before)
  })

  test('under Yarn the root gives all packages one sigquery, with their framework', () => {
    const project = projectOf({ ...files, 'yarn.lock': '' })
    project.run('adopt')
    expect(project.json()).toMatchObject({
      dependencies: { react: '^19.0.0' },
      resolutions: { sigquery: 'file:./vendor/sigquery.tgz' },
    })
  })

  test('a package that the workspace leaves out is a project of its own', () => {
    const project = projectOf({ ...files, 'examples/one/package.json': appWith() })
    project.run('adopt', 'examples/one')
    expect(project.json('examples/one/package.json').overrides).toHaveProperty([CORE])
    expect(project.json().overrides).toBeUndefined()
  })
})

describe('overrides go where the package manager reads them', () => {
  const lastInstall = (version) => ({
    'pnpm-lock.yaml': '',
    'node_modules/.modules.yaml': `packageManager: pnpm@${version}\n`,
  })
  const own = { pnpm: { overrides: { left: '1' } } }

  test.each([
    ['Yarn, by its lock file', { 'yarn.lock': '' }, {}, 'resolutions'],
    [
      'Yarn, by the manifest',
      { 'package-lock.json': '' },
      { packageManager: 'yarn@4.1.0' },
      'resolutions',
    ],
    ['pnpm 9', lastInstall('9.15.0'), {}, 'pnpm'],
    ['pnpm 10, with overrides in the manifest', lastInstall('10.20.0'), own, 'pnpm'],
    ['pnpm 10, with none', lastInstall('10.20.0'), {}, 'settings'],
    ['pnpm 11', lastInstall('11.0.0'), own, 'settings'],
    ['pnpm, by the manifest', {}, { packageManager: 'pnpm@9.1.0+sha512.ab' }, 'pnpm'],
  ])('%s', (_, files, more, place) => {
    const project = projectOf({ 'package.json': appWith({}, more), ...files })
    const before = project.snapshot()
    project.run('adopt')
    const { overrides, resolutions, pnpm } = project.json()
    const settings = project.snapshot()['pnpm-workspace.yaml']
    const tables = Object.entries({ overrides, resolutions, pnpm, settings })
    const used = tables.filter(([, table]) => JSON.stringify(table)?.includes('file:./.sigquery'))
    expect(used.map(([name]) => name)).toEqual([place])
    project.run('adopt --undo')
    expect(project.snapshot()).toEqual(before)
  })

  test('several lock files need --manager, but only once', () => {
    const project = projectOf({
      'package.json': appWith(),
      'yarn.lock': '',
      'package-lock.json': '',
    })
    expect(project.refusal('adopt')).toMatch(/package-lock.json, yarn.lock.*--manager/)
    expect(project.run('adopt --manager yarn')).toContain('`yarn install`')
    expect(project.run('adopt --undo')).toContain('`yarn install`')
  })
})

describe('--undo', () => {
  test('gives back the bytes although an install has reformatted the manifest', () => {
    const original = JSON.stringify(appWith(), null, '\t')
    const project = projectOf({ 'package.json': original })
    project.run('adopt')
    project.write({ 'package.json': Object.fromEntries(Object.entries(project.json()).reverse()) })
    project.run('adopt --undo')
    expect(project.snapshot()).toEqual({ 'package.json': original })
  })

  test('keeps what has been changed since', () => {
    const project = projectOf({ 'package.json': appWith() })
    project.run('adopt')
    const edited = project.json()
    edited.dependencies.zod = '4'
    edited.overrides.left = '1'
    project.write({ 'package.json': edited, '.sigquery/notes.txt': 'Mine' })
    project.run('adopt --undo')
    expect(project.read()).toBe(print(appWith({ zod: '4' }, { overrides: { left: '1' } })))
    expect(project.read('.sigquery/notes.txt')).toBe('Mine')
  })

  test("takes the links to the stand-ins out of npm's lock file, and no more", () => {
    const project = projectOf({ 'package.json': appWith() })
    project.run('adopt')
    const kept = { '': { name: 'app' }, 'node_modules/react': { version: '19.0.0' } }
    const links = {
      '.sigquery/react-query': { name: REACT, version: '5.108.9' },
      [`node_modules/${REACT}`]: { resolved: '.sigquery/react-query', link: true },
    }
    project.write({ 'package-lock.json': { packages: { ...kept, ...links } } })
    expect(project.run('adopt --undo')).toContain('change package-lock.json')
    expect(project.read('package-lock.json')).toBe(print({ packages: kept }))
  })

  test("takes the stand-ins' entries out of Yarn's lock file, and no more", () => {
    const project = projectOf({ 'package.json': appWith(), 'yarn.lock': '' })
    project.run('adopt')
    const others = '"@scope/kit@^1":\n  version "1.0.0"\n\nreact@^19.0.0:\n  version "19.3.1"\n'
    const entry = `"${CORE}@^5.80.0", "${CORE}@file:./.sigquery/query-core":\n  version "5.108.999"\n`
    project.write({ 'yarn.lock': `${entry}\n${others}` })
    project.run('adopt --undo')
    expect(project.read('yarn.lock')).toBe(others)
  })

  test('does nothing where nothing was adopted', () => {
    expect(projectOf({ 'package.json': appWith() }).run('adopt --undo')).toMatch(/^Nothing to/)
  })

  test('leaves the stand-ins while a manifest would still point at one', () => {
    const project = projectOf({ 'package.json': appWith() })
    project.run('adopt')
    rmSync(join(project.root, '.sigquery/adopted.json'))
    expect(project.refusal('adopt --undo')).toMatch(/Give it a version in "dependencies"/)
  })
})
