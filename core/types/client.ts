import type { MutationCache } from '../client/mutation-cache.js'
import type { QueryCache } from '../client/query-cache.js'
import type { Mutation } from '../entries/mutation.js'
import type { Query } from '../entries/query.js'
import type { DehydrateOptions, HydrateOptions } from './hydration.js'
import type { MutationFunctionContext, MutationObserverOptions } from './mutation-options.js'
import type { QueryObserverOptions } from './query-options.js'
import type { DefaultError, QueryKey } from './register.js'

/** Options of `new QueryClient`. */
export interface QueryClientConfig {
  /** Holds the queries. Default: a new one. */
  queryCache?: QueryCache
  /** Holds the mutations. Default: a new one. */
  mutationCache?: MutationCache
  /** Options that apply wherever no others are given. */
  defaultOptions?: DefaultOptions
}

/** A client's defaults. Defaults by key, and a call's own options, win over them. */
export interface DefaultOptions<TError = DefaultError> {
  /** For every query. */
  queries?: Omit<QueryObserverOptions<unknown, TError>, 'queryKey' | 'suspense'>
  /** For every mutation. */
  mutations?: MutationObserverOptions<unknown, TError, unknown>
  /** For `hydrate`. */
  hydrate?: HydrateOptions['defaultOptions']
  /** For `dehydrate`. */
  dehydrate?: DehydrateOptions
}

type SomeQuery = Query<unknown, unknown>

/** Options of `new QueryCache`. Its callbacks run once a fetch, however many readers there are. */
export interface QueryCacheConfig {
  /** The most unwatched entries to keep. The least recently used go first. Default: no limit. */
  maxInactive?: number
  /** Runs when a fetch succeeds. */
  onSuccess?: (data: unknown, query: SomeQuery) => void
  /** Runs when a fetch fails, once its retries are spent. */
  onError?: (error: DefaultError, query: SomeQuery) => void
  /** Runs after `onSuccess` or `onError`. */
  onSettled?: (data: unknown, error: DefaultError | null, query: SomeQuery) => void
}

type Subject = [mutation: Mutation<unknown, unknown>, context: MutationFunctionContext]
type Aftermath = [variables: unknown, onMutateResult: unknown, ...Subject]

/** Options of `new MutationCache`. Each callback runs, and is awaited, before the mutation's own. */
export interface MutationCacheConfig {
  /** Runs when any mutation starts. */
  onMutate?: (variables: unknown, ...rest: Subject) => unknown
  /** Runs when any mutation succeeds. */
  onSuccess?: (data: unknown, ...rest: Aftermath) => unknown
  /** Runs when any mutation fails, once its retries are spent. */
  onError?: (error: DefaultError, ...rest: Aftermath) => unknown
  /** Runs when any mutation ends, either way. */
  onSettled?: (data: unknown, error: DefaultError | null, ...rest: Aftermath) => unknown
}

/** Something that a client's scheduler will do. */
export interface Deadline {
  /** Try again, turn stale, poll, or drop an unwatched entry. */
  kind: 'retry' | 'stale' | 'interval' | 'gc'
  /** The query that it concerns, or `undefined` for a mutation. */
  queryKey: QueryKey | undefined
  /** When, in epoch milliseconds. */
  at: number
}
