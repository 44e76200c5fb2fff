import type { Point } from '../base/point.js'
import type { RunSetting } from '../runs/run.js'
import type {
  MutationCacheConfig,
  MutationCacheNotifyEvent,
  QueryCacheConfig,
  QueryCacheNotifyEvent,
  QueryFilters,
  QueryKey,
  QueryOptions,
} from '../types/index.js'
import type { AnyMutation, Mutation } from './mutation.js'
import type { AnyQuery, Query } from './query.js'

/** All that an entry or a mutation needs of the client that it lives in. */
export interface Home extends RunSetting {
  readonly queries: Shelf
  /** Keeps the client listening for focus and the network, from each `hold` to its `release`. */
  readonly presence: { hold(): void; release(): void }
  /** Asked before a fetch for staleness alone. `true` says that the data will do. */
  readonly vouch: Point<[query: Query]>
  /** Asked before an entry is collected. `true` keeps it. */
  readonly keep: Point<[query: Query]>
  /** Asked of each value in a mutation's stream. `true` says that it is no answer. */
  readonly interim: Point<[value: unknown, mutation: Mutation]>
  /** Runs `task` as a transaction in which each reader is on the options that it has now. */
  readonly command: <T>(task: () => T) => T
  defaultsFor(queryKey: QueryKey): QueryOptions
  /** The entry of a key. A missing one is made. */
  entryFor(queryKey: QueryKey): Query
  invalidate(filters: QueryFilters): void
}

/** The cache that holds an entry. */
interface Shelf {
  readonly config: QueryCacheConfig
  add(query: AnyQuery): void
  removeAll(queries: AnyQuery[], place?: 'removed' | 'collected'): void
  match(filters: QueryFilters): Query[]
  /** Notes that the entry's state or options have changed. */
  refile(query: AnyQuery): void
  /** Notes a use of the entry. */
  touch(query: AnyQuery): void
  notify(event: QueryCacheNotifyEvent): void
}

/** The cache that holds a mutation. */
export interface Queue {
  readonly config: MutationCacheConfig
  has(mutation: AnyMutation): boolean
  remove(mutation: AnyMutation): void
  canRun(mutation: AnyMutation): boolean
  runNext(mutation: AnyMutation): Promise<unknown>
  notify(event: MutationCacheNotifyEvent): void
}
