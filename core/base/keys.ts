import type { QueryKey } from '../types/index.js'
import { mistake } from './faults.js'
import { isObject } from './values.js'

const MAX_DEPTH = 100
// Anything but printable ASCII without quote and backslash is left to `JSON.stringify`.
const NEEDS_ESCAPE = /[^ !#-[\]-~]/

/**
 * The identity of a key. For plain JSON it is that JSON, with the members of each object sorted.
 * `bigint`, `Date`, `Map` and `Set` count by value.
 *
 * @example
 * hashKey(['todos', { page: 1, done: true }]) // '["todos",{"done":true,"page":1}]'
 */
export function hashKey(key: QueryKey): string {
  return checkKey(key).every(isTextOrNumber) ? JSON.stringify(key) : (print(key, 0) as string)
}

function isTextOrNumber(part: unknown): boolean {
  return typeof part === 'string' || typeof part === 'number'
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

/** What a part of a key stands for. A `Date` or a `URL` stands for its JSON text. */
export function meaningOf(part: unknown): unknown {
  return isObject(part) && typeof part.toJSON === 'function' ? part.toJSON() : part
}

function matches(part: unknown, patternPart: unknown, depth: number): boolean {
  if (part === patternPart) return true
  const value = meaningOf(part)
  const pattern = meaningOf(patternPart)
  if (!isObject(value) || !isObject(pattern)) return Object.is(value, pattern)
  if (isCollection(value) || isCollection(pattern)) return print(value, 0) === print(pattern, 0)
  const inner = descend(pattern, depth)
  return Object.keys(pattern).every((name) =>
    matches(Object.hasOwn(value, name) ? value[name] : undefined, pattern[name], inner),
  )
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

/** Gives `undefined` for what JSON leaves out. */
function print(part: unknown, depth: number): string | undefined {
  const value = meaningOf(part)
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'number') return Number.isFinite(value) ? `${value}` : 'null'
  if (typeof value === 'bigint') return `${value}n`
  if (!isObject(value)) return JSON.stringify(value)

  const inner = descend(value, depth)
  let text = ''
  if (Array.isArray(value)) {
    for (const item of value) text += (text && ',') + (print(item, inner) ?? 'null')
    return `[${text}]`
  }
  if (isCollection(value)) {
    const items = Array.from<unknown, string>(value, (item) => print(item, inner) ?? 'null')
    return `${value instanceof Map ? 'Map' : 'Set'}[${items.sort().join()}]`
  }
  for (const name of sortedNames(value)) {
    const member = print(value[name], inner)
    if (member !== undefined) text += `${text && ','}${quote(name)}:${member}`
  }
  return `{${text}}`
}

function quote(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`
}

function sortedNames(value: object): string[] {
  const names = Object.keys(value).sort()
  // Only a name that sorts before ':' can be an index. Objects list those first, by number.
  return names[0]! < ':' ? Object.keys(Object.fromEntries(names.map((name) => [name, 0]))) : names
}
