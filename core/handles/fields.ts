// The names of the results' fields, for whoever makes a signal, a ref or a getter of each.

/** The fields of a query's result, without its methods. */
export const QUERY_FIELDS = [
  'data',
  'dataUpdatedAt',
  'error',
  'errorUpdateCount',
  'errorUpdatedAt',
  'failureCount',
  'failureReason',
  'fetchStatus',
  'isEnabled',
  'isError',
  'isFetched',
  'isFetchedAfterMount',
  'isFetching',
  'isInitialLoading',
  'isLoading',
  'isLoadingError',
  'isPaused',
  'isPending',
  'isPlaceholderData',
  'isRefetchError',
  'isRefetching',
  'isStale',
  'isSuccess',
  'status',
] as const

/** The fields that an infinite query adds. */
export const PAGE_FIELDS = [
  'hasNextPage',
  'hasPreviousPage',
  'isFetchNextPageError',
  'isFetchPreviousPageError',
  'isFetchingNextPage',
  'isFetchingPreviousPage',
] as const

/** The fields of a mutation's result, without its methods. */
export const MUTATION_FIELDS = [
  'context',
  'data',
  'error',
  'failureCount',
  'failureReason',
  'isError',
  'isIdle',
  'isPaused',
  'isPending',
  'isSuccess',
  'status',
  'submittedAt',
  'variables',
] as const

/** Gives `prototype` a getter for each name, which asks `get` for the value of an instance. */
export function defineFields<T extends object>(
  prototype: T,
  names: readonly string[],
  get: (instance: T, name: string) => unknown,
): void {
  for (const name of names) {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: T) {
        return get(this, name)
      },
    })
  }
}
