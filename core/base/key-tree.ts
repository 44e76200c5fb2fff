import type { QueryKey } from '../types/index.js'
import { meaningOf } from './keys.js'
import { isObject } from './values.js'

/** Objects match as subsets, which no lookup can find, so they all share one branch. */
const ANY_OBJECT = {}

/**
 * A prefix tree of keys. It narrows a search to the items under a prefix; the caller still has to
 * match each of them, because the tree doesn't look inside objects.
 */
export class KeyTree<T> {
  readonly #parent: KeyTree<T> | undefined
  readonly #label: unknown
  #branches: Map<unknown, KeyTree<T>> | undefined
  // Most keys are alone on their node, and a set for each would outweigh the tree.
  #item: T | undefined
  #others: Set<T> | undefined

  constructor(parent?: KeyTree<T>, label?: unknown) {
    this.#parent = parent
    this.#label = label
  }

  /** Files `item` under `key`, and returns the node to `delete` it from. */
  add(key: QueryKey, item: T): KeyTree<T> {
    const node = key.reduce<KeyTree<T>>((parent, part) => parent.#grow(labelOf(part)), this)
    if (node.#item === undefined) node.#item = item
    else (node.#others ??= new Set()).add(item)
    return node
  }

  /** Takes `item` off this node, and prunes what that leaves empty. */
  delete(item: T): void {
    if (this.#item === item) this.#item = undefined
    else this.#others?.delete(item)
    this.#prune()
  }

  /** The items whose keys may start with `prefix`, in no particular order. */
  under(prefix: QueryKey, depth = 0, found: T[] = []): T[] {
    // A trailing `undefined` also matches a shorter key, so it narrows nothing.
    if (prefix[depth] !== undefined) {
      return this.#branches?.get(labelOf(prefix[depth]))?.under(prefix, depth + 1, found) ?? found
    }
    if (this.#item !== undefined) found.push(this.#item)
    this.#others?.forEach((item) => found.push(item))
    this.#branches?.forEach((branch) => branch.under(prefix, depth + 1, found))
    return found
  }

  #grow(label: unknown): KeyTree<T> {
    let branch = (this.#branches ??= new Map()).get(label)
    if (!branch) this.#branches.set(label, (branch = new KeyTree(this, label)))
    return branch
  }

  #prune(): void {
    const isEmpty = this.#item === undefined && !this.#others?.size && !this.#branches?.size
    if (!isEmpty || !this.#parent) return
    this.#parent.#branches?.delete(this.#label)
    this.#parent.#prune()
  }
}

function labelOf(part: unknown): unknown {
  const value = meaningOf(part)
  return isObject(value) ? ANY_OBJECT : value
}
