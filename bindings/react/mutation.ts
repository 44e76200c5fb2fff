import { MutationReader } from '../../core/hosting/index.js'
import type { DefaultError, QueryClient } from '../../core/index.js'
import { useResult } from './read.js'
import { useFollow, useSnapshots, useSource } from './store.js'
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
  const reader = useSource((client) => new MutationReader(client), queryClient)
  const snapshots = useSnapshots()
  const view = reader.view(options)
  const { mutate, mutateAsync } = reader
  useFollow(reader, view)
  return useResult(
    snapshots.of(() => ({ ...view.result(), mutate, mutateAsync })),
    view,
  )
}
