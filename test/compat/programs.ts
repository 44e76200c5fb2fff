// Makes the programs in programs/ into files for one adapter, and for TanStack's package or ours.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { root } from '../support/process.js'
import { adapters } from './adapters.js'

const folder = join(root, 'test/compat/programs')

/** The programs that are compiled for every adapter. They import from 'adapter'. */
const COMMON = ['queries', 'pages', 'lists', 'mutations', 'client']

const read = (name: string) => readFileSync(join(folder, `${name}.ts`), 'utf8')

/** The common programs give options as a function. These hooks take them as they are. */
const TAKE_OBJECTS = {
  angular: 'useIsMutating',
  react: 'use(?:Query|InfiniteQuery|Queries|Mutation|MutationState|IsMutating)',
  svelte: 'use(?:MutationState|IsMutating)',
  vue: 'use(?:Query|InfiniteQuery|Queries|Mutation|MutationState|IsMutating)',
}

type Side = 'theirs' | 'binding' | 'standIn'

function namesOf(adapter: string, side: Side): string[] {
  const clashing = [`${adapter}-stand-in`].filter((name) => existsSync(join(folder, `${name}.ts`)))
  // A stand-in exports the binding's hooks, so the common programs would learn nothing new of it.
  const common = side === 'standIn' ? [] : [...COMMON, `${adapter}-names`]
  return [...common, adapter, ...(side === 'binding' ? [] : clashing)]
}

/** The files of one adapter's programs, by their paths. */
export function programsFor(adapter: string, side: Side): [string, string][] {
  const { theirs, [side]: target } = adapters[adapter]
  const hooks = TAKE_OBJECTS[adapter]
  return namesOf(adapter, side).map((name) => {
    let text = read(name).replace("'adapter'", `'./${adapter}-names.${adapter}.${side}.js'`)
    if (hooks && COMMON.includes(name)) {
      text = text.replace(new RegExp(`(\\b${hooks}(?:<.*>)?\\(\\s*)\\(\\) =>`, 'g'), '$1')
    }
    if (target !== theirs) text = text.replace(new RegExp(`${theirs}[^']*`, 'g'), target)
    return [join(folder, `${name}.${adapter}.${side}.ts`), text]
  })
}

/** The errors of a file, each with its line. */
export function errorsOf(program: ts.Program, path: string): string[] {
  const file = program.getSourceFile(path)
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) =>
      `${path.slice(folder.length + 1)}:${file.getLineAndCharacterOfPosition(start).line + 1} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
  )
}
