import { hostMutation } from '../../core/hosting/index.js'
import type {
  DefaultError,
  MutationOptions,
  OptimisticLayer,
  QueryClient,
} from '../../core/index.js'
import { callOf } from './host.js'
import { mutationResult } from './result.js'
import type { UseMutationOptions, UseMutationReturnType } from './types.js'
import { unwrapKey, unwrapOptions } from './unwrap.js'

/**
 * A way to change data on the server, with the state of its latest call as refs.
 *
 * @example
 * const { mutate, isPending } = useMutation({
 *   mutationFn: (name: string) => api.rename(code.value, name),
 *   invalidates: [{ queryKey: ['country', code] }],
 * })
 */
export function useMutation<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: UseMutationOptions<TData, TError, TVariables, TPrepared>,
  queryClient?: QueryClient,
): UseMutationReturnType<TData, TError, TVariables, TPrepared>
export function useMutation(options: object, queryClient?: QueryClient): object {
  return mutationResult(hostMutation(callOf(options, queryClient, unwrapMutation)))
}

/** The keys that a mutation edits and invalidates may hold refs too, as those of `queryOptions` do. */
function unwrapMutation(given: unknown): MutationOptions {
  const options: MutationOptions = unwrapOptions(given) ?? {}
  const { optimistic, invalidates } = options
  if (optimistic)
    options.optimistic = (variables, layer) => optimistic(variables, unwrapping(layer))
  if (Array.isArray(invalidates)) options.invalidates = invalidates.map(unwrapOptions)
  else if (typeof invalidates === 'function') {
    options.invalidates = (...outcome) => invalidates(...outcome)?.map(unwrapOptions)
  }
  return options
}

/** It changes the mutation's own layer, because a kind's `set` and `remove` would know no other. */
function unwrapping(layer: OptimisticLayer): OptimisticLayer {
  const { setQueryData, setQueriesData } = layer
  layer.setQueryData = (key, update) => setQueryData(unwrapKey(key), update as never)
  layer.setQueriesData = (filters, update) => setQueriesData(unwrapOptions(filters), update)
  return layer
}
