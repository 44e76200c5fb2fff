import { Reader } from '../../core/hosting/index.js'
import type { QuerySignatures } from '../../core/index.js'
import { Binding } from './binding.js'
import { contextOf } from './context.js'
import { QuerySignals } from './query-signals.js'
import type { AngularDialect, InjectQueryOptions } from './types.js'

/**
 * A query as signals, live until the injector is destroyed. Like the function of a `computed`,
 * `options` may read signals and required inputs.
 *
 * @example
 * readonly country = injectQuery(() => ({
 *   queryKey: ['country', this.code()],
 *   queryFn: ({ queryKey: [, code] }) => this.http.get<Country>(`/api/countries/${code}`),
 * }))
 */
export const injectQuery: QuerySignatures<AngularDialect> = (
  options: () => object,
  injection?: InjectQueryOptions,
) => {
  const { client, injector } = contextOf('injectQuery', injection)
  const reader = new Reader(client)
  const binding = new Binding(injector, reader, options)
  return new QuerySignals(binding, binding.view, reader) as never
}
