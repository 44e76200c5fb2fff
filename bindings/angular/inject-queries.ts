import type { Injector, Signal } from '@angular/core'
import { ListReader } from '../../core/handles/list-reader.js'
import type { QueriesResults, QueryListOptions } from '../../core/types/index.js'
import { Binding } from './binding.js'
import { contextOf } from './context.js'
import type { InjectQueryOptions } from './types.js'

/**
 * A list of queries, which may change, as one signal: of their results, or of what `combine` makes
 * of them. The second argument may also be the injector itself.
 *
 * @example
 * readonly names = injectQueries(() => ({
 *   queries: this.codes().map((code) => countryOptions(code)),
 *   combine: (results) => results.map((result) => result.data?.name),
 * }))
 */
export function injectQueries<T extends readonly unknown[], TCombined = QueriesResults<T>>(
  options: () => QueryListOptions<T, TCombined>,
  injection?: InjectQueryOptions | Injector,
): Signal<TCombined> {
  const given = injection && 'get' in injection ? { injector: injection } : injection
  const context = contextOf('injectQueries', given)
  const list = new Binding(context, new ListReader(context.client), options, ({ views }) => views)
  return list.field('data') as Signal<TCombined>
}
