import { share } from '../base/sharing.js'

/** A row's values by name. Like all data, it is never changed in place. */
export type Fields = Record<string, unknown>

/** A field's value. One that is only inherited, such as `constructor`, is absent. */
export function fieldOf<T>(fields: Record<string, T> | undefined, name: string): T | undefined {
  return fields && Object.hasOwn(fields, name) ? fields[name] : undefined
}

/**
 * `fields` with what `change` gives for each member of `source`, where that is a new value. The
 * result is of the same class, and is `fields` itself if nothing is new.
 */
export function merge<T>(
  fields: Fields,
  source: Record<string, T> | undefined,
  change: (value: T, old: unknown, name: string) => unknown,
): Fields {
  let changes: Fields | undefined
  for (const name of Object.keys(source ?? {})) {
    const old = fieldOf(fields, name)
    const value = source![name] === undefined ? old : change(source![name]!, old, name)
    // An assignment would go astray if the name is `__proto__`.
    if (value !== undefined && !Object.is(value, old)) changes = { ...changes, [name]: value }
  }
  if (!changes) return fields
  const prototype = Object.getPrototypeOf(fields)
  if (prototype === Object.prototype) return { ...fields, ...changes }
  const describe = Object.getOwnPropertyDescriptors
  return Object.create(prototype, { ...describe(fields), ...describe(changes) })
}

/** Whether a copy would work. `#private` members can't be copied, and show only in the source. */
export function canCopy(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value)
  if (!prototype || prototype === Object.prototype) return true
  return !`${prototype.constructor}`.includes('.#') && canCopy(prototype)
}

/** `value`, with all of `old` in it that means the same. The row's `id` may be spelled either way. */
export function keepSame(old: unknown, value: unknown, id: unknown): unknown {
  return keyOf(old) === id && keyOf(value) === id ? old : share(old, value)
}

/** One value for all spellings of an id. */
export function keyOf(id: unknown): unknown {
  return typeof id === 'number' || typeof id === 'bigint' ? `${id}` : id
}
