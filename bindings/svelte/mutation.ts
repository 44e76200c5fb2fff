import { hostMutation } from '../../core/hosting/index.js'
import type { DefaultError, MaybeGetter, QueryClient } from '../../core/index.js'
import { callOf } from './call.js'
import { resultOf } from './result.js'
import type { Accessor, CreateMutationOptions, CreateMutationResult } from './types.js'

/**
 * A way to change data on the server, with the state of its latest call as reactive fields.
 *
 * @example
 * const rename = createMutation(() => ({
 *   mutationFn: (name: string) => api.rename(code, name),
 *   invalidates: [{ queryKey: ['country', code] }],
 * }))
 */
export function createMutation<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: Accessor<CreateMutationOptions<TData, TError, TVariables, TPrepared>>,
  queryClient?: MaybeGetter<QueryClient>,
): CreateMutationResult<TData, TError, TVariables, TPrepared>
export function createMutation(
  options: Accessor<object>,
  queryClient?: MaybeGetter<QueryClient>,
): object {
  return resultOf(hostMutation(callOf(options, queryClient)))
}
