// Refuses, at the call, the mistakes that would otherwise go wrong quietly or much later.
import { checkDuration, mistake } from '../base/faults.js'
import { checkKey, hashKey } from '../base/keys.js'
import { Point } from '../base/point.js'
import { isObject } from '../base/values.js'
import type { PageOptions } from '../runs/pages.js'
import type {
  MutationFilters,
  MutationOptions,
  QueryFilters,
  QueryKey,
  QueryObserverOptions,
} from '../types/index.js'

type AnyOptions = Partial<QueryObserverOptions> & PageOptions & MutationOptions

/** Asked about an `entities` option. Nothing answers until a kind is made, so then it can hold none. */
export const checkEntities = /* @__PURE__ */ new Point<[entities: unknown]>()

/** Checks the options of a query or a mutation. */
export function checkOptions<T extends object>(given: T): T {
  const options = given as AnyOptions
  const { tags, schema, maxPages, invalidates, scope, entities } = options
  checkDuration('staleTime', options.staleTime)
  checkDuration('gcTime', options.gcTime)
  checkDuration('retryDelay', options.retryDelay)
  checkDuration('refetchInterval', options.refetchInterval)
  checkDuration('minAwayTime', options.minAwayTime)
  checkDuration('initialDataUpdatedAt', options.initialDataUpdatedAt)
  if (maxPages !== undefined) checkCount('maxPages', maxPages)
  if (tags !== undefined && typeof tags !== 'function') checkKey(tags, 'tags')
  if (invalidates !== undefined && typeof invalidates !== 'function') {
    if (!Array.isArray(invalidates))
      throw mistake('invalidates', invalidates, 'Pass an array of filters.')
    for (const filters of invalidates) checkFilters(filters)
  }
  if (schema && !schema['~standard']) throw mistake('schema', schema, 'Pass a Standard Schema.')
  if (scope && scope.id === undefined) throw mistake('scope', scope, "Pass { id: 'a name' }.")
  if (entities !== undefined && !checkEntities.ask(entities)) {
    throw mistake('entities', entities, 'Pass a kind from entity().')
  }
  return given
}

/** Checks a limit on how many there are of something. */
export function checkCount(name: string, count: unknown): void {
  if (typeof count !== 'number' || !(count >= 0))
    throw mistake(name, count, 'Pass a number, 0 or more.')
}

/** Checks filters, which could match everything or nothing. */
export function checkFilters(
  filters: QueryFilters | MutationFilters,
  keyName: 'queryKey' | 'mutationKey' = 'queryKey',
): void {
  // An array that was spread on the way here still has its indices.
  if (!isObject(filters) || 0 in filters) {
    throw mistake('the filter', isObject(filters) ? [] : filters, `Pass a key as { ${keyName} }.`)
  }
  const { [keyName]: key, tags } = filters
  if (key !== undefined) checkWholeKey(key as QueryKey, keyName)
  if (tags !== undefined && !(key && typeof tags === 'function')) checkKey(tags, 'tags')
}

/** Refuses a key that is no array, is cyclic or is too deep. Hashing is what finds the last two. */
export function checkWholeKey(key: QueryKey, name: string): void {
  if (checkKey(key, name).some(isObject)) hashKey(key)
}
