import type { QueryKey } from '../types/index.js'
import { Groups } from './groups.js'
import { meaningOf } from './keys.js'
import { isObject } from './values.js'

/** More than any program's filters have, unless the names of their members are data. */
const MAX_SHAPES = 32

/** The way into a key, to one of its texts, numbers or booleans. */
type Path = string[]

/** Items by what their keys hold at certain paths. */
interface Index<T> {
  readonly paths: Path[]
  readonly groups: Groups<T>
}

/**
 * Finds items by values inside the objects and arrays of their keys, where a prefix tree can't look.
 * An object matches as a subset, so which values count is up to the pattern. Each shape of pattern
 * therefore gets an index of its own, when it is first used.
 */
export class KeyShapes<T> {
  readonly #indexes = new Map<string, Index<T>>()
  readonly #all: () => Iterable<T>
  readonly #keyOf: (item: T) => QueryKey

  constructor(all: () => Iterable<T>, keyOf: (item: T) => QueryKey) {
    this.#all = all
    this.#keyOf = keyOf
  }

  add(item: T): void {
    for (const index of this.#indexes.values()) this.#file(index, item)
  }

  delete(item: T): void {
    for (const { paths, groups } of this.#indexes.values()) {
      groups.delete(labelOf(this.#keyOf(item), paths), item)
    }
  }

  /** The items that may match `pattern`, in no particular order. */
  like(pattern: QueryKey): T[] {
    const paths = pathsOf(pattern, [])
    const shape = JSON.stringify(paths)
    let index = this.#indexes.get(shape)
    if (!index) {
      if (this.#indexes.size === MAX_SHAPES) this.#indexes.clear()
      this.#indexes.set(shape, (index = { paths, groups: new Groups() }))
      for (const item of this.#all()) this.#file(index, item)
    }
    return [...index.groups.get(labelOf(pattern, paths))]
  }

  #file({ paths, groups }: Index<T>, item: T): void {
    groups.add(labelOf(this.#keyOf(item), paths), item)
  }
}

/** `null` and `undefined` are left out, since they also match what is absent. */
function pathsOf(part: unknown, path: Path): Path[] {
  const value = meaningOf(part)
  if (!isObject(value)) return value === null || value === undefined ? [] : [path]
  return Object.keys(value).flatMap((name) => pathsOf(value[name], [...path, name]))
}

/** Two keys may get one label by chance, which only gives a search one more item to rule out. */
function labelOf(key: QueryKey, paths: Path[]): string {
  const values = paths.map((path) =>
    path.reduce<unknown>((part, name) => (isObject(part) ? meaningOf(part[name]) : null), key),
  )
  return values.map((value) => (isObject(value) ? null : value)).join()
}
