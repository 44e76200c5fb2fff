// Each refusal also checks that no file changed.
import { describe, expect, test } from 'vitest'
import { appWith, CORE, installed, print, projectOf, REACT } from './project.js'

const SVELTE = '@tanstack/svelte-query'
const refusalOf = (files, line = 'adopt') => projectOf(files).refusal(line)

describe("a version that isn't covered", () => {
  test.each([
    [{ [REACT]: '^4.36.1' }, /react-query \^4.36.1 \(in package.json\).*to 5.108. Move to/],
    [{ [REACT]: `npm:${REACT}@4` }, /react-query 4 /],
    [{ [REACT]: '^5.200.0' }, /Update sigquery/],
    [{ [CORE]: '6.0.0-alpha.1' }, /query-core 6.0.0-alpha.1 .*Update sigquery/],
    [{ 'react-query': '^3.39.0' }, /react-query \^3.39.0/],
  ])('is refused in %o, with --core too', (dependencies, message) => {
    for (const line of ['adopt', 'adopt --core']) {
      expect(refusalOf({ 'package.json': appWith(dependencies) }, line)).toMatch(message)
    }
  })

  test('is refused where only the install shows it', () => {
    const message = refusalOf({
      'package.json': appWith({ admin: '1' }),
      ...installed(['admin'], '1.0.0', { dependencies: { [CORE]: '^4' } }),
      ...installed(['admin', CORE], '4.36.1'),
    })
    expect(message).toMatch(/query-core 4.36.1 \(installed for admin\)/)
  })

  test("is refused in pnpm's catalog", () => {
    const settings = `catalogs:\n  old:\n    '${REACT}': ^4.0.0\n`
    const manifest = appWith({ [REACT]: 'catalog:old' })
    expect(refusalOf({ 'package.json': manifest, 'pnpm-workspace.yaml': settings })).toMatch(/\^4/)
  })

  test.each([
    [{ [SVELTE]: '^5.90.0' }, /svelte-query \^5.90.0 .*6.0 to 6.4.*--core/],
    [{ '@tanstack/angular-query-experimental': '5', '@angular/core': '^19.2' }, />=21.*--core/],
    [{ '@tanstack/vue-query': '5', vue: '~2.7.0' }, /vue ~2.7.0.*--core/],
  ])('in %o leaves --core, which the message offers', (dependencies, message) => {
    const project = projectOf({ 'package.json': { dependencies } })
    expect(project.refusal('adopt')).toMatch(message)
    project.run('adopt --core')
  })

  test('an adapter that would not run on our core can only be replaced', () => {
    const project = projectOf({ 'package.json': appWith({ [REACT]: '5.0.5' }) })
    expect(project.refusal('adopt --core')).toMatch(/react-query 5.0.5 .*5.17 to 5.108/)
    project.run('adopt')
  })

  test.each(['latest', '*', '>=4', '5.108.9', '5.0.0-rc.1', 'catalog:'])(
    '%s is not one',
    (range) => {
      projectOf({ 'package.json': appWith({ [REACT]: range, react: '18.2.0' }) }).run('adopt')
    },
  )
})

describe('an override of a replaced package is refused', () => {
  const yarn = { packageManager: 'yarn@4.0.0' }
  const pnpm = { packageManager: 'pnpm@9.0.0' }

  test.each([
    { overrides: { [CORE]: '5.90.0' } },
    { overrides: { [`${CORE}@>=5.0.0`]: '5.90.0' } },
    { overrides: { admin: { [REACT]: { '.': '5.90.0' } } } },
    { ...yarn, resolutions: { [`**/admin/${CORE}`]: '5.90.0' } },
    { ...yarn, resolutions: { [`${CORE}@npm:5.1.0`]: '5.90.0' } },
    { ...pnpm, pnpm: { overrides: { [`admin@1>${CORE}`]: '5.90.0' } } },
    { ...pnpm, resolutions: { [CORE]: '5.90.0' } },
  ])('in %j', (more) => {
    expect(refusalOf({ 'package.json': appWith({}, more) })).toMatch(
      /package.json already overrides @tanstack\/.* is "5.90.0". Remove that/,
    )
  })

  test('but not one that only has it as the parent', () => {
    const overrides = { [`${REACT}>react`]: '19', [`${REACT}@5>react`]: '19' }
    projectOf({ 'package.json': appWith({}, { ...pnpm, pnpm: { overrides } }) }).run('adopt')
  })
})

describe('a broken manifest is refused', () => {
  test.each([
    ['{\n  "name": "app",\n}', /package.json is broken at line 2, column 16: a comma after/],
    ['{\n<<<<<<< HEAD\n}', /line 2, column 1: invalid symbol/],
    ['// Ours\n{}', /line 1, column 1: invalid comment/],
    ['', /line 1, column 1: value expected/],
    ['[]', /an object expected/],
    [print({ dependencies: [REACT] }), /as "dependencies", which must be an object/],
    [print(appWith({}, { overrides: 'none' })), /as "overrides", which must be an object/],
    [print(appWith({ [REACT]: 5 })), /has 5 as the version of @tanstack\/react-query/],
    [Buffer.from(print(appWith()), 'utf16le'), /not in UTF-8/],
    [Buffer.from(print(appWith({}, { author: 'Renée' })), 'latin1'), /not in UTF-8/],
  ])('%#: with its place and cause', (manifest, message) => {
    expect(refusalOf({ 'package.json': manifest })).toMatch(message)
  })

  test("in one of a workspace's packages, or in pnpm's settings", () => {
    const top = appWith({}, { workspaces: ['kit'] })
    expect(refusalOf({ 'package.json': top, 'kit/package.json': '{' })).toMatch(/kit\/package.json/)
    expect(refusalOf({ 'package.json': top, 'pnpm-workspace.yaml': 'a: 1\na: 2' })).toMatch(
      /pnpm-workspace.yaml is broken at line 2/,
    )
    expect(refusalOf({ 'package.json': top, 'pnpm-workspace.yaml': '# a\rb: 1' })).toMatch(/CR/)
  })
})

test.each([
  ['adopt', { 'package.json': {} }, /Found no package of TanStack Query/],
  ['adopt', { 'package.json': appWith(), 'bun.lock': '' }, /bun, which isn't covered/],
  ['adopt', { 'package.json': appWith(), '.sigquery/adopted.json': {} }, /not as adopt wrote it/],
  ['adopt --dryrun', { 'package.json': appWith() }, /Unknown option '--dryrun'/],
  ['adopt react', { 'package.json': appWith() }, /no command "adopt react"/],
  ['doctor --undo', { 'package.json': appWith() }, /an option of adopt/],
])("%s says why it can't go on (%#)", (line, files, message) => {
  expect(refusalOf(files, line)).toMatch(message)
})
