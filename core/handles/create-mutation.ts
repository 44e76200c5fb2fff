import { checkClient, type QueryClient } from '../client/query-client.js'
import type {
  DefaultError,
  MaybeGetter,
  MutationHandle,
  MutationObserverOptions,
} from '../types/index.js'
import { MUTATION_FIELDS } from './fields.js'
import { Handle } from './handle.js'
import { Lifetime } from './lifetime.js'
import { MutationReader } from './mutation-reader.js'

/** A handle has no component to outlive, so a call's callbacks run whether it is watched or not. */
class HandleReader extends MutationReader {
  override stop(): void {
    if (this.call.peek()?.mutation.state.status !== 'pending') super.stop()
    this.phase = 'new'
  }
}

const MutationSignals = /* @__PURE__ */ Handle.withFields(class extends Handle {}, MUTATION_FIELDS)

/**
 * A way to change data on the server, with the state of its latest call as signals.
 *
 * @example
 * const rename = createMutation(client, {
 *   mutationFn: api.rename,
 *   invalidates: [{ queryKey: ['countries'] }],
 * })
 * rename.mutate({ code: 'NO', name: 'Noreg' })
 */
export function createMutation<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  client: QueryClient,
  options: MaybeGetter<MutationObserverOptions<TData, TError, TVariables, TPrepared>>,
): MutationHandle<TData, TError, TVariables, TPrepared>
export function createMutation(client: QueryClient, options: object): object {
  const reader = new HandleReader(checkClient(client, 'createMutation'))
  const { mutate, mutateAsync, reset } = reader
  const handle = new MutationSignals(new Lifetime(reader, options))
  return Object.assign(handle, { mutate, mutateAsync, reset })
}
