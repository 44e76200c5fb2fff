import { join } from 'node:path'
import { readText, type Contents } from './files/disk.js'
import { Document } from './files/document.js'
import type { Replaced } from './packages.js'
import { folderOf } from './stand-in.js'

export const NPM_LOCKS = ['package-lock.json', 'npm-shrinkwrap.json']

/**
 * npm's lock files without these stand-ins. npm keeps a link whose locked version satisfies the
 * manifest, even when its folder is gone, and so would never install the real package again.
 */
export function unlock(root: string, removed: Replaced[]): Contents {
  const folders = removed.map(folderOf)
  const paths = NPM_LOCKS.filter((path) =>
    folders.some((folder) => readText(join(root, path))?.includes(folder)),
  )
  return new Map(
    paths.map((path) => {
      const lock = new Document(root, path)
      for (const key of Object.keys(lock.table('packages'))) {
        const places = [key, lock.get('packages', key, 'resolved')]
        if (folders.some((folder) => places.includes(folder)))
          lock.set(['packages', key], undefined)
      }
      return [path, lock.text]
    }),
  )
}
