import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { Refusal } from '../refusal.js'
import { readText } from './disk.js'
import { BadSyntax, isObject, type Format, type Path } from './format.js'
import { json } from './json.js'
import { yaml } from './yaml.js'

const BOM = '\uFEFF'

/** One change to a document. A missing value means that the member is absent. */
interface Edit {
  path: Path
  before?: unknown
  after?: unknown
}

/** What it takes to give a document back. Without an `original`, there was no file. */
export interface History {
  original?: string
  edits: Edit[]
}

/** A manifest or a settings file. It is edited in memory, and keeps its formatting. */
export class Document {
  /** From the project's root, with forward slashes. */
  readonly path: string
  readonly #format: Format
  readonly #onDisk: string | undefined
  #text: string | undefined
  #value: unknown
  #history: History

  constructor(root: string, path: string) {
    this.path = path
    this.#format = path.endsWith('.json') ? json : yaml
    this.#onDisk = readText(join(root, path))
    this.#load(this.#onDisk)
    this.#history = { original: this.#text, edits: [] }
  }

  /** What the file should hold. One that has the right values already stays as it is. */
  get text(): string | undefined {
    return this.#text !== undefined && this.#means(this.#onDisk) ? this.#onDisk : this.#text
  }

  /** The edits since it was read or reverted. */
  get history(): History {
    return this.#history
  }

  get(...path: Path): unknown {
    return path.reduce((value, key) => (isObject(value) ? value[key] : undefined), this.#value)
  }

  /** The object at `path`, or an empty one if there is nothing. */
  table(...path: Path): Record<string, unknown> {
    const value = this.get(...path) ?? {}
    if (isObject(value)) return value
    throw new Refusal(
      `${this.path} has ${JSON.stringify(value)} as "${path.join('.')}", which must be an object.`,
    )
  }

  /** Sets a value, or removes the member if it is undefined. */
  set(path: Path, after: unknown): void {
    const before = this.get(...path)
    if (before === after) return
    const parent = path.slice(0, -1)
    if (parent.length > 0 && !isObject(this.get(...parent))) this.set(parent, {})
    this.#history.edits.push({ path, before, after })
    this.#write(path, after)
  }

  /** Takes back the edits of an earlier run, and keeps what the user has changed since. */
  revert({ original, edits }: History): void {
    for (const { path, before, after } of edits.toReversed()) {
      if (isDeepStrictEqual(this.get(...path), after)) this.#write(path, before)
    }
    // An install may have sorted or reformatted the file, so the values decide and not the text.
    if (this.#means(original)) this.#load(original)
    this.#history = { original: this.#text, edits: [] }
  }

  #write(path: Path, value: unknown): void {
    const text = this.#text ?? ''
    const mark = text.startsWith(BOM) ? BOM : ''
    this.#load(mark + this.#format.set(text.slice(mark.length), path, value))
    // YAML has more ways to write a table than can be edited in place: an alias, for one.
    if (isDeepStrictEqual(this.get(...path), value)) return
    throw new Refusal(`"${path[0]}" in ${this.path} can't be edited. Write it as a plain table.`)
  }

  #load(text: string | undefined): void {
    this.#value = this.#parse(text)
    this.#text = text
  }

  #means(text: string | undefined): boolean {
    return isDeepStrictEqual(this.#parse(text), this.#value)
  }

  #parse(marked: string | undefined): unknown {
    if (marked === undefined) return {}
    const text = marked.startsWith(BOM) ? marked.slice(1) : marked
    try {
      const value = this.#format.parse(text)
      if (isObject(value)) return value
      throw new BadSyntax('an object expected', 0)
    } catch (error) {
      if (!(error instanceof BadSyntax)) throw error
      const lines = text.slice(0, error.offset).split('\n')
      const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`
      throw new Refusal(`${this.path} is broken at ${place}: ${error.message}. Mend it first.`)
    }
  }
}
