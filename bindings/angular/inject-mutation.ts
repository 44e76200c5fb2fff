import { MUTATION } from '../../core/hosting/index.js'
import type { DefaultError } from '../../core/index.js'
import { contextOf } from './context.js'
import { hookOf } from './host.js'
import { signalsOf } from './signals.js'
import type { CreateMutationOptions, CreateMutationResult, InjectQueryOptions } from './types.js'

/**
 * A way to change data on the server, with the state of its latest call as signals.
 *
 * @example
 * readonly rename = injectMutation(() => ({
 *   mutationFn: (name: string) => this.http.patch(`/api/countries/${this.code()}`, { name }),
 *   invalidates: [{ queryKey: ['country', this.code()] }],
 * }))
 */
export function injectMutation<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: () => CreateMutationOptions<TData, TError, TVariables, TPrepared>,
  injection?: InjectQueryOptions,
): CreateMutationResult<TData, TError, TVariables, TPrepared>
export function injectMutation(options: () => object, injection?: InjectQueryOptions): object {
  return signalsOf(hookOf(contextOf('injectMutation', injection), MUTATION, options))
}
