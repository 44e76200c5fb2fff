import { untracked } from '@preact/signals-core'
import type { Changes } from '../base/changes.js'
import { copyOfKey, hashKey } from '../base/keys.js'
import { areEqual } from '../base/sharing.js'
import type { MutationFilters, QueryFilters } from '../types/index.js'

/** The items that pass some filters, as of a place in a log of changes. */
interface Tally<T> {
  /** What the filters ask. Keys that hash alike can differ as filters: `{ a: undefined }` and `{}`. */
  readonly terms: unknown[]
  readonly items: Set<T>
  place: number
}

/** By log, and then by filters. They go when the log does. */
const tallies = /* @__PURE__ */ new WeakMap<object, Map<string, Tally<unknown>>>()

/**
 * The items of a cache that pass `filters`, in no particular order. A tracked read. After the first
 * time it looks only at those that have changed, or a thousand answers would cost a million looks.
 */
export function tally<T, TFilters extends QueryFilters | MutationFilters>(
  cache: { changes: Changes<T>; findAll(filters: TFilters): T[] },
  filters: TFilters,
  matches: (filters: TFilters, item: T) => boolean,
): ReadonlySet<T> {
  const { changes } = cache
  changes.track()
  const { queryKey, mutationKey, exact, tags, status, fetchStatus, predicate, stale, type } =
    filters as QueryFilters & MutationFilters
  // These can change their minds about an item to which nothing has happened.
  if (predicate || type || stale !== undefined) return new Set(cache.findAll(filters))

  // The last term tells a key from filters, so that `findAll` gets to refuse it.
  const terms = [queryKey, mutationKey, exact, tags, status, fetchStatus, 0 in Object(filters)]
  const name = hashKey(terms)
  let known = (changes.log && tallies.get(changes.log)?.get(name)) as Tally<T> | undefined
  if (!known || !areEqual(known.terms, terms)) {
    const items = new Set(cache.findAll(filters))
    const log = (changes.log ??= [])
    known = { terms: copyOfKey(terms), items, place: log.length }
    tallies.set(log, (tallies.get(log) ?? new Map()).set(name, known))
  }
  for (const log = changes.log!; known.place < log.length;) {
    const item = log[known.place++]!
    if (untracked(() => matches(filters, item))) known.items.add(item)
    else known.items.delete(item)
  }
  return known.items
}
