// Points the manifests' dependencies at the stand-ins, and adds what those need beside them.
import { existsSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Document } from './files/document.js'
import { REPLACED, SIGNALS, type Replaced } from './packages.js'
import {
  ancestorsOf,
  fileSpecifier,
  SECTIONS,
  sectionsWith,
  specifierIn,
  type Project,
  type Section,
} from './project/project.js'
import { folderOf } from './stand-in.js'

/** The folder of the sigquery that is running. */
const home = ancestorsOf(dirname(fileURLToPath(import.meta.url))).find((folder) =>
  existsSync(join(folder, 'package.json')),
)!

export const ownManifest = () => new Document(home, 'package.json')

export function pointDependencies(project: Project, replaced: Replaced[]): void {
  const sigqueryFor = sigquerySource(project)
  const signals =
    project.manifests.map((each) => specifierIn(each, SIGNALS)).find(Boolean) ??
    String(ownManifest().get('peerDependencies', SIGNALS))
  const users = project.manifests.filter((each) => sectionsUsing([each]).length > 0)

  for (const manifest of new Set([project.top, ...users])) {
    // The root has every stand-in: npm's overrides refer to its dependencies, and a stand-in that
    // is linked finds sigquery from there.
    const isTop = manifest === project.top
    const sections = sectionsUsing(isTop ? users : [manifest])
    const isForDevelopment = sections.join() === 'devDependencies'
    const section = isForDevelopment ? 'devDependencies' : 'dependencies'

    for (const each of replaced) {
      const specifier = fileSpecifier(manifest, folderOf(each))
      const present = sectionsWith(manifest, each.name)
      if (present.length === 0 && !isTop) continue
      for (const place of present.length > 0 ? present : [section]) {
        manifest.set([place, each.name], specifier)
      }
      for (const [name, range] of Object.entries(each.companions ?? {})) {
        if (!specifierIn(manifest, name)) manifest.set([section, name], range)
      }
    }
    provide(manifest, section, SIGNALS, signals)
    provide(manifest, section, 'sigquery', sigqueryFor(manifest))
  }
}

/** The sections in which any of the manifests has TanStack Query or one of its plug-ins. */
function sectionsUsing(manifests: Document[]): Section[] {
  const isOfTanStack = (name: string) =>
    REPLACED.some((each) => each.name === name) || /^@tanstack\/.*(persist|query-db)/.test(name)
  return SECTIONS.filter((section) =>
    manifests.some((manifest) => Object.keys(manifest.table(section)).some(isOfTanStack)),
  )
}

/** Sees that a package is installed whenever `section` is. One that is there keeps its version. */
function provide(manifest: Document, section: Section, name: string, fallback: string): void {
  const present = sectionsWith(manifest, name)
  if (present.some((each) => each === section || each !== 'devDependencies')) return
  manifest.set([section, name], specifierIn(manifest, name) ?? fallback)
  if (present.length > 0) manifest.set(['devDependencies', name], undefined)
}

/**
 * How a manifest should ask for sigquery: as the project already does, or else as `npx` did for
 * this run. Two sources would be installed as two copies.
 */
function sigquerySource({ root, manifests }: Project): (manifest: Document) => string {
  const places = manifests.map((manifest) => ({ base: root, manifest }))
  if (basename(dirname(home)) === 'node_modules') {
    const base = join(home, '../..')
    places.push({ base, manifest: new Document(base, 'package.json') })
  }

  for (const { base, manifest } of places) {
    const specifier = specifierIn(manifest, 'sigquery')
    if (!specifier) continue
    const path = /^(?:file:|(?=\.))(.*)/.exec(specifier)?.[1]
    if (!path || isAbsolute(path)) return () => specifier
    const fromRoot = relative(root, join(base, dirname(manifest.path), path)).replaceAll(sep, '/')
    return (other) => fileSpecifier(other, fromRoot)
  }
  return () => `^${ownManifest().get('version')}`
}
