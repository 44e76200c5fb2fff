// Overrides give the stand-ins to the packages that depend on TanStack's themselves. Each package
// manager has its own place and spelling for them.
import { admits } from './coverage.js'
import type { Document } from './files/document.js'
import { isObject, type Path } from './files/format.js'
import type { Replaced } from './packages.js'
import type { Manager } from './project/manager.js'
import { fileSpecifier, type Project } from './project/project.js'
import { Refusal } from './refusal.js'
import { folderOf } from './stand-in.js'

type Table = [document: Document, path: Path]

/** Points the project's overrides at a stand-in. */
export function override(project: Project, manager: Manager, replaced: Replaced): void {
  const { name } = replaced
  // npm would read a path from the folder of each package that it overrides for. `$` means the
  // root's own dependency of that name.
  const value = manager.name === 'npm' ? `$${name}` : fileSpecifier(project.top, folderOf(replaced))
  const tables = tablesOf(project, manager)

  for (const [document, path] of tables) {
    for (const [keys, theirs] of overridesOf(name, document.table(...path))) {
      if (theirs === value) continue
      throw new Refusal(
        `${document.path} already overrides ${name}: "${[...path, ...keys].join(' > ')}" is ` +
          `${JSON.stringify(theirs)}. Remove that, and run this again.`,
      )
    }
  }
  const [document, path] = tables[0]
  // In npm an object overrides a package's own dependencies, and its "." the package.
  document.set([...path, name, ...(isObject(document.get(...path, name)) ? ['.'] : [])], value)
}

/** The tables that the manager reads, with the one to add to first. */
function tablesOf({ top, settings }: Project, { name, version }: Manager): [Table, ...Table[]] {
  const resolutions: Table = [top, ['resolutions']]
  if (name === 'npm') return [[top, ['overrides']]]
  if (name === 'yarn') return [resolutions]

  const inManifest: Table = [top, ['pnpm', 'overrides']]
  const inSettings: Table = [settings, ['overrides']]
  // pnpm reads its settings file from 10.5, and no longer reads the manifest from 11. In between,
  // a table in one place would hide that in the other.
  if (version && admits('>=11', version)) return [inSettings]
  if (version && admits('<10.5', version)) return [inManifest, resolutions]
  const usesManifest = top.get('pnpm', 'overrides') ?? top.get('resolutions')
  return usesManifest && !settings.get('overrides')
    ? [inManifest, resolutions]
    : [inSettings, inManifest, resolutions]
}

/** The overrides of a package in a table, at any depth and under any selector. */
function overridesOf(name: string, table: Record<string, unknown>): [Path, unknown][] {
  // The name comes last, after a parent (`a>name`, `**/name`) and before a range (`name@5`).
  const selector = new RegExp(`(^|[>/])${name}(@(?!.*(>\\s*[@a-z]|/)).*)?$`)
  return Object.entries(table).flatMap(([key, value]): [Path, unknown][] => {
    const own = isObject(value) ? value['.'] : value
    const nested = isObject(value) ? overridesOf(name, value) : []
    return [
      ...(own !== undefined && selector.test(key) ? [[[key], own] as [Path, unknown]] : []),
      ...nested.map(([keys, inner]): [Path, unknown] => [[key, ...keys], inner]),
    ]
  })
}
