// What a whole client is doing, as signals.
import { DestroyRef, type Signal } from '@angular/core'
import {
  mutationStateReader,
  readIsFetching,
  readIsMutating,
  resolve,
} from '../../core/hosting/index.js'
import {
  noop,
  type MaybeGetter,
  type MutationFilters,
  type MutationState,
  type MutationStateOptions,
  type QueryClient,
  type QueryFilters,
} from '../../core/index.js'
import { Bridge } from './bridge.js'
import { contextOf, type Context } from './context.js'
import type { InjectQueryOptions } from './types.js'

function clientSignal<TInput, T>(
  { injector, client }: Context,
  input: MaybeGetter<TInput>,
  read: (client: QueryClient, input: TInput) => T,
): Signal<T> {
  const bridge = new Bridge()
  injector.get(DestroyRef).onDestroy(() => bridge.close())
  return bridge.signal(
    () => resolve<TInput, []>(input),
    (given) => read(client, given),
  )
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
export function injectMutationState<T = MutationState>(
  options?: () => MutationStateOptions<T>,
  injection?: InjectQueryOptions,
): Signal<T[]> {
  const context = contextOf('injectMutationState', injection)
  return clientSignal<MutationStateOptions<T> | undefined, T[]>(
    context,
    options,
    mutationStateReader<T>(),
  )
}

/** Whether the client is being filled from storage. Meanwhile its queries wait. */
export function injectIsRestoring(injection?: InjectQueryOptions): Signal<boolean> {
  const context = contextOf('injectIsRestoring', injection)
  return clientSignal(context, noop, (client) => client.restoring.isActive)
}
