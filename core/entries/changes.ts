import { areEqual } from '../base/sharing.js'
import { isObject } from '../base/values.js'

const MAX_DEPTH = 100

/**
 * Whether `data` shows the change that led from `before` to `after`, whatever else is new in it.
 *
 * A server may apply a mutation, and serve the result, before it answers the mutation. Nothing in
 * the protocol says so, which leaves the data itself as the only evidence.
 */
export function showsChange(before: unknown, after: unknown, data: unknown): boolean {
  return !areEqual(before, after) && shows(before, after, data, 0)
}

function shows(before: unknown, after: unknown, data: unknown, depth: number): boolean {
  if (Object.is(before, after) || areEqual(after, data)) return true
  if (!isObject(before) || !isObject(after) || !isObject(data) || depth > MAX_DEPTH) return false
  if (Array.isArray(before) && Array.isArray(after) && Array.isArray(data)) {
    const added = without(after, before)
    const removed = without(before, after)
    const count = (list: unknown[], item: unknown): number => list.filter(isLike(item)).length
    const isThere = (item: unknown): boolean => {
      const old = removed.find(isLike(item))
      if (old === undefined) return count(data, item) >= count(after, item)
      return shows(old, item, data.find(isLike(item)), depth + 1)
    }
    const isGone = (item: unknown): boolean => count(data, item) <= count(after, item)
    if (added.length + removed.length > 0 && added.every(isThere) && removed.every(isGone)) {
      return true
    }
    if (before.length !== after.length) return false
  }
  const names = Object.keys({ ...before, ...after })
  return (
    names.length > 0 &&
    names.every((name) => shows(before[name], after[name], data[name], depth + 1))
  )
}

/** The items of `list` that remain when each item of `other` takes out one that is the same. */
function without(list: unknown[], other: unknown[]): unknown[] {
  const spare = new Map<unknown, number>()
  for (const item of other) spare.set(item, (spare.get(item) ?? 0) + 1)
  return list.filter((item) => {
    const left = spare.get(item)
    if (left) spare.set(item, left - 1)
    return !left
  })
}

/** Rows are alike by `id`, and other items by value. */
function isLike(item: unknown): (other: unknown) => boolean {
  const id = isObject(item) ? item.id : undefined
  return (other) => (id === undefined ? areEqual(item, other) : isObject(other) && other.id === id)
}
