import { QUERY } from '../../core/hosting/index.js'
import type { QuerySignatures } from '../../core/index.js'
import { contextOf } from './context.js'
import { hookOf } from './host.js'
import { querySignals } from './signals.js'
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
) => querySignals(hookOf(contextOf('injectQuery', injection), QUERY, options)) as never
