import { checkClient, type QueryClient } from '../client/query-client.js'
import type {
  DefaultError,
  DefinedInitialDataOptions,
  DefinedQueryHandle,
  MaybeGetter,
  QueryHandle,
  QueryKey,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataOptions,
} from '../types/index.js'
import { QuerySignals } from './query-handle.js'
import { Reader } from './reader.js'

/** A query that `schema` types and that always has data. */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  client: QueryClient,
  options: MaybeGetter<SchemaOptions<TAnswer, TError, TData, TKey> & Seeded<NoInfer<TAnswer>>>,
): DefinedQueryHandle<TData, TError>
/** A query that `schema` types. */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  client: QueryClient,
  options: MaybeGetter<SchemaOptions<TAnswer, TError, TData, TKey>>,
): QueryHandle<TData, TError>
/** A query that always has data. */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  client: QueryClient,
  options: MaybeGetter<DefinedInitialDataOptions<TAnswer, TError, TData, TKey>>,
): DefinedQueryHandle<TData, TError>
/**
 * A query as signals. It is live from its first watcher to its last, and needs no disposing.
 * Options given as a function may read signals.
 *
 * @example
 * const country = createQuery(client, () => ({
 *   queryKey: ['country', code.value],
 *   queryFn: ({ signal }) => api.country(code.value, signal),
 * }))
 * effect(() => console.log(country.data.value))
 */
export function createQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  client: QueryClient,
  options: MaybeGetter<UndefinedInitialDataOptions<TAnswer, TError, TData, TKey>>,
): QueryHandle<TData, TError>
export function createQuery(client: QueryClient, options: object): object {
  return new QuerySignals(new Reader(checkClient(client, 'createQuery')), options)
}
