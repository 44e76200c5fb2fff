import type { MutationState, QueryObserverResult } from 'sigquery'

/** The fields of a query that its spinner reads. */
export type SpinnerField = 'fetchStatus' | 'failureCount' | 'isError' | 'isStale'

/** What a query's spinner says. */
export function describeFetch(query: Pick<QueryObserverResult, SpinnerField>): string {
  if (query.fetchStatus === 'paused') return 'paused'
  if (query.fetchStatus === 'idle')
    return query.isError ? 'failed' : query.isStale ? 'stale' : 'fresh'
  return query.failureCount > 0 ? `retry ${query.failureCount}` : 'fetching'
}

/** How the edits stand, given the state of each mutation, oldest first. */
export function describeEdits(edits: MutationState[]): string {
  const unsaved = edits.filter((edit) => edit.status === 'pending')
  if (unsaved.length > 0) {
    const count = unsaved.length === 1 ? '1 edit' : `${unsaved.length} edits`
    return unsaved.every((edit) => edit.isPaused) ? `${count} waiting` : `Saving ${count}`
  }
  const error = edits.at(-1)?.error
  return error ? `Undone. ${error.message}` : 'All saved'
}
