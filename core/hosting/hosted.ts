// Hooks for a framework whose options can be read at the call, as Vue's and Svelte's can.
import type { QueryClient } from '../client/query-client.js'
import { ListReader, type ListView } from '../handles/list-reader.js'
import type { MutationView } from '../handles/mutation-reader.js'
import { sharedSelector } from '../handles/selection.js'
import { Snapshots, type Fields, type Subject } from '../handles/snapshots.js'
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

/**
 * The function for a computed of a list's results, or of what its `combine` makes of them. Each
 * result has `select`, which gives what `wrap` makes of another such function.
 */
export function hostList(call: Call, wrap: (compute: () => unknown) => object): () => unknown {
  const snapshots = new SelectingSnapshots((reader, select) => {
    const shared = sharedSelector(select)
    return wrap(() => shared((results()[places().get(reader) ?? -1] as Fields | undefined)?.data))
  })
  const open = (client: QueryClient): ListReader => new ListReader(client, snapshots)
  const { bridge, view } = host<ListView>(call, { ...LIST, open })
  const places = call.host.derive(
    () => new Map<object, number>(view().views.map(({ reader }, index) => [reader, index])),
  )
  const results = call.host.derive(bridge.pull(view, (list) => list.snapshots.value))
  return bridge.pull(view, (list) => list.shown.value)
}

type Select = (data: unknown) => unknown

class SelectingSnapshots extends Snapshots {
  readonly #select: (reader: object, select: Select) => object

  constructor(select: (reader: object, select: Select) => object) {
    super()
    this.#select = select
  }

  protected override extend(fields: Fields, { reader }: Subject): void {
    const value = (select: Select): object => this.#select(reader, select)
    // Not enumerable, or an item that `combine` hands on would never equal the one before.
    Object.defineProperty(fields, 'select', { value })
  }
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
