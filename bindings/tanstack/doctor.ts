// Looks for the installs that fail without an error: two cores keep two caches and two sets of
// contexts, and a signal of one copy of the signals wakes no effect of the other.
import { existsSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { admits } from './coverage.js'
import { ownManifest } from './dependencies.js'
import { ADAPTERS, CORE, REPLACED, SIGNALS } from './packages.js'
import { findCopies, findCopy, type Copy } from './project/installed.js'
import { findManager, type Manager } from './project/manager.js'
import { specifierIn, type Project } from './project/project.js'
import { readRecord } from './record.js'
import { Refusal } from './refusal.js'

export interface Finding {
  problem: string
  copies: Copy[]
  remedy: string
}

interface Patient {
  project: Project
  manager: Manager['name']
  /** The names of the packages that `adopt` has replaced. */
  adopted: string[]
  copiesOf(name: string): Copy[]
}

export function examine(project: Project, chosenManager?: string): Finding[] {
  if (existsSync(join(project.root, '.pnp.cjs')) && !process.versions.pnp) {
    throw new Refusal('Only Yarn can see what it has installed here. Run `yarn sigquery doctor`.')
  }
  const record = readRecord(project)
  const copies = findCopies(project)
  const patient: Patient = {
    project,
    manager: findManager(project, chosenManager, record?.manager).name,
    adopted: record?.standIns ?? [],
    copiesOf: (name) => copies.filter((copy) => copy.name === name),
  }
  return [missing, realPackages, twins, oldSignals, otherFramework].flatMap((check) =>
    check(patient),
  )
}

function missing({ manager, adopted, copiesOf }: Patient): Finding[] {
  return ['sigquery', SIGNALS, ...adopted]
    .filter((name) => copiesOf(name).length === 0)
    .map((name) => ({
      problem: `${name} isn't installed.`,
      copies: [],
      remedy: `Run \`${manager} install\`${adopted.length > 0 ? '' : ', with it in package.json'}.`,
    }))
}

function realPackages({ manager, adopted, copiesOf }: Patient): Finding[] {
  return REPLACED.filter((each) => each === CORE || adopted.includes(each.name)).flatMap(
    ({ name }) => {
      const copies = copiesOf(name).filter((copy) => !copy.isStandIn)
      if (copies.length === 0) return []
      const remedy = adopted.includes(name)
        ? `Run \`${manager} install\`. If it stays, remove node_modules and the lock file first.`
        : `Run \`npx sigquery adopt\`, then \`${manager} install\`.`
      return { problem: `TanStack's own ${name} is installed beside sigquery.`, copies, remedy }
    },
  )
}

function twins({ manager, copiesOf }: Patient): Finding[] {
  const table = manager === 'yarn' ? 'resolutions' : 'overrides'
  return ['sigquery', SIGNALS].flatMap((name) => {
    const copies = copiesOf(name)
    if (copies.length < 2) return []
    const isSplitByPeers = name === 'sigquery' && new Set(copies.map((c) => c.version)).size === 1
    const remedy = isSplitByPeers
      ? 'Give these packages the same source of sigquery, and the same versions of their frameworks.'
      : `Run \`${manager} dedupe\`. If both stay, give ${name} one version under "${table}".`
    return { problem: `There are ${copies.length} copies of ${name}.`, copies, remedy }
  })
}

function oldSignals({ manager, copiesOf }: Patient): Finding[] {
  const range = String(ownManifest().get('peerDependencies', SIGNALS))
  const copies = copiesOf(SIGNALS).filter(
    ({ version, users }) => users.includes('sigquery') && !admits(range, version),
  )
  if (copies.length === 0) return []
  const remedy = `Run \`${manager} add ${SIGNALS}@${range}\`.`
  return [{ problem: `sigquery needs ${SIGNALS} ${range}.`, copies, remedy }]
}

/** In a workspace, a sigquery at the root may load the root's framework and not the package's. */
function otherFramework({ project, adopted }: Patient): Finding[] {
  return project.manifests.flatMap((manifest) =>
    ADAPTERS.flatMap(({ name, framework }) => {
      if (!framework || !adopted.includes(name) || !specifierIn(manifest, name)) return []
      const folder = dirname(join(project.root, manifest.path))
      const standIn = findCopy(name, folder)
      const sigquery = standIn && findCopy('sigquery', standIn.folder)
      const theirs = findCopy(framework.name, folder)
      const ours = sigquery && findCopy(framework.name, sigquery.folder)
      if (!theirs || !sigquery || ours?.folder === theirs.folder) return []
      return {
        problem: `sigquery doesn't load the ${framework.name} of ${manifest.path}.`,
        copies: ours ? [theirs, ours] : [theirs],
        remedy: `Use one version of ${framework.name} in the workspace, and add it to the root.`,
      }
    }),
  )
}

/** A finding as lines of text. */
export function describeFinding(root: string, { problem, copies, remedy }: Finding): string[] {
  const places = copies.map(({ version, folder, users }) => {
    const reason = users.length > 0 ? `, for ${[...new Set(users)].join(', ')}` : ''
    return `  ${version} in ${relative(root, folder)}${reason}`
  })
  return [problem, ...places, `  ${remedy}`]
}
