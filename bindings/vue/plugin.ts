import { hasInjectionContext, inject, type App } from 'vue'
import { hearNetwork, mistake, report } from '../../core/hosting/index.js'
import type { QueryClient as CoreClient } from '../../core/index.js'
import { QueryClient, type VueQueryClientConfig } from './client.js'

/** The key under which the client is provided. */
export const VUE_QUERY_CLIENT = 'VUE_QUERY_CLIENT'

/** The options of {@link VueQueryPlugin}. */
export interface VueQueryPluginOptions {
  /** Default: a new one for this application. */
  queryClient?: CoreClient
  /** Configures that new client. */
  queryClientConfig?: VueQueryClientConfig
  /** Provides the client under this name, for `useQueryClient(name)`. */
  queryClientKey?: string
  /** Starts to store the client. Queries wait for the promise, and `stop` runs at the unmount. */
  clientPersister?: (client: CoreClient) => [stop: () => void, restored: Promise<void>]
  /** Runs when the client has been restored. */
  clientPersisterOnSuccess?: (client: CoreClient) => void
  /** Changes nothing: there is no panel in Vue's devtools. */
  enableDevtoolsV6Plugin?: boolean
}

const keyOf = (name?: string): string => (name ? `${VUE_QUERY_CLIENT}:${name}` : VUE_QUERY_CLIENT)

/**
 * Gives a client to the composables of an application.
 *
 * @example
 * createApp(App).use(VueQueryPlugin).mount('#app')
 */
export const VueQueryPlugin = {
  install(app: App, options: VueQueryPluginOptions = {}): void {
    const client = options.queryClient ?? new QueryClient(options.queryClientConfig)
    if (!client.getQueryCache) throw mistake('queryClient', client, 'Pass a QueryClient.')
    app.provide(keyOf(options.queryClientKey), client)
    app.onUnmount(hearNetwork(client))
    if (!options.clientPersister) return

    const [stop, restored] = options.clientPersister(client)
    app.onUnmount(stop)
    client.restoring.begin()
    restored
      .finally(() => client.restoring.end())
      .then(() => options.clientPersisterOnSuccess?.(client))
      .catch(report)
  },
}

/** The client of {@link VueQueryPlugin}, or the one that it provides under `name`. */
export function useQueryClient(name?: string): QueryClient {
  if (!hasInjectionContext()) {
    throw new Error(
      'sigquery: outside setup() there is no VueQueryPlugin to ask for the client. Call the composable in setup(), or pass it a QueryClient.',
    )
  }
  const client = inject<QueryClient | undefined>(keyOf(name), undefined)
  if (client) return client
  const options = name ? `, { queryClientKey: '${name}' }` : ''
  throw mistake(
    'the client',
    client,
    `Call app.use(VueQueryPlugin${options}), or pass a QueryClient.`,
  )
}
