// A name that has been released is a promise. New ones are recorded with `vitest --update`.
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { root } from '../support/process.js'

const sources = new Map(
  Object.entries(manifest.exports).flatMap(([path, target]) =>
    typeof target === 'string'
      ? []
      : [[path.replace('.', 'sigquery'), join(root, target.types.replace(/dist\/|\.d/g, ''))]],
  ),
)
const program = ts.createProgram([...sources.values()], {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
})
const checker = program.getTypeChecker()

/** Each name of an entry, with what it stands for. */
function exportsOf(entry: string) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(sources.get(entry)))
  return new Map(
    checker
      .getExportsOfModule(module)
      .map((symbol) => [
        symbol.name,
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      ]),
  )
}

/** The lines of an entry's snapshot. The core's names stand once, in its own. */
function listing(entry: string): string[] {
  const own = exportsOf(entry)
  const core = exportsOf('sigquery')
  const hasCore = entry !== 'sigquery' && [...core.keys()].every((name) => own.has(name))
  const lines = [...own]
    .filter(([name, symbol]) => !hasCore || core.get(name) !== symbol)
    .map(([name, { flags }]) => (flags & ts.SymbolFlags.Value ? name : `type ${name}`))
  return [...(hasCore ? ['* from sigquery'] : []), ...lines.sort()]
}

const isOurs = (node: ts.Node) => !node.getSourceFile().fileName.includes('node_modules')

function isPublic(member: ts.Symbol) {
  const [node] = member.declarations ?? []
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier
  return (
    node &&
    isOurs(node) &&
    !member.name.startsWith('#') &&
    !(ts.getCombinedModifierFlags(node) & hidden) &&
    !member.getJsDocTags().some((tag) => tag.name === 'internal')
  )
}

// The names of a stand-in are its binding's and TanStack's, which test/tanstack holds it to.
const ownEntries = [...sources.keys()].filter((entry) => !entry.startsWith('sigquery/compat/'))

test.each(ownEntries)('%s exports the names that were released', async (entry) => {
  const file = `exports/${entry.replaceAll('/', '-')}.txt`
  await expect(`${listing(entry).join('\n')}\n`).toMatchFileSnapshot(file)
})

test.each([...sources.keys()])(
  '%s documents its names, and the members of its classes',
  (entry) => {
    const symbols = [...exportsOf(entry)].flatMap(([name, symbol]) => {
      const isClass = symbol.flags & ts.SymbolFlags.Class
      const members = isClass ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : []
      return [
        [name, symbol],
        ...members.filter(isPublic).map((each) => [`${name}.${each.name}`, each]),
      ]
    })
    const bare = symbols.filter(
      ([, symbol]) =>
        // A Svelte component has no declaration that TypeScript can read.
        symbol.declarations?.some(isOurs) &&
        symbol.getDocumentationComment(checker).length + symbol.getJsDocTags().length === 0,
    )
    expect(bare.map(([name]) => name)).toEqual([])
  },
)
