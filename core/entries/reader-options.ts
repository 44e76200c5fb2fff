// A reader's options that may be functions of the query. One that throws is reported, and the
// option takes its default: these are also asked on behalf of other readers.
import { checkDuration, guard } from '../base/faults.js'
import type { DefaultedQueryObserverOptions, StaleTime } from '../types/index.js'
import type { Query } from './query.js'

/** A reader's options, with the client's defaults applied. */
export type ReaderOptions = DefaultedQueryObserverOptions & {
  /** `false`: the reader neither fetches nor joins its entry. */
  subscribed?: boolean
}

/** The value of `option` for `query`. */
export function ask<T>(option: T | ((query: Query) => T), query: Query): T | undefined {
  return typeof option === 'function' ? guard(option as (query: Query) => T, query) : option
}

/** As `ask`, for a duration. */
export function askDuration<T>(
  name: string,
  option: T | ((query: Query) => T),
  query: Query,
): T | undefined {
  if (typeof option !== 'function') return option
  return guard(checkDuration, name, ask(option, query))
}

/** `enabled: user && user.id` must not fetch for `null`, `0` or `''`. Only `undefined` is no answer. */
export function isEnabled(options: ReaderOptions, query: Query): boolean {
  const enabled = ask(options.enabled, query)
  return enabled === undefined || !!enabled
}

export function staleTimeOf(options: ReaderOptions, query: Query): StaleTime | undefined {
  return askDuration('staleTime', options.staleTime, query)
}
