// @vitest-environment node
import { createRequire } from 'node:module'
import * as compat from 'sigquery/compat'
import ts from 'typescript'
import { beforeAll, describe, expect, test } from 'vitest'
import { aritiesOf } from '../support/declarations.js'

// Node's own `require` knows nothing of the alias.
const require = createRequire(import.meta.url)

test('sigquery/compat has a value of the same kind for each of query-core', () => {
  const kinds = (module: object) =>
    Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]))
  const theirs = kinds(require('@tanstack/query-core'))
  expect(theirs).toHaveProperty('QueryClient')
  expect(kinds(compat)).toMatchObject(theirs)
})

describe('the declarations of sigquery/compat', () => {
  const files = [
    require.resolve('@tanstack/query-core').replace(/\.cjs$/, '.d.ts'),
    require.resolve('../../core/compat.ts'),
  ]
  let program: ts.Program
  beforeAll(() => {
    program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: [] })
  }, 60_000)

  /** What `list` finds in the exports of query-core, and which of that it doesn't find in ours. */
  function compare(list: (symbol: ts.Symbol, checker: ts.TypeChecker) => string[]) {
    const checker = program.getTypeChecker()
    const [theirs, ours] = files.map((file) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!
      return checker.getExportsOfModule(module).flatMap((exported) => {
        const isAlias = exported.flags & ts.SymbolFlags.Alias
        const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported
        return list(symbol, checker).map((found) => exported.name + found)
      })
    })
    return { theirs, missing: theirs!.filter((found) => !ours!.includes(found)) }
  }

  test('have each type of query-core, which takes the same type arguments', () => {
    const { theirs, missing } = compare(({ declarations }) =>
      aritiesOf(declarations).map((count) => `<${count}>`),
    )
    expect(theirs).toContain('QueryObserverResult<2>')
    expect(missing).toEqual([])
  }, 60_000)

  test('have each public member of those, but for the undocumented option behavior', () => {
    const { theirs, missing } = compare(membersOf)
    expect(theirs).toEqual(expect.arrayContaining(['Query.isStale', 'focusManager.setFocused']))
    expect(missing.filter((member) => !member.endsWith('Options.behavior'))).toEqual([])
  }, 60_000)
})

/** Each member that a user of a type or a value can see, as `.name`. */
function membersOf(symbol: ts.Symbol, checker: ts.TypeChecker): string[] {
  const isType = symbol.flags & ts.SymbolFlags.Type
  const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol)
  const isHidden = (node: ts.Declaration) =>
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
    (!node.getSourceFile().isDeclarationFile && ts.isInternalDeclaration(node))
  return (
    (type.isUnion() ? type.types : [type])
      .flatMap((part) => part.getProperties())
      // The compiler's names for private fields and symbols differ from file to file.
      .filter(({ name, declarations }) => !/^(#|__@)/.test(name) && !declarations?.some(isHidden))
      .map(({ name }) => `.${name}`)
  )
}
