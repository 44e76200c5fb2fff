import type { Mutation } from '../entries/mutation.js'
import type { Query } from '../entries/query.js'
import type { MutationStatus } from './mutation-state.js'
import type { FetchStatus } from './query-state.js'
import type { DefaultError, MutationKey, QueryKey } from './register.js'

/** A key, and each shorter key that it starts with. */
type Prefixes<TKey extends readonly unknown[]> =
  TKey | (TKey extends readonly [...infer TStart, unknown] ? Prefixes<Readonly<TStart>> : never)

/** Picks queries by use: an active one has a reader that is enabled. */
export type QueryTypeFilter = 'all' | 'active' | 'inactive'

/** Picks queries. A query must pass every filter that is given. */
export interface QueryFilters<TKey extends QueryKey = QueryKey> {
  /** Keys that start with this. An object in it matches objects that have at least its members. */
  queryKey?: Prefixes<TKey>
  /** Match the whole of `queryKey` only. Default `false`. */
  exact?: boolean
  /** Queries with any of these tags. A function is ignored, so that options can serve as filters. */
  tags?: readonly string[] | ((data: never) => unknown)
  /** Active or inactive queries. Default `'all'`. */
  type?: QueryTypeFilter
  /** Stale queries if `true`, fresh ones if `false`. */
  stale?: boolean
  /** Queries with this fetch status. */
  fetchStatus?: FetchStatus
  /** Queries for which this returns `true`. */
  predicate?: (query: Query) => boolean
}

/** Filters of `invalidateQueries`. */
export interface InvalidateQueryFilters<
  TKey extends QueryKey = QueryKey,
> extends QueryFilters<TKey> {
  /** Which of the invalidated queries to refetch now. Default: `type`, or else `'active'`. */
  refetchType?: QueryTypeFilter | 'none'
}

/** Filters of `refetchQueries`. */
export type RefetchQueryFilters<TKey extends QueryKey = QueryKey> = QueryFilters<TKey>

/** Picks mutations. A mutation must pass every filter that is given. */
export interface MutationFilters<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> {
  /** Keys that start with this. */
  mutationKey?: Prefixes<MutationKey>
  /** Match the whole of `mutationKey` only. Default `false`. */
  exact?: boolean
  /** Mutations with this status. */
  status?: MutationStatus
  /** Mutations for which this returns `true`. */
  predicate?: (mutation: Mutation<TData, TError, TVariables, TPrepared>) => boolean
}
