// Where the public face of an entry names the classes above it. The entries themselves don't know them.
import type { MutationCache } from '../client/mutation-cache.js'
import type { QueryClient } from '../client/query-client.js'
import type { MutationObserver } from '../observers/mutation-observer.js'
import type { QueryObserver } from '../observers/query-observer.js'
import type { MutationOptions, MutationState, QueryKey, QueryOptions, QueryState } from './index.js'

/** A `QueryObserver` of any types. */
export type AnyQueryObserver = QueryObserver<any, any, any, any, any>
/** A `MutationObserver` of any types. */
export type AnyMutationObserver = MutationObserver<any, any, any, any>

/** The arguments of `new Query`. */
export interface QueryConfig<TAnswer, TError, TData, TKey extends QueryKey> {
  client: QueryClient
  queryKey: TKey
  queryHash: string
  options?: QueryOptions<TAnswer, TError, TData, TKey>
  defaultOptions?: QueryOptions<TAnswer, TError, TData, TKey>
  state?: QueryState<TData, TError>
}

/** The arguments of `new Mutation`. */
export interface MutationConfig<TData, TError, TVariables, TPrepared> {
  client: QueryClient
  mutationId: number
  mutationCache: MutationCache
  options: MutationOptions<TData, TError, TVariables, TPrepared>
  state?: MutationState<TData, TError, TVariables, TPrepared>
}
