// Holds each stand-in and each binding against the declarations of the package that it replaces.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { satisfies } from 'semver'
import ts from 'typescript'
import { beforeAll, describe, expect, test } from 'vitest'
import { REPLACED } from '../../bindings/tanstack/packages.js'
import manifest from '../../package.json' with { type: 'json' }
import { adapters } from '../compat/adapters.js'
import { usesOf } from '../support/declarations.js'
import { root } from '../support/process.js'

const options = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
}

/** These are the hooks of TanStack's persist providers. Only the stand-ins have them. */
const LEFT_TO_STAND_INS = {
  solid: ['value IsRestoringProvider'],
  svelte: ['value getIsRestoringContext', 'value setIsRestoringContext'],
}

const declarationsOf = (specifier: string) =>
  ts.resolveModuleName(specifier, import.meta.filename, options, ts.sys).resolvedModule
    .resolvedFileName

function sourceOf(entry: string) {
  const { types } = manifest.exports[entry.replace('sigquery', '.')]
  return join(root, types.replace(/dist\/|\.d(?=\.ts)/g, ''))
}

const entries = REPLACED.flatMap(({ name, entries }) =>
  Object.entries(entries).map(([path, target]) => {
    const specifier = path.replace('.', name)
    return { specifier, theirs: declarationsOf(specifier), ours: sourceOf(target) }
  }),
)

let program: ts.Program
beforeAll(() => {
  program = ts.createProgram(
    entries.flatMap(({ theirs, ours }) => [theirs, ours]),
    options,
  )
  program.getTypeChecker()
}, 120_000)

/** The uses of a name that one file allows and the other doesn't. */
function lacking(ours: string, theirs: string): string[] {
  const [wanted, present] = [usesOf(program, theirs), usesOf(program, ours)]
  expect(wanted.some((use) => use.startsWith('value'))).toBe(true)
  return wanted.filter((use) => !present.includes(use))
}

test.each(entries)('the stand-in has each value and type of $specifier', ({ theirs, ours }) => {
  expect(lacking(ours, theirs)).toEqual([])
})

test.each(Object.entries(adapters))(
  "the %s binding has each value and type of TanStack's adapter",
  (name, { theirs, binding }) => {
    expect(lacking(sourceOf(binding), declarationsOf(theirs))).toEqual(
      LEFT_TO_STAND_INS[name] ?? [],
    )
  },
)

describe.each(REPLACED)('the stand-in for $name', ({ name, entries, version }) => {
  const real = JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'), 'utf8'))

  test('has each of its import paths', () => {
    const paths = Object.keys(real.exports).filter((key) => /^\.(?!\/package\.json)/.test(key))
    // A package with one entry may list conditions alone.
    expect(Object.keys(entries)).toEqual(paths.length > 0 ? paths : ['.'])
  })

  test('satisfies the peer ranges that the real one does', () => {
    expect(satisfies(version, `^${real.version}`)).toBe(true)
  })
})
