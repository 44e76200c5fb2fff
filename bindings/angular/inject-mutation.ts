import { computed } from '@angular/core'
import { MUTATION, type MutationView } from '../../core/hosting/index.js'
import type { DefaultError } from '../../core/index.js'
import { contextOf } from './context.js'
import { hookOf } from './host.js'
import { progressOf } from './progress.js'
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
  const hook = hookOf(contextOf('injectMutation', injection), MUTATION, options)
  return signalsOf(hook, { progress: computed(hook.bridge.pull(hook.view, readProgress)) })
}

function readProgress(view: MutationView): unknown {
  const call = view.reader.call.value
  // Under another key, the view is idle although its reader still has the call.
  return call && !view.read('isIdle') ? progressOf(call.mutation).value : undefined
}
