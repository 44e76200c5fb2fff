import { Reader } from '../../core/hosting/index.js'
import type {
  DefaultError,
  DefinedInitialDataOptions,
  QueryKey,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataOptions,
} from '../../core/index.js'
import { Binding } from './binding.js'
import { contextOf } from './context.js'
import { QuerySignals } from './query-signals.js'
import type { CreateQueryResult, DefinedCreateQueryResult, InjectQueryOptions } from './types.js'

/** A query that `schema` types and that always has data. */
export function injectQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: () => SchemaOptions<TAnswer, TError, TData, TKey> & Seeded<NoInfer<TAnswer>>,
  injection?: InjectQueryOptions,
): DefinedCreateQueryResult<TData, TError>
/** A query that `schema` types. */
export function injectQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: () => SchemaOptions<TAnswer, TError, TData, TKey>,
  injection?: InjectQueryOptions,
): CreateQueryResult<TData, TError>
/** A query that always has data. */
export function injectQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: () => DefinedInitialDataOptions<TAnswer, TError, TData, TKey>,
  injection?: InjectQueryOptions,
): DefinedCreateQueryResult<TData, TError>
/**
 * A query as signals, live until the injector is destroyed. Like the function of a `computed`,
 * `options` may read signals and required inputs.
 *
 * @example
 * readonly country = injectQuery(() => ({
 *   queryKey: ['country', this.code()],
 *   queryFn: () => this.http.get<Country>(`/api/countries/${this.code()}`),
 * }))
 */
export function injectQuery<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: () => UndefinedInitialDataOptions<TAnswer, TError, TData, TKey>,
  injection?: InjectQueryOptions,
): CreateQueryResult<TData, TError>
export function injectQuery(options: () => object, injection?: InjectQueryOptions): object {
  const { client, injector } = contextOf('injectQuery', injection)
  const reader = new Reader(client)
  const binding = new Binding(injector, reader, options)
  return new QuerySignals(binding, binding.view, reader)
}
