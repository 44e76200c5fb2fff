import { existsSync } from 'node:fs'
import { dirname, join, posix, relative, sep } from 'node:path'
import { globSync } from 'tinyglobby'
import { Document } from '../files/document.js'
import { Refusal } from '../refusal.js'

const MANIFEST = 'package.json'
const PNPM_SETTINGS = 'pnpm-workspace.yaml'

/** What one install covers: an application, or a workspace with all of its packages. */
export interface Project {
  root: string
  /** The manifest of the root, which is where overrides count. */
  top: Document
  /** That one, and those of the workspace's packages. */
  manifests: Document[]
  /** pnpm's settings. The file may not exist. */
  settings: Document
}

/** The project that `start` is in. */
export function findProject(start: string): Project {
  const [nearest, ...outer] = ancestorsOf(start).filter(
    (folder) => existsSync(join(folder, MANIFEST)) || existsSync(join(folder, PNPM_SETTINGS)),
  )
  if (!nearest) {
    throw new Refusal(
      `There is no ${MANIFEST} in ${start} or above it. Run this in an application.`,
    )
  }
  const workspace = outer.find((root) =>
    membersOf(root).includes(relative(root, join(nearest, MANIFEST)).replaceAll(sep, '/')),
  )
  const root = workspace ?? nearest
  if (!existsSync(join(root, MANIFEST))) {
    throw new Refusal(`The workspace has no ${MANIFEST} in ${root}. Make one that holds {}.`)
  }
  const top = new Document(root, MANIFEST)
  const members = membersOf(root).map((path) => new Document(root, path))
  return { root, top, manifests: [top, ...members], settings: new Document(root, PNPM_SETTINGS) }
}

export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))]
}

/** The manifests that the workspace at `root` names, if there is one. */
function membersOf(root: string): string[] {
  const manifest = new Document(root, MANIFEST)
  const globs =
    new Document(root, PNPM_SETTINGS).get('packages') ??
    manifest.get('workspaces', 'packages') ??
    manifest.get('workspaces')
  if (!Array.isArray(globs)) return []
  const patterns = globs.map((glob) => `${String(glob).replaceAll('\\', '/')}/${MANIFEST}`)
  return globSync(patterns, { cwd: root, ignore: '**/node_modules/**', expandDirectories: false })
    .filter((path) => path !== MANIFEST)
    .sort()
}

/** A `file:` specifier for a manifest, of a path that is given from the project's root. */
export function fileSpecifier(manifest: Document, path: string): string {
  return `file:./${posix.relative(posix.dirname(manifest.path), path)}`.replace(':./../', ':../')
}

export const SECTIONS = ['dependencies', 'optionalDependencies', 'devDependencies'] as const
export type Section = (typeof SECTIONS)[number]

/** The sections in which a manifest asks for a package to be installed. */
export function sectionsWith(manifest: Document, name: string): Section[] {
  return SECTIONS.filter((section) => name in manifest.table(section))
}

/** What a manifest asks for under that name, if anything. */
export function specifierIn(manifest: Document, name: string): string | undefined {
  const [section] = sectionsWith(manifest, name)
  if (!section) return undefined
  const specifier = manifest.get(section, name)
  if (typeof specifier === 'string') return specifier
  throw new Refusal(
    `${manifest.path} has ${JSON.stringify(specifier)} as the version of ${name}. Write a string.`,
  )
}
