// What a whole client is doing, as refs.
import {
  computed,
  getCurrentInstance,
  onMounted,
  shallowRef,
  type ComputedRef,
  type MaybeRefOrGetter,
} from 'vue'
import {
  hostActivity,
  mutationStateReader,
  readIsFetching,
  readIsMutating,
} from '../../core/hosting/index.js'
import type {
  MutationState,
  MutationStateOptions,
  MutationTypeFromResult,
  QueryClient,
} from '../../core/index.js'
import { callOf, isServerRender } from './host.js'
import type { UseIsFetchingFilters, UseIsMutatingFilters } from './types.js'

/** How many of the queries that pass the filters are fetching. */
export function useIsFetching(
  filters?: UseIsFetchingFilters,
  queryClient?: QueryClient,
): ComputedRef<number> {
  const count = computed(hostActivity(callOf(filters, queryClient), readIsFetching))
  // What a server fetches says nothing of the browser, so its HTML shows a client at rest. A
  // component that has an element before it is set up is hydrating that HTML.
  if (isServerRender()) return computed(() => 0)
  if (!getCurrentInstance()?.vnode.el) return count
  const isMounted = shallowRef(false)
  onMounted(() => (isMounted.value = true))
  return computed(() => (isMounted.value ? count.value : 0))
}

/** How many of the mutations that pass the filters are pending. */
export function useIsMutating(
  filters?: UseIsMutatingFilters,
  queryClient?: QueryClient,
): ComputedRef<number> {
  return computed(hostActivity(callOf(filters, queryClient), readIsMutating))
}

/** Whether the client is being filled from storage. Meanwhile queries wait rather than fetch. */
export function useIsRestoring(queryClient?: QueryClient): ComputedRef<boolean> {
  return computed(hostActivity(callOf({}, queryClient), (client) => client.restoring.isActive))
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
export function useMutationState<T = MutationState, TMutation = MutationTypeFromResult<T>>(
  options?: MaybeRefOrGetter<
    Pick<MutationStateOptions<T, TMutation>, 'select'> & { filters?: UseIsMutatingFilters }
  >,
  queryClient?: QueryClient,
): ComputedRef<T[]> {
  return computed(hostActivity(callOf(options, queryClient), mutationStateReader<T>()))
}
