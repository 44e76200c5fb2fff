import { hostQuery } from '../../core/hosting/index.js'
import type {
  DefaultError,
  QueryClient,
  QueryKey,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataOptions,
} from '../../core/index.js'
import { callOf } from './host.js'
import { queryResult } from './result.js'
import type { Given, PlainKey, UseQueryDefinedReturnType, UseQueryReturnType } from './types.js'

/** A query that `schema` types and that always has data. */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Given<
    SchemaOptions<TAnswer, TError, TData, PlainKey<TKey>>,
    TKey,
    Seeded<NoInfer<TAnswer>>
  >,
  queryClient?: QueryClient,
): UseQueryDefinedReturnType<TData, TError>
/** A query that `schema` types. */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Given<SchemaOptions<TAnswer, TError, TData, PlainKey<TKey>>, TKey>,
  queryClient?: QueryClient,
): UseQueryReturnType<TData, TError>
/** A query that always has data. */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Given<
    UndefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>>,
    TKey,
    Seeded<TAnswer>
  >,
  queryClient?: QueryClient,
): UseQueryDefinedReturnType<TData, TError>
/**
 * A query as refs, live until the effect scope ends. The options may be a getter, or hold refs.
 *
 * @example
 * const { data, isPending } = useQuery({
 *   queryKey: ['country', () => props.code],
 *   queryFn: ({ signal }) => api.country(props.code, signal),
 * })
 */
export function useQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Given<UndefinedInitialDataOptions<TAnswer, TError, TData, PlainKey<TKey>>, TKey>,
  queryClient?: QueryClient,
): UseQueryReturnType<TData, TError>
export function useQuery(options: object, queryClient?: QueryClient): object {
  return queryResult(hostQuery(callOf(options, queryClient)))
}
