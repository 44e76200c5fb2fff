// What is installed, found the way that Node finds it. A search of node_modules would also count
// the packages that pnpm keeps there after nothing uses them any more.
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import Module from 'node:module'
import { dirname, join } from 'node:path'
import { Refusal } from '../refusal.js'
import { ancestorsOf, type Project } from './project.js'

type Table = Record<string, unknown>

interface Manifest {
  name?: string
  version?: string
  sigquery?: { standIn?: boolean }
  dependencies?: Table
  optionalDependencies?: Table
  devDependencies?: Table
  peerDependencies?: Table
  peerDependenciesMeta?: Table
}

/** One copy of a package on the disk. */
export interface Copy {
  name: string
  version: string
  folder: string
  isStandIn: boolean
  /** The names of the packages that load this copy, and the paths of the project's manifests. */
  users: string[]
}

/** Every copy of every package that the project can load. */
export function findCopies({ root, manifests }: Project): Copy[] {
  const copies = new Map<string, Copy>()
  const queue = manifests.map(({ path }) => ({
    user: path,
    folder: realpathSync(dirname(join(root, path))),
  }))
  const own = new Set(queue.map(({ folder }) => folder))

  for (const { user, folder } of queue) {
    for (const needed of needsOf(readManifest(folder), own.has(folder))) {
      const found = findCopy(needed, folder)
      if (!found || own.has(found.folder)) continue
      if (!copies.has(found.folder)) {
        copies.set(found.folder, found)
        queue.push({ user: found.name, folder: found.folder })
      }
      copies.get(found.folder)!.users.push(user)
    }
  }
  return [...copies.values()]
}

/** The copy that an import of `name` gets in the folder `from`. */
export function findCopy(name: string, from: string): Copy | undefined {
  const folder = locate(name, from)
  if (!folder) return undefined
  const { name: realName = name, version = '0.0.0', sigquery } = readManifest(folder)
  return { name: realName, version, folder, isStandIn: sigquery?.standIn === true, users: [] }
}

function needsOf(manifest: Manifest, isOwn: boolean): string[] {
  return Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
    ...manifest.peerDependenciesMeta,
    ...(isOwn && manifest.devDependencies),
  })
}

function readManifest(folder: string): Manifest {
  const path = join(folder, 'package.json')
  try {
    // Trimming takes a byte order mark too.
    return JSON.parse(readFileSync(path, 'utf8').trim())
  } catch {
    throw new Refusal(`${path} can't be read. Remove node_modules, and install again.`)
  }
}

interface PlugAndPlay {
  resolveToUnqualified(name: string, from: string): string | null
}

/** Yarn adds this to Node where it installs with no node_modules. */
const { findPnpApi } = Module as { findPnpApi?: (from: string) => PlugAndPlay | null }

function locate(name: string, from: string): string | undefined {
  const yarn = findPnpApi?.(`${from}/`)
  if (yarn) {
    try {
      return yarn.resolveToUnqualified(`${name}/`, `${from}/`)?.replace(/[\\/]$/, '')
    } catch {
      // An optional peer that the project doesn't have.
      return undefined
    }
  }
  const found = ancestorsOf(from)
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(join(folder, 'package.json')))
  return found && realpathSync(found)
}
