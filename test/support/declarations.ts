import ts from 'typescript'

/** Each way to use an export of a file: as a value, and as a type with each number of arguments. */
export function usesOf(program: ts.Program, file: string): string[] {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias
    const { flags, declarations = [] } = isAlias ? checker.getAliasedSymbol(exported) : exported
    const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)
    // The compiler can't read a Svelte component, of which only the name counts.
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

/** Each number of arguments that a type takes. */
export function aritiesOf(declarations: ts.Declaration[] = []): number[] {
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
