// The core's option helpers, for options that hold refs. The refs stay in place, so that a query
// follows them. The types are those that the composables and the client see, after unwrapping.
import type { InfiniteQueryOptionsSignatures, QueryOptionsSignatures } from '../../core/index.js'
import type { VueHelperDialect } from './types.js'

/**
 * Types a query's options for use in several places, and tags their key with the type of the data.
 *
 * @example
 * const countryOptions = (code: Ref<string>) =>
 *   queryOptions({
 *     queryKey: ['country', code],
 *     queryFn: ({ queryKey: [, code] }) => api.country(code),
 *   })
 */
export const queryOptions: QueryOptionsSignatures<VueHelperDialect> = (options: object) =>
  options as never

/** As `queryOptions`, for pages. */
export const infiniteQueryOptions: InfiniteQueryOptionsSignatures<VueHelperDialect> = (
  options: object,
) => options as never
