// Brings a store up to date in place. Solid's own `reconcile` would look at every row for one change,
// and lose the rows of a page that moves, since a page has no key.
import { isObject, isPlainObject } from '../../core/hosting/index.js'

type Branch = Record<string | number, unknown>

/** Data that goes deeper is taken for cyclic. */
const MAX_DEPTH = 200

const isBranch = (value: unknown): value is Branch =>
  Array.isArray(value) || (isObject(value) && isPlainObject(value))

/** Whether a store can hold a copy of `value`. Parts that it shares with `checked` are passed over. */
export function isTree(value: unknown, checked?: unknown, depth = 0): boolean {
  if (value === checked || !isBranch(value)) return true
  const before = isBranch(checked) ? checked : {}
  const isFinite = (name: string): boolean => isTree(value[name], before[name], depth + 1)
  return depth < MAX_DEPTH && Object.keys(value).every(isFinite)
}

/** A copy of the arrays and plain objects in `value`, for a store to change. */
export function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy)
  if (!isBranch(value)) return value
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, copy(member)]))
}

/**
 * Changes `draft`, which is a copy of `before`, into one of `after`. An object is kept while it has
 * the same `key`. What the cache has shared between the two isn't looked into.
 */
export function patch(draft: Branch, before: Branch, after: Branch, key: string): void {
  if (Array.isArray(after)) return patchList(draft, before as never, after, key)
  for (const name of Object.keys(before)) if (!Object.hasOwn(after, name)) delete draft[name]
  for (const [name, value] of Object.entries(after)) {
    const isKnown = Object.hasOwn(before, name)
    // Assigning to `__proto__` would change the draft's prototype.
    if ((isKnown && Object.is(before[name], value)) || name === '__proto__') continue
    if (isKnown && isSameThing(before[name], value, key) && !RESERVED.includes(name)) {
      patch(draft[name] as Branch, before[name] as Branch, value as Branch, key)
    } else draft[name] = copy(value)
  }
}

/** Members that a draft of Solid's doesn't lead into. */
const RESERVED = ['constructor', 'prototype']

function isSameThing(before: unknown, after: unknown, key: string): boolean {
  if (!isBranch(before) || !isBranch(after)) return false
  return Array.isArray(before) === Array.isArray(after) && Object.is(before[key], after[key])
}

function patchList(draft: Branch, before: unknown[], after: unknown[], key: string): void {
  const origins = originsOf(before, after, key)
  const isUntouched = (at: number): boolean => origins[at] === at && before[at] === after[at]
  // Taken before any is overwritten.
  const kept = origins.map((from, at) => (from < 0 || isUntouched(at) ? undefined : draft[from]))
  for (const [at, from] of origins.entries()) {
    if (isUntouched(at)) continue
    if (from !== at) draft[at] = from < 0 ? copy(after[at]) : kept[at]
    if (from >= 0 && before[from] !== after[at]) {
      patch(kept[at] as Branch, before[from] as Branch, after[at] as Branch, key)
    }
  }
  if (before.length !== after.length) draft.length = after.length
}

/** For each item, where it was before, or -1: the very same value, or else the next with its key. */
function originsOf(before: unknown[], after: unknown[], key: string): number[] {
  const origins = Array.from(after, (item, at) => (at in before && item === before[at] ? at : -1))
  const free = new Set([...before.keys()].filter((at) => origins[at] !== at))
  const pair = (mark: (item: Branch) => unknown): void => {
    const places = new Map<unknown, number[]>()
    for (const at of [...free].reverse()) {
      const item = before[at]
      if (!isBranch(item)) continue
      if (!places.get(mark(item))?.push(at)) places.set(mark(item), [at])
    }
    for (const [at, item] of after.entries()) {
      const from = origins[at]! < 0 && isBranch(item) ? places.get(mark(item))?.pop() : undefined
      if (from === undefined || !isSameThing(before[from], item, key)) continue
      origins[at] = from
      free.delete(from)
    }
  }
  pair((item) => item)
  pair((item) => item[key])
  return origins
}
