// The core takes plain values. These functions read through refs, and so make Vue track them.
import { isRef, toRaw, toValue, unref } from 'vue'
import { copyKey, isObject } from '../../core/hosting/index.js'

/** A key without refs, getters or reactive objects, at any depth. */
export function unwrapKey<T>(key: T): T {
  return copyKey(key, valueOf)
}

/** Options or filters, which may be a ref or a getter, and whose members may be refs. */
export function unwrapOptions(given: unknown): object {
  const options = valueOf(given)
  // Whatever else it is, the core has the words for it.
  if (!isObject(options)) return options as object
  return Object.fromEntries(
    Object.entries(options).map(([name, member]) => [name, unwrapMember(name, member)]),
  )
}

/** Defaults. An `enabled` function stays one: called now, it would decide for every later query. */
export function unwrapDefaults(given: unknown): object {
  const { enabled, ...rest } = Object(valueOf(given))
  return { ...unwrapOptions(rest), ...(enabled !== undefined && { enabled: unref(enabled) }) }
}

/** A client's default options, which have a group for queries, one for mutations, and so on. */
export function unwrapDefaultOptions(given: unknown): object {
  const groups = Object.entries(valueOf(given) ?? {})
  return Object.fromEntries(groups.map(([name, group]) => [name, group && unwrapDefaults(group)]))
}

function unwrapMember(name: string, given: unknown): unknown {
  if (name === 'queryKey' || name === 'mutationKey') return unwrapKey(given)
  if (name === 'filters' || name === 'scope') return unwrapOptions(given)
  const member = toRaw(unref(given))
  // An `enabled` with a parameter is a function of the query, which the core calls.
  const isGetter = name === 'enabled' && typeof member === 'function' && member.length === 0
  return isGetter ? member() : member
}

/** A getter may give a ref, and a ref may hold a getter. */
function valueOf(given: unknown): unknown {
  return isRef(given) || typeof given === 'function' ? valueOf(toValue(given)) : given
}
