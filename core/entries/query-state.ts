import { checkDuration } from '../base/faults.js'
import { resolve } from '../base/values.js'
import { mayStart } from '../runs/run.js'
import type { QueryAction, QueryOptions, QueryState } from '../types/index.js'

/** The state of an entry to which nothing has happened. Each gets its own, in case it is written to. */
export function blank(): QueryState {
  return {
    data: undefined,
    dataUpdateCount: 0,
    dataUpdatedAt: 0,
    error: null,
    errorUpdateCount: 0,
    errorUpdatedAt: 0,
    fetchFailureCount: 0,
    fetchFailureReason: null,
    fetchMeta: null,
    isInvalidated: false,
    status: 'pending',
    fetchStatus: 'idle',
  }
}

/** `state` with the `initialData` of `options`, if it has no data and they have some. */
export function seed(options: QueryOptions, state = blank()): QueryState {
  const data = state.data === undefined ? resolve(options.initialData) : undefined
  if (data === undefined) return state
  const dataUpdatedAt =
    checkDuration('initialDataUpdatedAt', resolve(options.initialDataUpdatedAt)) ?? Date.now()
  return withSeed(state, { data, dataUpdatedAt })
}

/** `state` with initial data that has been worked out already. */
export function withSeed(
  state: QueryState,
  { data, dataUpdatedAt }: Pick<QueryState, 'data' | 'dataUpdatedAt'>,
): QueryState {
  if (data === undefined) return state
  return { ...state, data, dataUpdatedAt, error: null, isInvalidated: false, status: 'success' }
}

/** The state after `action`. */
export function reduce(state: QueryState, action: QueryAction, options: QueryOptions): QueryState {
  const next = { ...state }
  switch (action.type) {
    case 'fetch':
      next.fetchStatus = mayStart(options.networkMode) ? 'fetching' : 'paused'
      next.fetchMeta = action.meta ?? null
      forgetFailures(next)
      if (state.data === undefined) {
        next.status = 'pending'
        next.error = null
      }
      break
    case 'failed':
      next.fetchFailureCount = action.failureCount
      next.fetchFailureReason = action.error
      break
    case 'pause':
      next.fetchStatus = 'paused'
      break
    case 'continue':
      next.fetchStatus = 'fetching'
      break
    case 'success':
      next.status = 'success'
      next.data = action.data
      next.dataUpdatedAt = action.dataUpdatedAt ?? Date.now()
      next.dataUpdateCount++
      next.error = null
      next.isInvalidated = false
      if (!action.manual) {
        next.fetchStatus = 'idle'
        forgetFailures(next)
      }
      break
    case 'error':
      next.status = 'error'
      next.error = next.fetchFailureReason = action.error
      next.errorUpdatedAt = Date.now()
      next.errorUpdateCount++
      next.fetchFailureCount++
      next.fetchStatus = 'idle'
      next.isInvalidated = true
      break
    case 'invalidate':
      next.isInvalidated = true
      break
    case 'setState':
      Object.assign(next, action.state)
  }
  return next
}

function forgetFailures(state: QueryState): void {
  state.fetchFailureCount = 0
  state.fetchFailureReason = null
}

/** `state` without what a fetch did to it. Writes and invalidations made meanwhile stay. */
export function revert(state: QueryState, before: QueryState): QueryState {
  const { fetchFailureCount, fetchFailureReason, fetchMeta } = before
  const { status, error } = state.data === undefined ? before : state
  const fetchStatus = 'idle'
  return { ...state, status, error, fetchStatus, fetchMeta, fetchFailureCount, fetchFailureReason }
}
