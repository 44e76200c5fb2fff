import { getContext, setContext } from 'svelte'
import { mistake, resolve } from '../../core/hosting/index.js'
import type { MaybeGetter, QueryClient } from '../../core/index.js'
import type { Accessor } from './types.js'

const CLIENT = Symbol()

/** Gives a client to this component and those below it, as `QueryClientProvider` does. */
export function setQueryClientContext(client: MaybeGetter<QueryClient>): void {
  setContext(CLIENT, client)
}

/** The client that is given, or else that of the nearest provider. */
export function useQueryClient(queryClient?: QueryClient): QueryClient {
  return clientOf(queryClient)()
}

/** As `useQueryClient`, for a client that may change. */
export function clientOf(given?: MaybeGetter<QueryClient | undefined>): Accessor<QueryClient> {
  const fallback = provided()
  return () => {
    const client = resolve(given) ?? resolve(fallback)
    if (client?.getQueryCache) return client
    throw mistake(
      'the client',
      client,
      'Call this while a component inside <QueryClientProvider {client}> is set up, or pass () => client.',
    )
  }
}

function provided(): MaybeGetter<QueryClient> | undefined {
  try {
    return getContext(CLIENT)
  } catch {
    // Outside a component, Svelte's own error doesn't say what to do.
    return undefined
  }
}
