import { hostQuery } from '../../core/hosting/index.js'
import type {
  DefaultError,
  DefinedInitialDataOptions,
  MaybeGetter,
  QueryClient,
  QueryKey,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataOptions,
} from '../../core/index.js'
import { callOf } from './call.js'
import { queryResult } from './result.js'
import type { Accessor, CreateQueryResult, DefinedCreateQueryResult } from './types.js'

/** A query that `schema` types and that always has data. */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Accessor<SchemaOptions<TAnswer, TError, TData, TKey> & Seeded<NoInfer<TAnswer>>>,
  queryClient?: MaybeGetter<QueryClient>,
): DefinedCreateQueryResult<TData, TError>
/** A query that `schema` types. */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Accessor<SchemaOptions<TAnswer, TError, TData, TKey>>,
  queryClient?: MaybeGetter<QueryClient>,
): CreateQueryResult<TData, TError>
/** A query that always has data. */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Accessor<DefinedInitialDataOptions<TAnswer, TError, TData, TKey>>,
  queryClient?: MaybeGetter<QueryClient>,
): DefinedCreateQueryResult<TData, TError>
/**
 * A query with reactive fields, live until the component is destroyed. `options` may read runes.
 *
 * @example
 * const country = createQuery(() => ({
 *   queryKey: ['country', code],
 *   queryFn: ({ signal }) => api.country(code, signal),
 * }))
 */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Accessor<UndefinedInitialDataOptions<TAnswer, TError, TData, TKey>>,
  queryClient?: MaybeGetter<QueryClient>,
): CreateQueryResult<TData, TError>
export function createQuery(
  options: Accessor<object>,
  queryClient?: MaybeGetter<QueryClient>,
): object {
  return queryResult(hostQuery(callOf(options, queryClient)))
}
