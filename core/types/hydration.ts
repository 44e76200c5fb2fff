import type { Mutation } from '../entries/mutation.js'
import type { Query } from '../entries/query.js'
import type { MutationOptions, MutationScope } from './mutation-options.js'
import type { MutationState } from './mutation-state.js'
import type { QueryOptions } from './query-options.js'
import type { QueryState } from './query-state.js'
import type { DefaultError, MutationKey, MutationMeta, QueryKey, QueryMeta } from './register.js'

/** Options of `dehydrate`. */
export interface DehydrateOptions {
  /** Which queries to include. Default: those that succeeded. */
  shouldDehydrateQuery?: (query: Query) => boolean
  /** Which mutations to include. Default: those that are paused. */
  shouldDehydrateMutation?: (mutation: Mutation) => boolean
  /** Whether to hide the error with which a pending query later fails. Default: always. */
  shouldRedactErrors?: (error: unknown) => boolean
  /** Turns each query's data into something that can travel. Default: it goes as it is. */
  serializeData?: (data: any) => any
}

/** Options of `hydrate`. */
export interface HydrateOptions {
  /** How to rebuild what was dehydrated. */
  defaultOptions?: {
    /** Undoes `serializeData`. */
    deserializeData?: (data: any) => any
    /** Options for the queries that hydration creates. */
    queries?: QueryOptions
    /** Options for the mutations that hydration creates. */
    mutations?: MutationOptions<unknown, DefaultError, unknown>
  }
}

/** One query, ready to travel. */
export interface DehydratedQuery {
  /** Its key. */
  queryKey: QueryKey
  /** The hash of its key. */
  queryHash: string
  /** Its state, with confirmed data only. */
  state: QueryState
  /** When it was dehydrated, in epoch milliseconds. */
  dehydratedAt: number
  /** The answer to come, if it was pending. */
  promise?: Promise<unknown>
  /** Its `meta` option. */
  meta?: QueryMeta
  /** Present if it holds pages. */
  queryType?: 'infinite'
}

/** One mutation, ready to travel. */
export interface DehydratedMutation {
  /** Its key, by which the receiving client finds a `mutationFn` among its defaults. */
  mutationKey?: MutationKey
  /** Its state. */
  state: MutationState
  /** Its `meta` option. */
  meta?: MutationMeta
  /** Its `scope` option. */
  scope?: MutationScope
}

/** What `dehydrate` gives and `hydrate` takes. */
export interface DehydratedState {
  /** The included queries. */
  queries: DehydratedQuery[]
  /** The included mutations. */
  mutations: DehydratedMutation[]
}
