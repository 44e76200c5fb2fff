// Says what a plan changes, by comparing it with the disk.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Plan } from './adopt.js'
import { Document } from './files/document.js'
import { isObject, type Path } from './files/format.js'
import { LOCKS } from './lock.js'
import { REPLACED } from './packages.js'
import type { Project } from './project/project.js'
import { RECORD } from './record.js'
import { folderOf } from './stand-in.js'

/** A line for each stand-in, file and member that changes. Call it before the changes are made. */
export function describe(
  { root, manifests, settings }: Project,
  { changes, leftovers }: Plan,
): string[] {
  const lines: string[] = []
  const verbFor = (path: string) =>
    changes.has(path) && changes.get(path) === undefined
      ? 'remove'
      : existsSync(join(root, path))
        ? 'change'
        : 'add   '

  for (const replaced of REPLACED) {
    const folder = folderOf(replaced)
    if (![...changes.keys()].some((path) => path.startsWith(`${folder}/`))) continue
    lines.push(`${verbFor(`${folder}/package.json`)} ${folder}, a stand-in for ${replaced.name}`)
  }
  if (changes.has(RECORD)) lines.push(`${verbFor(RECORD)} ${RECORD}, the record for --undo`)

  for (const document of [...manifests, settings].filter(({ path }) => changes.has(path))) {
    lines.push(`${verbFor(document.path)} ${document.path}`)
    lines.push(...differences(new Document(root, document.path).get(), document.get(), []))
  }
  for (const path of LOCKS.filter((each) => changes.has(each))) {
    lines.push(`change ${path}, which no longer leads to those stand-ins`)
  }
  return [...lines, ...leftovers.map((path) => `remove ${path}, which Yarn would leave`)]
}

function differences(before: unknown, after: unknown, path: Path): string[] {
  if (isObject(before) || isObject(after)) {
    const [old, now] = [isObject(before) ? before : {}, isObject(after) ? after : {}]
    return Object.keys({ ...old, ...now }).flatMap((key) =>
      differences(old[key], now[key], [...path, key]),
    )
  }
  const [was, is] = [JSON.stringify(before), JSON.stringify(after)]
  if (was === is) return []
  const member = path.join(' > ')
  if (!is) return [`       - ${member}`]
  return [was ? `       ~ ${member}: ${is}, was ${was}` : `       + ${member}: ${is}`]
}
