// Whether the stand-ins can do the work of the versions that a project has.
import { dirname, join } from 'node:path'
import semver from 'semver'
import type { Document } from './files/document.js'
import { CORE, REPLACED, type Replaced } from './packages.js'
import { findCopy, type Copy } from './project/installed.js'
import { specifierIn, type Project } from './project/project.js'
import { Refusal } from './refusal.js'

/** The names of the packages before version 4. */
const FORMER_NAMES = ['react-query', 'vue-query', '@sveltestack/svelte-query']

const CORE_ALONE = 'or keep the adapter and replace the core alone, with --core'

/** A version or a range, and where it was found. */
type Sighting = [version: string, place: string]

/** Throws unless each of `replaced` covers all that the project asks for and has installed. */
export function checkCoverage(project: Project, copies: Copy[], replaced: Replaced[]): void {
  for (const name of FORMER_NAMES) {
    for (const sighting of declared(project, name)) refuse(name, sighting, CORE.covers)
  }
  for (const each of REPLACED) {
    const { name } = each
    const installed = copies
      .filter((copy) => copy.name === name && !copy.isStandIn)
      .map((copy): Sighting => [copy.version, `installed for ${copy.users[0]}`])
    const isReplaced = replaced.includes(each)
    const covers = isReplaced ? each.covers : each.keeps!

    for (const sighting of [...declared(project, name), ...installed]) {
      const [version] = sighting
      if (admits(covers, version)) continue
      refuse(name, sighting, covers, each.keeps !== undefined && admits(each.keeps, version))
    }
    if (isReplaced) checkFramework(project, each)
  }
}

function refuse(name: string, [version, place]: Sighting, covers: string, coreWouldDo = false) {
  const isAhead = semver.gtr(semver.minVersion(version) ?? '0.0.0', covers)
  const remedy = isAhead ? 'Update sigquery, or go back to one of those' : 'Move to one of those'
  throw new Refusal(
    `${name} ${version} (${place}) isn't covered. This works with TanStack Query ` +
      `${covers.replace('-', 'to')}. ${remedy}${coreWouldDo ? `, ${CORE_ALONE}` : ''}.`,
  )
}

function checkFramework(project: Project, { name, framework }: Replaced): void {
  if (!framework) return
  for (const manifest of project.manifests.filter((each) => specifierIn(each, name))) {
    const version =
      findCopy(framework.name, dirname(join(project.root, manifest.path)))?.version ??
      rangeIn(project, manifest, framework.name)
    if (!version || admits(framework.range, version)) continue
    throw new Refusal(
      `${manifest.path} has ${framework.name} ${version}, and the stand-in for ${name} needs ` +
        `${framework.range}. Move to that, ${CORE_ALONE}.`,
    )
  }
}

function declared(project: Project, name: string): Sighting[] {
  return project.manifests.flatMap((manifest): Sighting[] => {
    const range = rangeIn(project, manifest, name)
    return range ? [[range, `in ${manifest.path}`]] : []
  })
}

/** The range that a manifest asks for. A tag, a path or a URL has none. */
function rangeIn({ settings }: Project, manifest: Document, name: string): string | undefined {
  const specifier = specifierIn(manifest, name)
  const catalog = specifier && /^catalog:(.*)/.exec(specifier)
  const written = catalog
    ? (settings.get('catalogs', catalog[1] || 'default', name) ?? settings.get('catalog', name))
    : specifier
  const range = String(written).replace(/^npm:(.+@)?/, '')
  return semver.validRange(range) ? range : undefined
}

/** Whether a version, or some version of a range, is in `range`. Prereleases count as releases. */
export function admits(range: string, version: string): boolean {
  return semver.intersects(range, semver.valid(version)?.replace(/-.*/, '') ?? version)
}
