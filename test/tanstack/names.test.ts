// Holds each stand-in against the declarations of the package that it replaces.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { satisfies } from 'semver'
import ts from 'typescript'
import { beforeAll, describe, expect, test } from 'vitest'
import { REPLACED } from '../../bindings/tanstack/packages.js'
import manifest from '../../package.json' with { type: 'json' }
import { root } from '../support/process.js'

const options = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
}

const entries = REPLACED.flatMap(({ name, entries }) =>
  Object.entries(entries).map(([path, target]) => {
    const specifier = path.replace('.', name)
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      import.meta.filename,
      options,
      ts.sys,
    )
    const { types } = manifest.exports[target.replace('sigquery', '.')]
    const ours = join(root, types.replace(/dist\/|\.d(?=\.ts)/g, ''))
    return { specifier, theirs: resolvedModule.resolvedFileName, ours }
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

/** Each way to use an export: as a value, and as a type with each number of arguments. */
function usesOf(file: string): string[] {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(file))
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias
    const { flags, declarations = [] } = isAlias ? checker.getAliasedSymbol(exported) : exported
    const isTypeOnly = exported.declarations.some(ts.isTypeOnlyImportOrExportDeclaration)
    // The compiler can't read our Svelte components, so of a component only the name counts.
    const isInSvelte = declarations.every((node) =>
      node.getSourceFile().fileName.endsWith('.svelte.d.ts'),
    )
    if (isInSvelte && flags & ts.SymbolFlags.Value) return [`value ${exported.name}`]
    return [
      ...(flags & ts.SymbolFlags.Value && !isTypeOnly ? ['value'] : []),
      ...aritiesOf(declarations).map((count) => `type<${count}>`),
    ].map((use) => `${use} ${exported.name}`)
  })
}

function aritiesOf(declarations: ts.Declaration[]): number[] {
  const type = declarations.find(
    (node) =>
      ts.isTypeAliasDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isClassDeclaration(node),
  )
  if (!type) return []
  const parameters = type.typeParameters ?? []
  const required = parameters.filter((parameter) => !parameter.default).length
  return Array.from({ length: parameters.length - required + 1 }, (_, more) => required + more)
}

test.each(entries)('the stand-in has each value and type of $specifier', ({ theirs, ours }) => {
  const [wanted, present] = [usesOf(theirs), usesOf(ours)]
  expect(wanted.some((use) => use.startsWith('value'))).toBe(true)
  expect(wanted.filter((use) => !present.includes(use))).toEqual([])
})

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
