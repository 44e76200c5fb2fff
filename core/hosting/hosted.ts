// Hooks for a framework whose options can be read at the call, as Vue's and Svelte's can.
import type { QueryClient } from '../client/query-client.js'
import type { MutationView } from '../handles/mutation-reader.js'
import type { View } from '../handles/view.js'
import { Bridge } from './bridge.js'
import { Hook } from './hook.js'
import type { Call } from './host.js'
import { INFINITE_QUERY, LIST, MUTATION, QUERY, queriesOf } from './kinds.js'
import type { AnyView, Kind } from './kinds.js'
import { seedEntry } from './prefetch.js'

function host<TView extends AnyView>(call: Call, kind: Kind<TView>): Hook<TView> {
  const hook = new Hook(call, kind)
  // A mistake in the options throws here, at the call.
  for (const { reader, options } of queriesOf(hook.peek())) seedEntry(reader.client, options)
  return hook.start()
}

export const hostQuery = (call: Call): Hook<View> => host(call, QUERY)
export const hostInfiniteQuery = (call: Call): Hook<View> => host(call, INFINITE_QUERY)
export const hostMutation = (call: Call): Hook<MutationView> => host(call, MUTATION)

/** The function for a computed of a list's results, or of what its `combine` makes of them. */
export function hostList(call: Call): () => unknown {
  const { bridge, view } = host(call, LIST)
  return bridge.pull(view, (list) => list.shown.value)
}

/** The function for a computed of what `read` tells about a whole client. */
export function hostActivity<T>(
  { host, client, options }: Call,
  read: (client: QueryClient, options: object) => T,
): () => T {
  const bridge = new Bridge(host)
  // A missing client throws at the call.
  host.untrack(client)
  host.onEnd(() => bridge.close())
  const input = host.derive(() => [client(), options()] as const)
  return bridge.pull(input, (given) => read(...given))
}
