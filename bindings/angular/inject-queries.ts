import type { Injector, Signal } from '@angular/core'
import type { ListOptions } from '../../core/hosting/index.js'
import { contextOf } from './context.js'
import { SignalList } from './signal-list.js'
import type { InjectQueriesOptions, InjectQueryOptions, QueriesResults } from './types.js'

/**
 * A list of queries, which may change, as a signal of their results or of what `combine` makes of
 * them. Each result is like that of `injectQuery`. The second argument may be the injector itself.
 *
 * @example
 * readonly names = injectQueries(() => ({
 *   queries: this.codes().map((code) => countryOptions(code)),
 *   combine: (results) => results.map((result) => result.data()?.name),
 * }))
 */
export function injectQueries<T extends readonly unknown[], TCombined = QueriesResults<T>>(
  options: () => InjectQueriesOptions<T, TCombined>,
  injection?: InjectQueryOptions | Injector,
): Signal<TCombined>
export function injectQueries(
  options: () => ListOptions,
  injection?: InjectQueryOptions | Injector,
): Signal<unknown> {
  const given = injection && 'get' in injection ? { injector: injection } : injection
  return new SignalList(contextOf('injectQueries', given), options).value
}
