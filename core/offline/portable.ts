// Which values can leave the page, and what is left of a key or a `meta` that can't leave it whole.
import { stringify } from 'devalue'
import { isLabel, meaningOf } from '../base/keys.js'
import { isObject, isPlainObject } from '../base/values.js'
import type { QueryKey } from '../types/index.js'

const MAX_DEPTH = 100

/** A key of plain values with the same hash. An object with `toJSON` becomes what that gives. */
export function portableKey(key: QueryKey): QueryKey {
  return key.every(isLabel) ? key : key.map(portablePart)
}

function portablePart(part: unknown): unknown {
  if (part instanceof Date) return part
  const value = meaningOf(part)
  if (typeof value === 'function' || typeof value === 'symbol') return undefined
  if (!isObject(value)) return value
  if (Array.isArray(value)) return value.map(portablePart)
  if (value instanceof Set) return new Set([...value].map(portablePart))
  if (value instanceof Map) {
    return new Map([...value].map(([name, member]) => [portablePart(name), portablePart(member)]))
  }
  return mapMembers(value, portablePart)
}

/** `meta` without the members that can't be stored. Functions are common in it. */
export function portableMeta<T>(meta: T, depth = 0): T | undefined {
  if (isStorable(meta)) return meta
  if (!isObject(meta) || !isPlainObject(meta) || depth > 2) return undefined
  return mapMembers(meta, (member) => portableMeta(member, depth + 1)) as T
}

/** Whether `value` would come back whole from a record. */
export function isStorable(value: unknown): boolean {
  try {
    return value === undefined || isJson(value) || !!stringify(value)
  } catch {
    return false
  }
}

/** Whether JSON gives `value` back as it is. A cycle ends at the limit of depth. */
export function isJson(value: unknown, depth = 0): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0)
  if (!isObject(value)) return false
  const members = Object.values(value)
  const isPlain = Array.isArray(value)
    ? members.length === value.length
    : Object.getPrototypeOf(value) === Object.prototype
  return isPlain && depth < MAX_DEPTH && members.every((member) => isJson(member, depth + 1))
}

/** A plain copy of `value` with each member changed, and without those that come to nothing. */
export function mapMembers(
  value: object,
  change: (member: unknown) => unknown = (same) => same,
): object {
  const members = Object.entries(value).map(([name, member]) => [name, change(member)])
  return Object.fromEntries(members.filter(([, member]) => member !== undefined))
}

export function isBlob(value: unknown): value is Blob {
  return typeof Blob === 'function' && value instanceof Blob
}

export function isFormData(value: unknown): value is FormData {
  return typeof FormData === 'function' && value instanceof FormData
}

export function toFormData(fields: [name: string, value: FormDataEntryValue][]): FormData {
  const form = new FormData()
  for (const [name, value] of fields) form.append(name, value)
  return form
}
