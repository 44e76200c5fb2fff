// When a reader wants a fetch. Views predict with these rules, and readers act on them.
import { hasPassed } from '../base/values.js'
import type { Query } from '../entries/query.js'
import { ask, isEnabled, staleTimeOf, type ReaderOptions } from '../entries/reader-options.js'
import type { QueryState } from '../types/index.js'

/** The time from which a reader with `options` finds the data stale. A disabled one never does. */
export function staleFor(options: ReaderOptions, query: Query, state = query.confirmed): number {
  return isEnabled(options, query) ? query.staleAt(staleTimeOf(options, query), state) : Infinity
}

/** Whether the occasion that `option` governs calls for a refetch. */
export function wantsRefetch(
  option: 'refetchOnMount' | 'refetchOnWindowFocus' | 'refetchOnReconnect',
  options: ReaderOptions,
  query: Query,
  state = query.confirmed,
): boolean {
  if (!isEnabled(options, query)) return false
  const staleTime = staleTimeOf(options, query)
  if (staleTime === 'static') return false
  const choice = ask(options[option], query)
  return choice === 'always' || (choice !== false && hasPassed(query.staleAt(staleTime, state)))
}

/** Whether a reader fetches when it starts with `options`, or comes to them from `before`. */
export function wantsFetch(
  options: ReaderOptions,
  query: Query,
  state: QueryState,
  before: ReaderOptions | undefined,
): boolean {
  if (query.isVouchedFor) return false
  if (before) {
    const isNew = before.queryHash !== options.queryHash || !isEnabled(before, query)
    const keepsError = options.suspense && state.status === 'error'
    return isNew && !keepsError && hasPassed(staleFor(options, query, state))
  }
  if (state.data !== undefined) return wantsRefetch('refetchOnMount', options, query, state)
  const keepsError = state.status === 'error' && ask(options.retryOnMount, query) === false
  return !keepsError && isEnabled(options, query)
}
