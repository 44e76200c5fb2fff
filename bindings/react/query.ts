import { QUERY } from '../../core/hosting/index.js'
import type {
  DefaultError,
  QueryClient,
  QueryKey,
  QuerySignatures,
  SchemaOptions,
} from '../../core/index.js'
import { useReader } from './read.js'
import type {
  ReactDialect,
  Suspending,
  UseSuspenseQueryOptions,
  UseSuspenseQueryResult,
} from './types.js'

/**
 * A query. The component renders again only for the fields that it has read.
 *
 * @example
 * const { data, isPending } = useQuery({
 *   queryKey: ['country', code],
 *   queryFn: ({ queryKey: [, code], signal }) => api.country(code, signal),
 * })
 */
export const useQuery: QuerySignatures<ReactDialect> = (
  options: object,
  queryClient?: QueryClient,
) => useReader(QUERY, options, queryClient) as never

/** A query that `schema` types and that suspends until it has data. */
export function useSuspenseQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Suspending<SchemaOptions<TAnswer, TError, TData, TKey>>,
  queryClient?: QueryClient,
): UseSuspenseQueryResult<TData, TError>
/**
 * A query that suspends until it has data, and throws an error only if it has none.
 *
 * @example
 * const { data } = useSuspenseQuery({ queryKey: ['countries'], queryFn: api.countries })
 */
export function useSuspenseQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: UseSuspenseQueryOptions<TAnswer, TError, TData, TKey>,
  queryClient?: QueryClient,
): UseSuspenseQueryResult<TData, TError>
export function useSuspenseQuery(options: object, queryClient?: QueryClient): unknown {
  return useReader(QUERY, options, queryClient, true)
}
