import { isObject, isPlainDate, isPlainObject } from './values.js'

const MAX_DEPTH = 500
/** Lower, because a cycle is compared round and round until it gets here. */
const MAX_EQUAL_DEPTH = 50

type Fields = Record<string, unknown>

/**
 * Gives a value equal to `next`, in which every part that is unchanged since `previous` is the very
 * object from `previous`. Array items match by position, and by `id` where that fails.
 *
 * Neither argument is changed. Class instances, cycles and extreme depths are taken as they come.
 *
 * @example
 * const rows = replaceEqualDeep([first, second], structuredClone([second, first]))
 * rows[0] === second // true, if the rows have ids
 */
export function replaceEqualDeep<T>(previous: unknown, next: T): T {
  return new Walk(false).share(previous, next) as T
}

/** As `replaceEqualDeep`, and a `Date` gives way to an equal one too. */
export function share<T>(previous: unknown, next: T): T {
  return previous === next ? next : (new Walk(true).share(previous, next) as T)
}

/** Applies the `structuralSharing` option. */
export function shareAs(
  sharing: boolean | ((previous: unknown, next: unknown) => unknown) | undefined,
  previous: unknown,
  next: unknown,
): unknown {
  if (typeof sharing === 'function') return sharing(previous, next)
  return sharing === false ? next : share(previous, next)
}

/** An object that is being shared, and the way to it from the root. */
interface Step {
  readonly value: unknown
  readonly from: Step | undefined
}

/** One pass over both values. */
class Walk {
  readonly #sharesDates: boolean
  #step: Step | undefined
  /** The object that a cycle leads back to. Copying any part of a cycle would unroll it. */
  #cycle: unknown

  constructor(sharesDates: boolean) {
    this.#sharesDates = sharesDates
  }

  share(old: unknown, next: unknown): unknown {
    if (old === next || !isObject(old) || !isObject(next)) return next
    const from = this.#step
    let depth = 0
    for (let step = from; step; step = step.from, depth++) {
      if (step.value === next) this.#cycle ??= next
    }
    if (this.#cycle || depth > MAX_DEPTH) return next

    let shared: unknown = next
    this.#step = { value: next, from }
    if (Array.isArray(next)) {
      if (Array.isArray(old)) shared = this.#shareItems(old, next)
    } else if (isPlainObject(old) && isPlainObject(next)) {
      shared = this.#shareFields(old, next)
    } else if (this.#sharesDates && areSameDate(old, next)) {
      shared = old
    }
    this.#step = from

    if (!this.#cycle) return shared
    if (this.#cycle === next) this.#cycle = undefined
    return next
  }

  #shareItems(old: unknown[], next: unknown[]): unknown[] {
    let result = old.length === next.length ? old : next
    let byId: Map<unknown, unknown> | undefined
    for (let index = 0; index < next.length; index++) {
      const item = next[index]
      let match = old[index]
      if (Object.is(match, item)) continue
      const id = idOf(item)
      if (id !== undefined && id !== idOf(match)) {
        byId ??= new Map(old.map((row) => [idOf(row), row]))
        match = byId.get(id) ?? match
      }
      // Most rows are unchanged, and proving that takes no bookkeeping.
      const shared = areEqual(match, item, this.#sharesDates) ? match : this.share(match, item)
      if (Object.is(shared, result[index])) continue
      if (result === old) result = startsAlike(old, next, index) ? next : old.slice()
      if (result === next && !Object.is(shared, item)) result = next.slice()
      if (result !== next) result[index] = shared
    }
    // Checked last, because it takes another pass, which an array that is taken whole doesn't need.
    return result === next || (isPlainArray(old) && isPlainArray(next)) ? result : next
  }

  #shareFields(old: Fields, next: Fields): Fields {
    const names = Object.keys(next)
    let isSame = true
    let result = next
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!
      const isOld = Object.hasOwn(old, name)
      const shared = isOld ? this.share(old[name], next[name]) : next[name]
      isSame &&= isOld && Object.is(shared, old[name])
      if (Object.is(shared, next[name])) continue
      // Spreading makes even `__proto__` an own member, so the assignment reaches no prototype.
      if (result === next) result = Object.setPrototypeOf({ ...next }, Object.getPrototypeOf(next))
      result[name] = shared
    }
    return isSame && names.length === Object.keys(old).length ? old : result
  }
}

/** Whether two values are the same plain data. A cycle or an extreme depth counts as a difference. */
export function areEqual(a: unknown, b: unknown, withDates = true, depth = 0): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || depth > MAX_EQUAL_DEPTH) return false
  if (Array.isArray(b)) {
    if (a.length !== b.length || !isPlainArray(a) || !isPlainArray(b)) return false
    for (let index = 0; index < b.length; index++) {
      if (!areEqual(a[index], b[index], withDates, depth + 1)) return false
    }
    return true
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return withDates && areSameDate(a, b)
  const names = Object.keys(a)
  let count = 0
  for (const name in b) {
    // Members mostly come in the same order, which spares the search.
    if (name !== names[count++] && !Object.hasOwn(a, name)) return false
    if (!areEqual(a[name], b[name], withDates, depth + 1)) return false
  }
  return count === names.length
}

function areSameDate(a: object, b: object): boolean {
  return isPlainDate(a) && isPlainDate(b) && Object.is(+a, +b)
}

/** Holes and named members would be lost in a comparison by index. */
function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && Object.values(value).length === value.length
}

function startsAlike(a: unknown[], b: unknown[], length: number): boolean {
  for (let index = 0; index < length; index++) if (a[index] !== b[index]) return false
  return true
}

function idOf(item: unknown): unknown {
  return isObject(item) ? item.id : undefined
}
