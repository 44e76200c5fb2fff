import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { json } from '../../bindings/tanstack/files/json.js'
import { appWith, CORE, print, projectOf, REACT } from './project.js'

const crlf = (text) => text.replaceAll('\n', '\r\n')

const STYLES = {
  'two spaces': print,
  'four spaces and no last line break': (value) => JSON.stringify(value, null, 4),
  tabs: (value) => `${JSON.stringify(value, null, '\t')}\n`,
  CRLF: (value) => crlf(print(value)),
  'a BOM, tabs and CRLF': (value) => `\uFEFF${crlf(JSON.stringify(value, null, '\t'))}\r\n`,
  'one line': (value) => JSON.stringify(value),
}

describe('a manifest', () => {
  const adopted = {
    name: 'app',
    dependencies: {
      '@preact/signals-core': '^1.14.4',
      [CORE]: 'file:./.sigquery/query-core',
      [REACT]: 'file:./.sigquery/react-query',
      react: '^19.0.0',
      sigquery: '^0.1.0',
    },
    overrides: { [CORE]: `$${CORE}`, [REACT]: `$${REACT}` },
  }

  test.each(Object.entries(STYLES))('keeps %s, and comes back to the byte', (_, style) => {
    const project = projectOf({ 'package.json': style(appWith()) })
    project.run('adopt')
    expect(project.read()).toBe(style(adopted))
    project.run('adopt --undo')
    expect(project.snapshot()).toEqual({ 'package.json': style(appWith()) })
  })

  test('keeps the lines that have nothing to do with it', () => {
    const lines = ['  "files": ["a",   "b"],', '', '  "author": "Ren\\u00e9e", "size": 1.50,']
    const original = ['{', ...lines, `  "dependencies": { "${REACT}": "5" }`, '}'].join('\n')
    const project = projectOf({ 'package.json': original })
    project.run('adopt')
    expect(project.read().split('\n').slice(1, 4)).toEqual(lines)
  })

  test('is edited where JSON.parse reads it, if it has a member twice', () => {
    const twice = `{"dependencies":{},"dependencies":{"${REACT}":"5"}}`
    const project = projectOf({ 'package.json': twice })
    project.run('adopt')
    expect(project.json().dependencies[REACT]).toMatch(/^file:/)
  })

  test('gains and loses any member as its printer would have written it', () => {
    const key = fc.constantFrom('a', 'b', 'c', 'd"')
    const table = (value) => fc.dictionary(key, value, { noNullPrototype: true })
    const styles = Object.values(STYLES).filter((style) => !style({}).startsWith('\uFEFF'))
    const property = fc.property(
      table(table(fc.string())),
      fc.tuple(key, key),
      fc.option(fc.string(), { nil: undefined }),
      fc.constantFrom(...styles),
      (tables, [outer, inner], value, style) => {
        const before = { name: 'app', [outer]: {}, ...tables }
        const text = json.set(style(before), [outer, inner], value)
        const after = { ...before, [outer]: { ...before[outer], [inner]: value } }
        expect(JSON.parse(text)).toEqual(after)
        expect(text).toBe(style(JSON.parse(text)))
      },
    )
    fc.assert(property, { seed: 18, numRuns: 500 })
  })
})

describe("pnpm's settings", () => {
  const added = (quote, indent) =>
    `${indent}${quote}${CORE}${quote}: file:./.sigquery/query-core\n` +
    `${indent}${quote}${REACT}${quote}: file:./.sigquery/react-query\n`
  const plain = "# Ours\npackages:\n  - 'apps/*' # sites\n\nsaveExact: true\n"
  const wide = 'packages:\n- "apps/*"\noverrides:\n    left: "1"\n'

  test.each([
    ['comments and quotes', plain, `${plain}overrides:\n${added("'", '  ')}`],
    [
      'CRLF and a BOM',
      `\uFEFF${crlf(plain)}`,
      `\uFEFF${crlf(`${plain}overrides:\n${added("'", '  ')}`)}`,
    ],
    ['their indents', wide, wide + added('"', '    ')],
    [
      'a table on one line',
      'overrides: { a: b }',
      `overrides: { a: b, ${added("'", '').trim().replace('\n', ', ')} }`,
    ],
    ['a table that is empty', 'overrides:\n', `overrides:\n${added("'", '  ')}`],
  ])('keep %s, and come back to the byte', (_, before, after) => {
    const project = projectOf({ 'package.json': appWith(), 'pnpm-workspace.yaml': before })
    project.run('adopt')
    expect(project.read('pnpm-workspace.yaml')).toBe(after)
    project.run('adopt --undo')
    expect(project.read('pnpm-workspace.yaml')).toBe(before)
  })

  test('keep what pnpm has added to a file that adopt made', () => {
    const project = projectOf({ 'package.json': appWith(), 'pnpm-lock.yaml': '' })
    project.run('adopt')
    const builds = 'allowBuilds:\n  esbuild: true\n'
    project.write({ 'pnpm-workspace.yaml': builds + project.read('pnpm-workspace.yaml') })
    project.run('adopt --undo')
    expect(project.read('pnpm-workspace.yaml')).toBe(builds)
  })

  test('are refused where the table is an alias', () => {
    const settings = 'catalog: &all\n  a: b\noverrides: *all\n'
    const project = projectOf({ 'package.json': appWith(), 'pnpm-workspace.yaml': settings })
    expect(project.refusal('adopt')).toMatch(/"overrides" in pnpm-workspace.yaml can't be edited/)
  })
})
