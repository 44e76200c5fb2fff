// What a whole client is doing, as signals.
import { computed, type Signal } from '@angular/core'
import {
  hostActivity,
  mutationStateReader,
  readIsFetching,
  readIsMutating,
  resolve,
} from '../../core/hosting/index.js'
import type {
  MaybeGetter,
  MutationFilters,
  MutationState,
  MutationStateOptions,
  MutationTypeFromResult,
  QueryClient,
  QueryFilters,
} from '../../core/index.js'
import { contextOf, type Context } from './context.js'
import { hostOf } from './host.js'
import type { InjectQueryOptions } from './types.js'

function clientSignal<T>(
  { injector, client }: Context,
  options: MaybeGetter<object | undefined>,
  read: (client: QueryClient, options: object) => T,
): Signal<T> {
  const call = { host: hostOf(injector), client: () => client, options: () => resolve(options)! }
  return computed(hostActivity(call, read))
}

/** How many of the queries that pass the filters are fetching. A function may read signals. */
export function injectIsFetching(
  filters?: MaybeGetter<QueryFilters | undefined>,
  injection?: InjectQueryOptions,
): Signal<number> {
  return clientSignal(contextOf('injectIsFetching', injection), filters, readIsFetching)
}

/** How many of the mutations that pass the filters are pending. A function may read signals. */
export function injectIsMutating(
  filters?: MaybeGetter<MutationFilters | undefined>,
  injection?: InjectQueryOptions,
): Signal<number> {
  return clientSignal(contextOf('injectIsMutating', injection), filters, readIsMutating)
}

/**
 * The state of each mutation that passes the filters, or what `select` takes from it.
 *
 * @example
 * readonly unsent = injectMutationState(() => ({
 *   filters: { mutationKey: ['note'], status: 'pending' },
 *   select: (mutation) => mutation.state.variables as string,
 * }))
 */
export function injectMutationState<T = MutationState, TMutation = MutationTypeFromResult<T>>(
  options?: () => MutationStateOptions<T, TMutation>,
  injection?: InjectQueryOptions,
): Signal<T[]> {
  const context = contextOf('injectMutationState', injection)
  return clientSignal(context, options, mutationStateReader<T>())
}

/** Whether the client is being filled from storage. Meanwhile its queries wait. */
export function injectIsRestoring(injection?: InjectQueryOptions): Signal<boolean> {
  const context = contextOf('injectIsRestoring', injection)
  return clientSignal(context, undefined, (client) => client.restoring.isActive)
}
