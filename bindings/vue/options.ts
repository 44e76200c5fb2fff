// The core's option helpers, for options that hold refs. The refs stay in place, so that a query
// follows them. The types are those that the composables and the client see, after unwrapping.
import type {
  InfiniteQueryOptionsSignatures,
  MutationOptionsSignatures,
  QueryOptionsSignatures,
} from '../../core/index.js'
import type { PassOnOptions, VueGetterDialect, VueHelperDialect } from './types.js'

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
export const queryOptions: QueryOptionsSignatures<VueGetterDialect> &
  PassOnOptions &
  QueryOptionsSignatures<VueHelperDialect> = (options: object) => options as never

/** As `queryOptions`, for pages. */
export const infiniteQueryOptions: InfiniteQueryOptionsSignatures<VueHelperDialect> = (
  options: object,
) => options as never

/** Types a mutation's options, or a getter of them, for use in several places. */
export const mutationOptions: MutationOptionsSignatures<VueGetterDialect> &
  MutationOptionsSignatures<VueHelperDialect> = (options: object) => options as never
