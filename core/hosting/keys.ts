import { isObject, isPlainObject } from '../base/values.js'

/** Deeper than `hashKey` allows. What lies beyond is left as it is, for that to refuse. */
const TOO_DEEP = 128

/**
 * A copy of a key that may hold a framework's mutable state. Reading all of it makes the caller
 * depend on all of it, and the copy keeps an entry's key from changing under it.
 *
 * `unwrap` gives the value that a part stands for, such as a ref's.
 */
export function copyKey<T>(key: T, unwrap = (part: unknown): unknown => part): T {
  const copies = new Map<object, unknown>()

  function copy(given: unknown, depth: number): unknown {
    const part = unwrap(given)
    if (!isObject(part) || depth === TOO_DEEP) return part
    if (!copies.has(part)) {
      // A cycle comes back to the original, and so stays a cycle.
      copies.set(part, part)
      copies.set(
        part,
        rebuild(part, (member) => copy(member, depth + 1)),
      )
    }
    return copies.get(part)
  }
  return copy(key, 0) as T
}

/**
 * Filters, or options that hold some, with a copy of each key. The options of a query or a mutation
 * don't need this, since the client copies their key as it completes them.
 */
export function withPlainKeys<T>(options: T): T {
  if (!isObject(options)) return options
  const { queryKey, mutationKey, filters } = options
  const plain: Record<string, unknown> = { ...options }
  if (queryKey) plain.queryKey = copyKey(queryKey)
  if (mutationKey) plain.mutationKey = copyKey(mutationKey)
  if (filters) plain.filters = withPlainKeys(filters)
  return plain as T
}

function rebuild(part: object, copy: (member: unknown) => unknown): unknown {
  const pairs = (entries: Iterable<[unknown, unknown]>): [unknown, unknown][] =>
    Array.from(entries, ([name, member]) => [copy(name), copy(member)])
  if (Array.isArray(part)) return part.map(copy)
  if (part instanceof Date) return new Date(part.getTime())
  if (part instanceof Set) return new Set(Array.from(part, copy))
  if (part instanceof Map) return new Map(pairs(part))
  const isRecord = isPlainObject(part) && typeof part.toJSON !== 'function'
  return isRecord ? Object.fromEntries(pairs(Object.entries(part))) : part
}
