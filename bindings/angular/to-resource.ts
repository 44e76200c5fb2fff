import { computed, type Resource, type ResourceStatus, type Signal, untracked } from '@angular/core'
import { isObject } from '../../core/hosting/index.js'
import type { FetchStatus, QueryStatus } from '../../core/index.js'
import { injectIsRestoring } from './inject-activity.js'

/** What `toResource` reads of a query or an infinite query. */
interface QueryLike {
  data: Signal<unknown>
  error: Signal<unknown>
  status: Signal<QueryStatus>
  fetchStatus: Signal<FetchStatus>
  isPlaceholderData: Signal<boolean>
  isEnabled?: Signal<boolean>
  refetch?(): unknown
}

/** A `Resource` that can be reloaded, as the router's `resources` must be. */
export interface QueryResource<T> extends Resource<T> {
  /** Refetches, unless the query is disabled or is fetching already. Says whether it did. */
  reload(): boolean
}

/**
 * A query as Angular's `Resource`. As with any resource, `value()` throws in the `error` status.
 *
 * @example
 * readonly country = toResource(injectQuery(() => countryOptions(this.code())))
 */
export function toResource<TQuery extends QueryLike>(
  query: TQuery,
): QueryResource<ReturnType<TQuery['data']>>
export function toResource(query: QueryLike): object {
  const isRestoring = restoringHere()
  const status = computed(() => statusOf(query, isRestoring))
  const error = computed(() => (status() === 'error' ? asError(query.error()) : undefined))
  const value = computed(() => {
    if (error()) throw error()
    return query.data()
  })
  const isLoading = computed(() => status() === 'loading' || status() === 'reloading')
  const reload = (): boolean =>
    untracked(() => {
      if (isLoading() || !query.isEnabled?.()) return false
      query.refetch?.()
      return true
    })
  // Made by hand, because `resourceFromSnapshots` is newer than the oldest Angular that we run on.
  return {
    status,
    error,
    value,
    reload,
    isLoading,
    hasValue: computed(() => !error() && value() !== undefined),
    snapshot: computed(() =>
      error() ? { status: status(), error: error() } : { status: status(), value: value() },
    ),
  }
}

/** `toResource` may be called outside an injection context, and then knows of no client. */
function restoringHere(): () => boolean {
  try {
    return injectIsRestoring()
  } catch {
    return () => false
  }
}

function statusOf(query: QueryLike, isRestoring: () => boolean): ResourceStatus {
  const hasAnswer = query.data() !== undefined && !query.isPlaceholderData()
  if (query.fetchStatus() !== 'idle') return hasAnswer ? 'reloading' : 'loading'
  if (query.status() === 'error') return 'error'
  if (hasAnswer) return 'resolved'
  // The router would take `idle` for an outcome, and show its page without data.
  return query.isEnabled?.() && isRestoring() ? 'loading' : 'idle'
}

/** `HttpErrorResponse` has an error's members without being one, and stays as it is. */
function asError(error: unknown): unknown {
  const isLikeError =
    isObject(error) && typeof error.name === 'string' && typeof error.message === 'string'
  return isLikeError
    ? error
    : new Error('sigquery: the query failed. See the cause.', { cause: error })
}
