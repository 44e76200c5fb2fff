// What `adopt` did, kept beside the stand-ins. Each run first takes it back in memory, so the
// outcome depends on the project and the options, and not on the runs before.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Contents } from './files/disk.js'
import { Document, type History } from './files/document.js'
import { unlock } from './lock.js'
import { REPLACED, type Replaced } from './packages.js'
import type { Project } from './project/project.js'
import { Refusal } from './refusal.js'
import { FOLDER, folderOf, standInFiles } from './stand-in.js'

export const RECORD = `${FOLDER}/adopted.json`

export interface Adoption {
  /** The name of the package manager that it was made for. */
  manager: string
  standIns: string[]
  /** By the document's path. */
  histories: Record<string, History>
}

const documentsOf = ({ manifests, settings }: Project) => [...manifests, settings]

export function readRecord({ root }: Project): Adoption | undefined {
  const record = new Document(root, RECORD)
  if (record.text === undefined) return undefined
  const isWhole =
    Array.isArray(record.get('standIns')) &&
    Object.keys(record.table('histories')).every((path) =>
      Array.isArray(record.get('histories', path, 'edits')),
    )
  if (isWhole) return record.get() as Adoption
  throw new Refusal(`${RECORD} is not as adopt wrote it. Restore it, or remove it.`)
}

/** Gives the project's documents what they held before `earlier`. */
export function revert(project: Project, earlier: Adoption | undefined): void {
  for (const document of documentsOf(project)) {
    const history = earlier?.histories[document.path]
    if (history) document.revert(history)
  }
}

/** The record of the edits that the project's documents now have. */
export function recordText(
  project: Project,
  adoption: Omit<Adoption, 'histories'>,
  earlier: Adoption | undefined,
): string {
  const histories = documentsOf(project)
    .filter(({ history }) => history.edits.length > 0)
    .map(({ path, history }) => {
      // The same edits keep their record, whatever else has changed in the file.
      const old = earlier?.histories[path]
      const isSame = isDeepStrictEqual(old?.edits, JSON.parse(JSON.stringify(history.edits)))
      return [path, isSame ? old : history]
    })
  return `${JSON.stringify({ ...adoption, histories: Object.fromEntries(histories) }, null, 2)}\n`
}

/** Every file that `adopt` may write, as it should be with these stand-ins and this record. */
export function contentsOf(project: Project, standIns: Replaced[], record?: string): Contents {
  const removed = REPLACED.filter(
    (each) => !standIns.includes(each) && existsSync(join(project.root, folderOf(each))),
  )
  const contents = unlock(project.root, removed).set(RECORD, record)
  for (const replaced of REPLACED) {
    for (const [path, text] of standInFiles(replaced)) {
      contents.set(path, standIns.includes(replaced) ? text : undefined)
    }
  }
  for (const { path, text } of documentsOf(project)) contents.set(path, text)
  return contents
}
