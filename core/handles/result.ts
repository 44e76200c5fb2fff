import { haveSameFields } from '../base/values.js'
import type { QueryObserverBaseResult } from '../types/index.js'

/** Every field of a query's result. */
export type Result = QueryObserverBaseResult

/** Whether two results of one reader are alike. The fields left out follow from these. */
export function isSameResult(a: Result, b: Result): boolean {
  return (
    a.fetchStatus === b.fetchStatus &&
    a.status === b.status &&
    Object.is(a.data, b.data) &&
    a.dataUpdatedAt === b.dataUpdatedAt &&
    Object.is(a.error, b.error) &&
    a.errorUpdatedAt === b.errorUpdatedAt &&
    a.errorUpdateCount === b.errorUpdateCount &&
    a.failureCount === b.failureCount &&
    Object.is(a.failureReason, b.failureReason) &&
    a.isFetched === b.isFetched &&
    a.isFetchedAfterMount === b.isFetchedAfterMount &&
    a.isPlaceholderData === b.isPlaceholderData &&
    a.isStale === b.isStale &&
    a.isEnabled === b.isEnabled &&
    (!('hasNextPage' in a) || haveSameFields<Result>(a, b))
  )
}
