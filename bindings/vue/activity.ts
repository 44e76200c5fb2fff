// What a whole client is doing, as refs.
import type { ComputedRef, MaybeRefOrGetter } from 'vue'
import { mutationStateReader, readIsFetching, readIsMutating } from '../../core/handles/activity.js'
import { hostActivity } from '../../core/handles/hosted.js'
import type { MutationState, MutationStateOptions, QueryClient } from '../../core/index.js'
import { callOf } from './host.js'
import type { UseIsFetchingFilters, UseIsMutatingFilters } from './types.js'

/** How many of the queries that pass the filters are fetching. */
export function useIsFetching(
  filters?: UseIsFetchingFilters,
  queryClient?: QueryClient,
): ComputedRef<number> {
  return hostActivity(callOf(filters, queryClient), readIsFetching) as ComputedRef
}

/** How many of the mutations that pass the filters are pending. */
export function useIsMutating(
  filters?: UseIsMutatingFilters,
  queryClient?: QueryClient,
): ComputedRef<number> {
  return hostActivity(callOf(filters, queryClient), readIsMutating) as ComputedRef
}

/** Whether the client is being filled from storage. Meanwhile queries wait rather than fetch. */
export function useIsRestoring(queryClient?: QueryClient): ComputedRef<boolean> {
  return hostActivity(callOf({}, queryClient), (client) => client.restoring.isActive) as ComputedRef
}

/**
 * The state of each mutation that passes the filters, or what `select` takes from it.
 *
 * @example
 * const unsent = useMutationState({
 *   filters: { mutationKey: ['note', code], status: 'pending' },
 *   select: (mutation) => mutation.state.variables,
 * })
 */
export function useMutationState<T = MutationState>(
  options?: MaybeRefOrGetter<
    Pick<MutationStateOptions<T>, 'select'> & { filters?: UseIsMutatingFilters }
  >,
  queryClient?: QueryClient,
): ComputedRef<T[]> {
  return hostActivity(callOf(options, queryClient), mutationStateReader<T>()) as ComputedRef
}
