// @vitest-environment node
import { createRequire } from 'node:module'
import * as compat from 'sigquery/compat'
import ts from 'typescript'
import { expect, test } from 'vitest'

// Node's own `require` knows nothing of the alias.
const require = createRequire(import.meta.url)

test('sigquery/compat has a value of the same kind for each of query-core', () => {
  const kinds = (module: object) =>
    Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]))
  const theirs = kinds(require('@tanstack/query-core'))
  expect(theirs).toHaveProperty('QueryClient')
  expect(kinds(compat)).toMatchObject(theirs)
})

test('sigquery/compat has each type of query-core, and takes the same type arguments', () => {
  const files = [
    require.resolve('@tanstack/query-core').replace(/\.cjs$/, '.d.ts'),
    require.resolve('../../core/compat.ts'),
  ]
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  })
  const [theirs, ours] = files.map((file) => exportedTypes(program, file))
  expect(theirs).toContain('QueryObserverResult<2>')
  expect(theirs!.filter((type) => !ours!.includes(type))).toEqual([])
}, 60_000)

/** Each type that `file` exports, once for each number of arguments that it takes: `Name<2>`. */
function exportedTypes(program: ts.Program, file: string): string[] {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!
  const types: string[] = []
  for (const exported of checker.getExportsOfModule(module)) {
    const isAlias = exported.flags & ts.SymbolFlags.Alias
    const declaration = (
      isAlias ? checker.getAliasedSymbol(exported) : exported
    ).declarations?.find(
      (node) =>
        ts.isTypeAliasDeclaration(node) ||
        ts.isInterfaceDeclaration(node) ||
        ts.isClassDeclaration(node),
    )
    if (!declaration) continue
    const parameters = declaration.typeParameters ?? []
    const required = parameters.filter((parameter) => !parameter.default).length
    for (let count = required; count <= parameters.length; count++) {
      types.push(`${exported.name}<${count}>`)
    }
  }
  return types
}
