// The two commands that change a project. Each works out all of its changes before it makes one.
import { checkCoverage } from './coverage.js'
import { pointDependencies } from './dependencies.js'
import { changesTo, type Contents } from './files/disk.js'
import { override } from './overrides.js'
import { ADAPTERS, CORE, REPLACED } from './packages.js'
import { findCopies } from './project/installed.js'
import { findManager, type Manager } from './project/manager.js'
import { sectionsWith, specifierIn, type Project } from './project/project.js'
import { contentsOf, readRecord, RECORD, recordText, revert } from './record.js'
import { Refusal } from './refusal.js'
import { folderOf } from './stand-in.js'
import { findLeftovers, shareSigquery } from './yarn.js'

export interface Options {
  /** Leaves TanStack's adapters, and replaces the core beneath them. */
  core?: boolean
  /** The package manager, where the project's files don't settle it. */
  manager?: string
}

export interface Plan {
  manager: Manager
  changes: Contents
  /** What to delete in node_modules, because the next install would not. */
  leftovers: string[]
}

export function planAdoption(project: Project, options: Options): Plan {
  const earlier = readRecord(project)
  const manager = findManager(project, options.manager, earlier?.manager)
  revert(project, earlier)

  const copies = findCopies(project)
  const found = REPLACED.filter(
    ({ name }) =>
      project.manifests.some((manifest) => specifierIn(manifest, name) !== undefined) ||
      copies.some((copy) => copy.name === name) ||
      // One that only another package asks for is out of sight until the next install.
      earlier?.standIns.includes(name),
  )
  const adapters = options.core ? [] : ADAPTERS.filter((each) => found.includes(each))
  const replaced = [CORE, ...adapters]
  checkCoverage(project, copies, replaced)
  if (found.length === 0) {
    throw new Refusal(
      `Found no package of TanStack Query in ${project.root}. If another package brings one, ` +
        'install first.',
    )
  }

  pointDependencies(project, replaced)
  for (const each of replaced) override(project, manager, each)
  if (manager.name === 'yarn') shareSigquery(project, replaced)
  const adoption = { manager: manager.name, standIns: replaced.map(({ name }) => name) }
  const record = recordText(project, adoption, earlier)
  const changes = changesTo(project.root, contentsOf(project, replaced, record))
  return { manager, changes, leftovers: findLeftovers(project, replaced) }
}

export function planUndo(project: Project, options: Options): Plan {
  const earlier = readRecord(project)
  const manager = findManager(project, options.manager, earlier?.manager)
  revert(project, earlier)

  // Such a dependency was written by hand since, or its record is lost.
  for (const manifest of project.manifests) {
    for (const replaced of REPLACED) {
      const { name } = replaced
      if (!specifierIn(manifest, name)?.endsWith(folderOf(replaced))) continue
      throw new Refusal(
        `${manifest.path} points ${name} at its stand-in, and ${RECORD} doesn't say what it was ` +
          `before. Give it a version in "${sectionsWith(manifest, name)[0]}", remove any override ` +
          'of it that remains, and run this again.',
      )
    }
  }
  const changes = changesTo(project.root, contentsOf(project, []))
  return { manager, changes, leftovers: findLeftovers(project, []) }
}
