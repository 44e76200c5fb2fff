import { Reader } from '../../core/hosting/index.js'
import type {
  DefaultError,
  DefinedInitialDataOptions,
  QueryClient,
  QueryKey,
  SchemaOptions,
  Seeded,
} from '../../core/index.js'
import { useReader } from './read.js'
import type {
  DefinedUseQueryResult,
  Subscribable,
  Suspending,
  UseQueryOptions,
  UseQueryResult,
  UseSuspenseQueryOptions,
  UseSuspenseQueryResult,
} from './types.js'

/** A query that `schema` types and that always has data. */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: SchemaOptions<TAnswer, TError, TData, TKey> & Seeded<NoInfer<TAnswer>> & Subscribable,
  queryClient?: QueryClient,
): DefinedUseQueryResult<TData, TError>
/** A query that `schema` types. */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: SchemaOptions<TAnswer, TError, TData, TKey> & Subscribable,
  queryClient?: QueryClient,
): UseQueryResult<TData, TError>
/** A query that always has data. */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: DefinedInitialDataOptions<TAnswer, TError, TData, TKey> & Subscribable,
  queryClient?: QueryClient,
): DefinedUseQueryResult<TData, TError>
/**
 * A query. The component renders again only for the fields that it has read.
 *
 * @example
 * const { data, isPending } = useQuery({
 *   queryKey: ['country', code],
 *   queryFn: ({ signal }) => api.country(code, signal),
 * })
 */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: UseQueryOptions<TAnswer, TError, TData, TKey>,
  queryClient?: QueryClient,
): UseQueryResult<TData, TError>
export function useQuery(options: object, queryClient?: QueryClient): unknown {
  return useReader(openReader, options, queryClient)
}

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
  return useReader(openReader, options, queryClient, true)
}

function openReader(client: QueryClient): Reader {
  return new Reader(client)
}
