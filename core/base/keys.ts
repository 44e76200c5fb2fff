import type { QueryKey } from '../types/index.js'
import { mistake } from './faults.js'
import { isObject, isPlainDate, isPlainObject } from './values.js'

const MAX_DEPTH = 100

/**
 * The identity of a key. For plain JSON it is that JSON, with the members of each object sorted.
 * `bigint`, `Date`, `Map` and `Set` count by value.
 *
 * @example
 * hashKey(['todos', { page: 1, done: true }]) // '["todos",{"done":true,"page":1}]'
 */
export function hashKey(key: QueryKey): string {
  return checkKey(key).every(isLabel) ? JSON.stringify(key) : print(key)
}

/** Whether a part of a key is a text or a number, as most are. Such a part stands for itself. */
export function isLabel(part: unknown): boolean {
  return typeof part === 'string' || Number.isFinite(part)
}

/** Refuses a key that is no array. */
export function checkKey<T>(key: T, name = 'queryKey'): T {
  if (!Array.isArray(key)) throw mistake(name, key, "Pass an array, such as ['todos', 1].")
  return key
}

/**
 * Whether `key` falls under `pattern`. At every depth, an array in the pattern matches as a prefix
 * and an object as a subset.
 *
 * @example
 * partialMatchKey(['todos', { page: 1, done: true }], ['todos', { done: true }]) // true
 */
export function partialMatchKey(key: QueryKey, pattern: QueryKey): boolean {
  return matches(key, pattern, 0)
}

/**
 * What a part of a key stands for, which is what it hashes as. A `Date` or a `URL` stands for its
 * JSON text. What JSON can't hold is `null` in an array, and absent from an object.
 */
export function meaningOf(part: unknown, isInArray = false): unknown {
  const value = isObject(part) && typeof part.toJSON === 'function' ? part.toJSON() : part
  if (typeof value === 'number') return Number.isFinite(value) ? value : null
  const isAbsent = value === undefined || typeof value === 'function' || typeof value === 'symbol'
  if (!isAbsent) return value
  return isInArray ? null : undefined
}

/** A copy of a key that has been hashed, which no later change to the original reaches. */
export function copyOfKey<T>(part: T): T
export function copyOfKey(part: unknown): unknown {
  if (!isObject(part)) return part
  if (Array.isArray(part)) return part.map(copyOfKey)
  if (part instanceof Set) return new Set(copyOfKey([...part]))
  if (part instanceof Map) return new Map(copyOfKey([...part]))
  if (isPlainDate(part)) return new Date(part)
  // Other instances may have private members, and `toJSON` may hide a cycle.
  if (!isPlainObject(part) || typeof part.toJSON === 'function') return part
  return Object.fromEntries(Object.entries(part).map(copyOfKey))
}

function matches(part: unknown, patternPart: unknown, depth: number, isInArray = false): boolean {
  if (part === patternPart) return true
  const value = meaningOf(part, isInArray)
  const pattern = meaningOf(patternPart, isInArray)
  if (!isObject(value) || !isObject(pattern)) return value === pattern
  if (isCollection(value) || isCollection(pattern)) return print(value) === print(pattern)
  const inner = descend(pattern, depth)
  for (const name of Object.keys(pattern)) {
    const isItem = Array.isArray(value) && +name < value.length
    const member = Object.hasOwn(value, name) ? value[name] : undefined
    if (!matches(member, pattern[name], inner, isItem)) return false
  }
  return true
}

function isCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return value instanceof Map || value instanceof Set
}

function descend(value: unknown, depth: number): number {
  if (depth < MAX_DEPTH) return depth + 1
  throw mistake(
    'part of a queryKey or mutationKey',
    value,
    `It is cyclic or nests past ${MAX_DEPTH} levels. Use an id in its place.`,
  )
}

function print(part: unknown, depth = 0): string {
  return JSON.stringify(canonical(part, depth))
}

/** A copy of `part` that JSON can hold, and that is the same for all parts of one meaning. */
function canonical(part: unknown, depth: number): unknown {
  const value = meaningOf(part)
  // `type` before `of` is out of order, so no object of the application's can look like these.
  if (typeof value === 'bigint') return { type: 'bigint', of: `${value}` }
  if (!isObject(value)) return value

  const inner = descend(value, depth)
  if (Array.isArray(value)) return value.map((item) => canonical(item, inner))
  if (isCollection(value)) {
    const items = Array.from<unknown, string>(value, (item) => print(item, inner) ?? 'null').sort()
    return { type: value instanceof Map ? 'Map' : 'Set', of: items.map((item) => JSON.parse(item)) }
  }
  // Only an object without a prototype takes `__proto__` as a member, and it is slower to fill.
  const copy: Record<string, unknown> = Object.hasOwn(value, '__proto__') ? Object.create(null) : {}
  for (const name of sortedNames(value)) copy[name] = canonical(value[name], inner)
  return copy
}

/** A key's object has few members. Inserting each makes a lookup a tenth faster than `sort` does. */
function sortedNames(value: object): string[] {
  const names = Object.keys(value)
  if (names.length > 16) return names.sort()
  names.forEach((name, place) => {
    for (; place > 0 && names[place - 1]! > name; place--) names[place] = names[place - 1]!
    names[place] = name
  })
  return names
}
