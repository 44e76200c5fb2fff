import { isObject, isPlainObject } from '../../base/values.js'
import type { Id } from '../format.js'
import { isFormData, toFormData } from '../portable.js'

/**
 * `value` with each temporary id in it replaced, in members and in their names. Whatever holds none
 * keeps its identity. Instances of the application's classes are left as they are.
 */
export function swapIds(value: unknown, ids: ReadonlyMap<unknown, Id>): unknown {
  const results = new Map<object, unknown>()

  function swap(part: unknown): unknown {
    if (!isObject(part)) return ids.get(part) ?? part
    // Set first, so that a cycle ends here.
    if (!results.has(part)) results.set(part, part).set(part, swapInside(part))
    return results.get(part)
  }

  function swapInside(part: object): unknown {
    if (Array.isArray(part)) return rebuild(part, part, (items) => withoutTwins(items, part))
    if (part instanceof Set) return rebuild(part, [...part], (items) => new Set(items))
    if (part instanceof Map) return rebuild(part, [...part], (pairs) => new Map(pairs))
    if (isFormData(part)) return rebuild(part, [...part], toFormData)
    return isPlainObject(part) ? rebuild(part, Object.entries(part), Object.fromEntries) : part
  }

  function rebuild<T>(part: object, items: T[], make: (items: T[]) => unknown): unknown {
    const swapped = items.map(swap) as T[]
    return swapped.every((item, index) => Object.is(item, items[index])) ? part : make(swapped)
  }

  return swap(value)
}

/** A refetch may have brought the real row already. The one that was renamed would be its twin. */
function withoutTwins(items: unknown[], before: unknown[]): unknown[] {
  const idOf = (item: unknown): unknown => (isObject(item) ? item.id : undefined)
  const known = new Set(before.map(idOf))
  return items.filter((item, index) => idOf(item) === idOf(before[index]) || !known.has(idOf(item)))
}
