import type {
  DefaultError,
  HelperDialect,
  InfiniteQueryOptionsSignatures,
  MutationObserverOptions,
  QueryOptionsSignatures,
  WithRequired,
} from '../types/index.js'

/**
 * Returns a query's options as they are, typed so that they can be shared: their key carries
 * the type of the data into `getQueryData` and `setQueryData`.
 *
 * @example
 * const countries = queryOptions({ queryKey: ['countries'], queryFn: api.countries })
 * client.getQueryData(countries.queryKey) // Country[] | undefined
 */
export const queryOptions: QueryOptionsSignatures<HelperDialect> = (options: object) =>
  options as never

/**
 * Returns an infinite query's options as they are, typed so that they can be shared: their key carries
 * the type of the data into `getQueryData` and `setQueryData`.
 *
 * @example
 * const feed = infiniteQueryOptions({
 *   queryKey: ['feed'],
 *   queryFn: ({ pageParam }) => api.feed(pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 */
export const infiniteQueryOptions: InfiniteQueryOptionsSignatures<HelperDialect> = (
  options: object,
) => options as never

/** Shareable options of a mutation, whose key can go into filters and defaults. */
export function mutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: WithRequired<
    MutationObserverOptions<TData, TError, TVariables, TPrepared>,
    'mutationKey'
  >,
): WithRequired<MutationObserverOptions<TData, TError, TVariables, TPrepared>, 'mutationKey'>
/**
 * Returns a mutation's options as they are, with their callbacks typed from `mutationFn`.
 *
 * @example
 * const rename = mutationOptions({ mutationFn: api.rename, invalidates: [{ tags: ['country'] }] })
 */
export function mutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: MutationObserverOptions<TData, TError, TVariables, TPrepared>,
): MutationObserverOptions<TData, TError, TVariables, TPrepared>
export function mutationOptions(options: object): object {
  return options
}
