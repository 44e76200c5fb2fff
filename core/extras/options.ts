import type {
  InfiniteQueryOptionsSignatures,
  MutationOptionsSignatures,
  PlainDialect,
  QueryOptionsSignatures,
} from '../types/index.js'

/**
 * Returns a query's options as they are, typed so that they can be shared: their key carries
 * the type of the data into `getQueryData` and `setQueryData`.
 *
 * @example
 * const countries = queryOptions({ queryKey: ['countries'], queryFn: api.countries })
 * client.getQueryData(countries.queryKey) // Country[] | undefined
 */
export const queryOptions: QueryOptionsSignatures<PlainDialect> = (options: object) =>
  options as never

/**
 * Returns an infinite query's options as they are, typed so that they can be shared: their key carries
 * the type of the data into `getQueryData` and `setQueryData`.
 *
 * @example
 * const feed = infiniteQueryOptions({
 *   queryKey: ['feed', topic],
 *   queryFn: ({ queryKey: [, topic], pageParam }) => api.feed(topic, pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 */
export const infiniteQueryOptions: InfiniteQueryOptionsSignatures<PlainDialect> = (
  options: object,
) => options as never

/**
 * Returns a mutation's options as they are, with their callbacks typed from `mutationFn`.
 *
 * @example
 * const rename = mutationOptions({ mutationFn: api.rename, invalidates: [{ tags: ['country'] }] })
 */
export const mutationOptions: MutationOptionsSignatures<PlainDialect> = (options: object) =>
  options as never
