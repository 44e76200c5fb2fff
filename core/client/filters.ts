import { hashKey, partialMatchKey } from '../base/keys.js'
import type { AnyMutation } from '../entries/mutation.js'
import type { AnyQuery } from '../entries/query.js'
import type { MutationFilters, QueryFilters, QueryKey, QueryTypeFilter } from '../types/index.js'

/** Whether `query` passes every one of the filters. */
export function matchQuery(filters: QueryFilters, query: AnyQuery): boolean {
  const { queryKey, exact, tags, type, stale, fetchStatus, predicate } = filters
  return (
    (!queryKey ||
      (exact
        ? (query.options.queryKeyHashFn ?? hashKey)(queryKey) === query.queryHash
        : isUnder(query.queryKey, queryKey))) &&
    (typeof tags !== 'object' || tags.some((tag) => query.tags?.includes(tag))) &&
    isOfType(query, type) &&
    (typeof stale !== 'boolean' || query.isStale() === stale) &&
    (!fetchStatus || query.confirmed.fetchStatus === fetchStatus) &&
    (!predicate || !!predicate(query))
  )
}

export function isOfType(query: AnyQuery, type: QueryTypeFilter = 'all'): boolean {
  return type === 'all' || query.isActive() === (type === 'active')
}

/** Whether `mutation` passes every one of the filters. */
export function matchMutation(filters: MutationFilters, mutation: AnyMutation): boolean {
  const { mutationKey, exact, status, predicate } = filters
  const key = mutation.options.mutationKey
  const hasKey =
    mutationKey === undefined ||
    (!!key && (exact ? hashKey(key) === hashKey(mutationKey) : isUnder(key, mutationKey)))
  return (
    hasKey && (!status || mutation.state.status === status) && (!predicate || !!predicate(mutation))
  )
}

/** Most prefixes hold only texts and numbers. Comparing those first halves a search by prefix. */
function isUnder(key: QueryKey, prefix: QueryKey): boolean {
  return prefix.every((part, index) => part === key[index]) || partialMatchKey(key, prefix)
}
