import { computed, type Resource, type ResourceStatus, type Signal } from '@angular/core'
import { isObject } from '../../core/hosting/index.js'
import type { FetchStatus, QueryStatus } from '../../core/index.js'

/** What `toResource` reads of a query or an infinite query. */
interface QueryLike {
  data: Signal<unknown>
  error: Signal<unknown>
  status: Signal<QueryStatus>
  fetchStatus: Signal<FetchStatus>
  isPlaceholderData: Signal<boolean>
}

/**
 * A query as Angular's `Resource`. As with any resource, `value()` throws in the `error` status.
 *
 * @example
 * readonly country = toResource(injectQuery(() => countryOptions(this.code())))
 */
export function toResource<TQuery extends QueryLike>(
  query: TQuery,
): Resource<ReturnType<TQuery['data']>>
export function toResource(query: QueryLike): object {
  const status = computed(() => statusOf(query))
  const error = computed(() => (status() === 'error' ? asError(query.error()) : undefined))
  const value = computed(() => {
    if (error()) throw error()
    return query.data()
  })
  // Made by hand, because `resourceFromSnapshots` is newer than the oldest Angular that we run on.
  return {
    status,
    error,
    value,
    isLoading: computed(() => status() === 'loading' || status() === 'reloading'),
    hasValue: computed(() => !error() && value() !== undefined),
    snapshot: computed(() =>
      error() ? { status: status(), error: error() } : { status: status(), value: value() },
    ),
  }
}

function statusOf(query: QueryLike): ResourceStatus {
  const hasAnswer = query.data() !== undefined && !query.isPlaceholderData()
  if (query.fetchStatus() !== 'idle') return hasAnswer ? 'reloading' : 'loading'
  if (query.status() === 'error') return 'error'
  return hasAnswer ? 'resolved' : 'idle'
}

/** `HttpErrorResponse` has an error's members without being one, and stays as it is. */
function asError(error: unknown): unknown {
  const isLikeError =
    isObject(error) && typeof error.name === 'string' && typeof error.message === 'string'
  return isLikeError
    ? error
    : new Error('sigquery: the query failed. See the cause.', { cause: error })
}
