// The next install mends a lock file by itself, except where a stand-in has been removed.
import { join } from 'node:path'
import { readText, type Contents } from './files/disk.js'
import { Document } from './files/document.js'
import type { Replaced } from './packages.js'
import { folderOf } from './stand-in.js'

export const LOCKS = ['package-lock.json', 'npm-shrinkwrap.json', 'pnpm-lock.yaml', 'yarn.lock']

/** The lock files that name one of these stand-ins, as they are without it. */
export function unlock(root: string, removed: Replaced[]): Contents {
  const contents: Contents = new Map()
  const folders = removed.map(folderOf)
  for (const path of folders.length > 0 ? LOCKS : []) {
    const text = readText(join(root, path))
    if (!text || !folders.some((folder) => text.includes(folder))) continue
    if (path === 'yarn.lock') contents.set(path, withoutEntries(text, folders))
    else if (path === 'pnpm-lock.yaml') contents.set(path, withoutEdges(text, removed))
    else contents.set(path, withoutLinks(new Document(root, path), folders))
  }
  return contents
}

/** Yarn 1 puts the ranges that it overrode in a stand-in's entry, and would go on using that. */
function withoutEntries(text: string, folders: string[]): string {
  return text.replace(/^(".*):\r?\n(?: .*\r?\n)*(?:\r?\n)?/gm, (entry, heading: string) =>
    folders.some((folder) => heading.includes(folder)) ? '' : entry,
  )
}

/** npm keeps a link whose locked version satisfies the manifest, even when its folder is gone. */
function withoutLinks(lock: Document, folders: string[]): string | undefined {
  for (const key of Object.keys(lock.table('packages'))) {
    const places = [key, lock.get('packages', key, 'resolved')]
    if (folders.some((folder) => places.includes(folder))) lock.set(['packages', key], undefined)
  }
  return lock.text
}

/** pnpm 12 rejects a lock file in which a package depends on a folder that no override names. */
function withoutEdges(text: string, removed: Replaced[]): string {
  const edges = removed.map((each) => `      '${each.name}': file:${folderOf(each)}`)
  const lines = text.split('\n')
  return lines.filter((line) => !edges.some((edge) => line.startsWith(edge))).join('\n')
}
