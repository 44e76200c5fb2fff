// What the stand-in exports as `inject-queries-experimental`.
import { isSignal, type Injector } from '@angular/core'
import { QUERY_FIELDS } from '../../../core/hosting/index.js'
import { injectQueries as injectSignals } from '../inject-queries.js'
import type { InjectQueryOptions } from '../types.js'

export type { InjectQueriesOptions, QueriesOptions, QueriesResults } from '../index.js'

type Result = Record<string, unknown>

interface List {
  queries: never[]
  combine?: (results: Result[]) => unknown
}

/**
 * A list of queries, as a signal of their results. As with TanStack's adapter, each field of a
 * result is a signal, except that `combine` is given their values.
 */
export const injectQueries = ((options: () => List, injection?: InjectQueryOptions | Injector) =>
  injectSignals(() => withValues(options()) as never, injection)) as typeof injectSignals

function withValues({ combine, ...list }: List): List {
  return { ...list, combine: combine && ((results) => combine(results.map(valuesOf))) }
}

function valuesOf(result: Result): Result {
  const values: Result = { refetch: result.refetch }
  for (const name of QUERY_FIELDS) {
    const field = result[name]
    values[name] = isSignal(field) ? field() : field
  }
  return values
}
