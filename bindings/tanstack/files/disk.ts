import { isUtf8 } from 'node:buffer'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { Refusal } from '../refusal.js'

/** What files are to hold, by their path from the project's root. Undefined means no file. */
export type Contents = Map<string, string | undefined>

/** A file's text with its byte order mark, or undefined if there is no such file. */
export function readText(path: string): string | undefined {
  if (!fs.existsSync(path)) return undefined
  const bytes = fs.readFileSync(path)
  // Other bytes would not survive being read and written back.
  if (isUtf8(bytes) && !bytes.includes(0)) return bytes.toString()
  throw new Refusal(`${path} is not in UTF-8. Save it in that encoding.`)
}

/** Those of `contents` that differ from what the disk holds. */
export function changesTo(root: string, contents: Contents): Contents {
  return new Map([...contents].filter(([path, text]) => readText(join(root, path)) !== text))
}

/** Makes all of the changes, or none. */
export function commit(root: string, changes: Contents): void {
  const done: [file: string, before: string | undefined][] = []
  try {
    for (const [path, text] of changes) {
      const file = join(root, path)
      const before = readText(file)
      write(file, text)
      done.unshift([file, before])
    }
  } catch (error) {
    for (const [file, before] of done) write(file, before)
    throw error
  }
}

function write(file: string, text: string | undefined): void {
  if (text !== undefined) {
    fs.mkdirSync(dirname(file), { recursive: true })
    return fs.writeFileSync(file, text)
  }
  fs.rmSync(file)
  for (let folder = dirname(file); fs.readdirSync(folder).length === 0; folder = dirname(folder)) {
    fs.rmdirSync(folder)
  }
}
