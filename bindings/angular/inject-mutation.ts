import { EagerMutationReader, MUTATION_FIELDS } from '../../core/hosting/index.js'
import type { DefaultError } from '../../core/index.js'
import { Binding } from './binding.js'
import { contextOf } from './context.js'
import { Signals } from './signals.js'
import type { CreateMutationOptions, CreateMutationResult, InjectQueryOptions } from './types.js'

const MutationSignals = /* @__PURE__ */ Signals.withFields(
  class extends Signals {},
  MUTATION_FIELDS,
)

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
  const { client, injector } = contextOf('injectMutation', injection)
  const reader = new EagerMutationReader(client)
  const binding = new Binding(injector, reader, options)
  const { mutate, mutateAsync, reset } = reader
  reader.wake = binding.check
  return Object.assign(new MutationSignals(binding, binding.view), { mutate, mutateAsync, reset })
}
