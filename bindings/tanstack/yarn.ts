// What Yarn needs beyond the overrides.
import { existsSync, realpathSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { REPLACED, type Replaced } from './packages.js'
import { findCopies } from './project/installed.js'
import { sectionsWith, specifierIn, type Project } from './project/project.js'

/**
 * In a workspace Yarn makes a copy of sigquery for each package that names it by a path, and one for
 * each set of its peers. This has them share the root's. Call it once they depend on sigquery.
 */
export function shareSigquery({ top, manifests }: Project, replaced: Replaced[]): void {
  const users = manifests.filter((each) => each !== top && specifierIn(each, 'sigquery'))
  const [section] = sectionsWith(top, 'sigquery')
  if (users.length === 0 || !section) return

  const source = specifierIn(top, 'sigquery')
  if (source?.startsWith('file:') && !top.get('resolutions', 'sigquery')) {
    top.set(['resolutions', 'sigquery'], source)
  }
  for (const { framework } of replaced) {
    if (!framework || specifierIn(top, framework.name)) continue
    const range = users.map((each) => specifierIn(each, framework.name)).find(Boolean)
    top.set([section, framework.name], range)
  }
}

/** With this file, Yarn 1 takes an install for complete. */
const INTEGRITY = 'node_modules/.yarn-integrity'

/**
 * Yarn 1 leaves a nested package with a scope in place when it is no longer wanted, and Node goes on
 * loading it. These are the paths to delete, so that the next install has just these stand-ins.
 */
export function findLeftovers(project: Project, replaced: Replaced[]): string[] {
  if (!existsSync(join(project.root, INTEGRITY))) return []
  const folders = findCopies(project)
    .filter(({ name, isStandIn }) =>
      REPLACED.some((each) => each.name === name && isStandIn !== replaced.includes(each)),
    )
    .map(({ folder }) => relative(realpathSync(project.root), folder).replaceAll(sep, '/'))
    .filter((path) => !path.startsWith('../') && path.includes('/node_modules/'))
  return folders.length > 0 ? [INTEGRITY, ...folders] : []
}
