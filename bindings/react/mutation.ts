import type { DefaultError, QueryClient } from '../../core/index.js'
import { useMutationResult } from './read.js'
import type { UseMutationOptions, UseMutationResult } from './types.js'

/**
 * A way to change data on the server, with the state of its latest call.
 *
 * @example
 * const rename = useMutation({ mutationFn: api.rename, invalidates: [{ queryKey: ['countries'] }] })
 * return <button onClick={() => rename.mutate({ code: 'NO', name: 'Noreg' })}>Rename</button>
 */
export function useMutation<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: UseMutationOptions<TData, TError, TVariables, TPrepared>,
  queryClient?: QueryClient,
): UseMutationResult<TData, TError, TVariables, TPrepared>
export function useMutation(options: object, queryClient?: QueryClient): unknown {
  return useMutationResult(options, queryClient)
}
