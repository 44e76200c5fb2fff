// A stand-in has the name of one of TanStack's packages, and only re-exports sigquery. So updating
// sigquery updates what it does, and there is no need to write it again.
import type { Replaced } from './packages.js'

/** The folder of the stand-ins, in the project's root. */
export const FOLDER = '.sigquery'

/** Where a stand-in is, from the project's root. */
export const folderOf = ({ name }: Replaced) => `${FOLDER}/${name.replace('@tanstack/', '')}`

/** A stand-in's files, by their path from the project's root. */
export function standInFiles(replaced: Replaced): Map<string, string> {
  const files = new Map<string, string>()
  const add = (name: string, text: string) => files.set(`${folderOf(replaced)}/${name}`, text)
  const exports: Record<string, object | string> = {}

  for (const [path, target] of Object.entries(replaced.entries)) {
    const file = path === '.' ? 'index' : path.slice(2).replaceAll('/', '-')
    add(`${file}.js`, `export * from '${target}'\n`)
    add(`${file}.d.ts`, `export * from '${target}'\n`)
    exports[path] = {
      types: `./${file}.d.ts`,
      // By this condition Svelte's plugin knows to compile a package, not to leave it to Node.
      ...(replaced.framework?.name === 'svelte' && { svelte: `./${file}.js` }),
      default: `./${file}.js`,
    }
  }

  const manifest = {
    name: replaced.name,
    version: replaced.version,
    description: 'A stand-in that re-exports sigquery. `sigquery adopt` wrote it.',
    private: true,
    type: 'module',
    sideEffects: false,
    main: './index.js',
    types: './index.d.ts',
    exports: { ...exports, './package.json': './package.json' },
    // As a peer it gets the application's own sigquery, and as an optional one never a second.
    peerDependencies: { sigquery: '*' },
    peerDependenciesMeta: { sigquery: { optional: true } },
    sigquery: { standIn: true },
  }
  add('package.json', `${JSON.stringify(manifest, null, 2)}\n`)
  return files
}
