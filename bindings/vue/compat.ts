// What the stand-in for `@tanstack/vue-query` exports.
import { watch, type App, type Ref } from 'vue'
import { environmentManager } from '../../core/index.js'
import { MutationCache, QueryCache } from './caches.js'
import type { VueQueryClientConfig } from './client.js'
import * as ours from './index.js'

export * from './index.js'
export type {
  DefinedInitialDataInfiniteOptions,
  QueryOptions,
  UndefinedInitialDataInfiniteOptions,
  UseQueryOptions,
} from './compat-types.js'
export { MutationCache, QueryCache }

/** The binding's client, with caches that take refs too. */
export class QueryClient extends ours.QueryClient {
  constructor(config: VueQueryClientConfig = {}) {
    const { queryCache = new QueryCache(), mutationCache = new MutationCache() } = config
    super({ ...config, queryCache, mutationCache })
  }
}

/** The binding's plugin, which by default makes this entry's {@link QueryClient}. */
export const VueQueryPlugin = {
  install(app: App, options: ours.VueQueryPluginOptions = {}): void {
    const queryClient = options.queryClient ?? new QueryClient(options.queryClientConfig)
    ours.VueQueryPlugin.install(app, { ...options, queryClient })
  },
}

interface Result {
  isEnabled: Ref<boolean>
  suspense(): Promise<unknown>
}

function suspendingWhileDisabled<TUse>(use: TUse): TUse {
  const wrapped = (...args: unknown[]): Result => {
    const result = (use as typeof wrapped)(...args)
    const { suspense } = result
    result.suspense = async () => {
      // Nothing would enable it on a server, and the page would never be sent.
      if (!result.isEnabled.value && !environmentManager.isServer()) {
        await new Promise((resolve) => watch(result.isEnabled, resolve, { once: true }))
      }
      return suspense()
    }
    return result
  }
  return wrapped as TUse
}

/** The binding's `useQuery`, whose `suspense()` also waits for a disabled query to be enabled. */
export const useQuery = /* @__PURE__ */ suspendingWhileDisabled(ours.useQuery)

/** Like {@link useQuery}, for data that comes in pages. */
export const useInfiniteQuery = /* @__PURE__ */ suspendingWhileDisabled(ours.useInfiniteQuery)
