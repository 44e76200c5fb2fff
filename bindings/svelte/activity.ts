// What a whole client is doing. Filters and options may be accessors that read runes.
import {
  hostActivity,
  mirror,
  mutationStateReader,
  readIsFetching,
  readIsMutating,
  resolve,
  withPlainKeys,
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
import { callOf } from './call.js'
import { boxOf } from './result.js'
import type { Box } from './types.js'

function useActivity<T>(
  read: (client: QueryClient, options: object) => T,
  options: MaybeGetter<object | undefined>,
  client?: MaybeGetter<QueryClient>,
): Box<T> {
  const call = callOf(() => withPlainKeys(resolve(options)), client)
  return boxOf(call.host.derive(hostActivity(call, read)))
}

/** How many of the queries that pass the filters are fetching. */
export function useIsFetching(
  filters?: MaybeGetter<QueryFilters>,
  queryClient?: MaybeGetter<QueryClient>,
): Box<number> {
  return useActivity(readIsFetching, filters, queryClient)
}

/** How many of the mutations that pass the filters are pending. */
export function useIsMutating(
  filters?: MaybeGetter<MutationFilters>,
  queryClient?: MaybeGetter<QueryClient>,
): Box<number> {
  return useActivity(readIsMutating, filters, queryClient)
}

/** Whether the client is being filled from storage. Meanwhile queries wait rather than fetch. */
export function useIsRestoring(queryClient?: MaybeGetter<QueryClient>): Box<boolean> {
  return useActivity((client) => client.restoring.isActive, undefined, queryClient)
}

/**
 * A reactive array of the state of each mutation that passes the filters, or of what `select` takes
 * from it.
 *
 * @example
 * const unsent = useMutationState({
 *   filters: { status: 'pending' },
 *   select: (mutation) => mutation.state.variables,
 * })
 */
export function useMutationState<T = MutationState, TMutation = MutationTypeFromResult<T>>(
  options?: MaybeGetter<MutationStateOptions<T, TMutation>>,
  queryClient?: MaybeGetter<QueryClient>,
): T[] {
  const states = useActivity(mutationStateReader<T>(), options, queryClient)
  return mirror([], () => states.current)
}
