import { hashKey, partialMatchKey } from '../base/keys.js'
import type { AnyMutation } from '../entries/mutation.js'
import type { AnyQuery } from '../entries/query.js'
import type { MutationFilters, QueryFilters, QueryTypeFilter } from '../types/index.js'

/** Whether `query` passes every one of the filters. */
export function matchQuery(filters: QueryFilters, query: AnyQuery): boolean {
  const { queryKey, exact, tags, type, stale, fetchStatus, predicate } = filters
  if (queryKey) {
    const hash = query.options.queryKeyHashFn ?? hashKey
    if (exact ? hash(queryKey) !== query.queryHash : !partialMatchKey(query.queryKey, queryKey)) {
      return false
    }
  }
  return (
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
  if (mutationKey !== undefined) {
    const key = mutation.options.mutationKey
    if (
      !key ||
      (exact ? hashKey(key) !== hashKey(mutationKey) : !partialMatchKey(key, mutationKey))
    ) {
      return false
    }
  }
  return (!status || mutation.state.status === status) && (!predicate || !!predicate(mutation))
}
