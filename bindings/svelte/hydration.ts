import { resolve } from '../../core/hosting/index.js'
import {
  hydrate,
  type DehydratedState,
  type HydrateOptions,
  type MaybeGetter,
  type QueryClient,
} from '../../core/index.js'
import { clientOf } from './context.js'
import { host } from './host.svelte.js'

/**
 * Puts what `dehydrate` gave into the client, in time for the queries that are created after this
 * call. With an accessor, it does so again for each new state, as after a navigation.
 */
export function useHydrate(
  state?: unknown,
  options?: MaybeGetter<HydrateOptions | undefined>,
  queryClient?: MaybeGetter<QueryClient | undefined>,
): void {
  const client = clientOf(queryClient)
  const read = () => [client(), resolve(state as MaybeGetter<DehydratedState | undefined>)] as const
  let done: ReturnType<typeof read> | undefined
  const apply = ([into, next]: ReturnType<typeof read>): void => {
    // Hydrating twice would add each mutation twice.
    if (next && !(done?.[0] === into && done[1] === next)) hydrate(into, next, resolve(options))
    done = [into, next]
  }
  // A server runs no effect.
  host.untrack(() => apply(read()))
  host.effect(() => {
    const next = read()
    host.untrack(() => apply(next))
  })
}
