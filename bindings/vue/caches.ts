// Caches that are searched with filters which may hold refs, as those of TanStack's adapter are.
import { markRaw, type MaybeRefOrGetter } from 'vue'
import * as core from '../../core/index.js'
import type { MaybeRefs } from './types.js'
import { unwrapOptions } from './unwrap.js'

type WithRefs<TFilters> = TFilters | MaybeRefOrGetter<MaybeRefs<TFilters>>

const plain = (filters: unknown) => unwrapOptions(filters) as never

/** The core's query cache, whose filters may hold refs. */
export class QueryCache extends core.QueryCache {
  constructor(config?: core.QueryCacheConfig) {
    super(config)
    // Private members don't work through a proxy.
    markRaw(this)
  }

  /** The entry with exactly this key. */
  override find<TAnswer = unknown, TError = core.DefaultError, TData = TAnswer>(
    filters: WithRefs<core.WithRequired<core.QueryFilters, 'queryKey'>>,
  ): core.Query<TAnswer, TError, TData> | undefined {
    return super.find(plain(filters))
  }

  /** The entries that pass the filters, oldest first. */
  override findAll(filters?: WithRefs<core.QueryFilters<any>>): core.Query[] {
    return super.findAll(plain(filters))
  }
}

/** The core's mutation cache, whose filters may hold refs. */
export class MutationCache extends core.MutationCache {
  constructor(config?: core.MutationCacheConfig) {
    super(config)
    markRaw(this)
  }

  /** The first mutation with exactly this key. */
  override find<TData = unknown, TError = core.DefaultError, TVariables = any, TPrepared = unknown>(
    filters: WithRefs<core.MutationFilters>,
  ): core.Mutation<TData, TError, TVariables, TPrepared> | undefined {
    return super.find(plain(filters))
  }

  /** The mutations that pass the filters, oldest first. */
  override findAll(filters?: WithRefs<core.MutationFilters>): core.Mutation[] {
    return super.findAll(plain(filters))
  }
}
