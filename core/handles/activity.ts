// What a whole client is doing. The `read` functions are tracked, and the bindings share them.
import { computed, type ReadonlySignal } from '@preact/signals-core'
import { share } from '../base/sharing.js'
import { resolve } from '../base/values.js'
import { matchMutation, matchQuery } from '../client/filters.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import type { Mutation } from '../entries/mutation.js'
import type {
  MaybeGetter,
  MutationFilters,
  MutationState,
  MutationStateOptions,
  MutationTypeFromResult,
  QueryFilters,
} from '../types/index.js'
import { tally } from './tally.js'

export function readIsFetching(client: QueryClient, filters?: QueryFilters): number {
  const cache = client.getQueryCache()
  if (filters) return tally(cache, { ...filters, fetchStatus: 'fetching' }, matchQuery).size
  cache.changes.track()
  return client.isFetching()
}

export function readIsMutating(client: QueryClient, filters?: MutationFilters): number {
  return tally(client.getMutationCache(), { ...filters, status: 'pending' }, matchMutation).size
}

/** Makes a function that reads mutations' states, each result structurally shared with the last. */
export function mutationStateReader<T>(): (
  client: QueryClient,
  options?: MutationStateOptions<T, never>,
) => T[] {
  let last: T[] | undefined
  return (client, { filters, select = (mutation: Mutation) => mutation.state as T } = {}) => {
    const found = [...tally(client.getMutationCache(), filters ?? {}, matchMutation)]
    found.sort((a, b) => a.mutationId - b.mutationId)
    const states = found.map((mutation) => select(mutation as never))
    return (last = share(last, states))
  }
}

/** How many of the queries that pass the filters are fetching, as a signal. */
export function createIsFetching(
  client: QueryClient,
  filters?: MaybeGetter<QueryFilters | undefined>,
): ReadonlySignal<number> {
  checkClient(client, 'createIsFetching')
  return computed(() => readIsFetching(client, resolve(filters)))
}

/** How many of the mutations that pass the filters are pending, as a signal. */
export function createIsMutating(
  client: QueryClient,
  filters?: MaybeGetter<MutationFilters | undefined>,
): ReadonlySignal<number> {
  checkClient(client, 'createIsMutating')
  return computed(() => readIsMutating(client, resolve(filters)))
}

/**
 * The state of each mutation that passes the filters, or what `select` takes from it, as a signal.
 *
 * @example
 * const unsent = createMutationState(client, {
 *   filters: { status: 'pending' },
 *   select: (mutation) => mutation.state.variables,
 * })
 */
export function createMutationState<T = MutationState, TMutation = MutationTypeFromResult<T>>(
  client: QueryClient,
  options?: MaybeGetter<MutationStateOptions<T, TMutation>>,
): ReadonlySignal<T[]> {
  checkClient(client, 'createMutationState')
  const read = mutationStateReader<T>()
  return computed(() => read(client, resolve(options)))
}
