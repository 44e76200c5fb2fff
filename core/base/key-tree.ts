import type { QueryKey } from '../types/index.js'
import { isLabel, meaningOf } from './keys.js'
import { isObject } from './values.js'

/** Objects match as subsets, so they all share one branch. `KeyShapes` looks inside them. */
const ANY_OBJECT = {}

/** Something in a tree. It is on the branch `label` of `node`, which adding it sets. */
export interface Leaf {
  node: KeyTree<this> | undefined
  label: unknown
}

/**
 * A prefix tree of keys. It narrows a search to the items under a prefix; the caller still has to
 * match each of them, because the tree doesn't look inside objects.
 */
export class KeyTree<T extends Leaf> {
  readonly #parent: KeyTree<T> | undefined
  readonly #label: unknown
  /** Most items are alone on their branch, and stand there without a node of their own. */
  readonly #branches = new Map<unknown, KeyTree<T> | T>()
  #items: Set<T> | undefined

  constructor(parent?: KeyTree<T>, label?: unknown) {
    this.#parent = parent
    this.#label = label
  }

  /** Files `item` under `key`. */
  add(key: QueryKey, item: T, depth = 0): void {
    const label = labelOf(key[depth])
    if (depth < key.length - 1) return this.#grow(label).add(key, item, depth + 1)
    if (this.#branches.has(label)) (this.#grow(label).#items ??= new Set()).add(item)
    else this.#branches.set(label, item)
    item.node = this
    item.label = label
  }

  /** Takes `item` off the branch `label`, and prunes what that leaves empty. */
  delete(label: unknown, item?: T): void {
    const branch = this.#branches.get(label)
    if (branch instanceof KeyTree) {
      branch.#items?.delete(item!)
      if (branch.#items?.size || branch.#branches.size > 0) return
    }
    this.#branches.delete(label)
    this.#parent?.delete(this.#label)
  }

  /** The item whose key is `key`, where the labels alone prove that. It needs no hash. */
  find(key: QueryKey, depth = 0): T | undefined {
    const part = key[depth]
    if (!isLabel(part)) return undefined
    const branch = this.#branches.get(part)
    if (branch instanceof KeyTree) return branch.find(key, depth + 1)
    return depth === key.length - 1 ? branch : undefined
  }

  /** The items whose keys may start with `prefix`, in no particular order. */
  under(prefix: QueryKey, depth = 0, found: T[] = []): T[] {
    const visit = (branch: KeyTree<T> | T | undefined): void => {
      if (branch instanceof KeyTree) branch.under(prefix, depth + 1, found)
      else if (branch !== undefined) found.push(branch)
    }
    const label = labelOf(prefix[depth])
    // It may stand for `undefined`, which also matches a shorter key, so it narrows nothing.
    if (label === null) {
      this.#items?.forEach(visit)
      this.#branches.forEach(visit)
    } else {
      visit(this.#branches.get(label))
    }
    return found
  }

  #grow(label: unknown): KeyTree<T> {
    const branch = this.#branches.get(label)
    if (branch instanceof KeyTree) return branch
    const node = new KeyTree(this, label)
    if (branch !== undefined) node.#items = new Set([branch])
    this.#branches.set(label, node)
    return node
  }
}

function labelOf(part: unknown): unknown {
  const value = meaningOf(part, true)
  return isObject(value) ? ANY_OBJECT : value
}
