import { markRaw, unref } from 'vue'
import {
  QueryClient as CoreClient,
  type DefaultOptions,
  type QueryClientConfig,
} from '../../core/index.js'
import type { WithRefs } from './client-signatures.js'
import type { Shallow } from './types.js'
import { unwrapKey, unwrapOptions } from './unwrap.js'

const TAKE_KEY = [
  'getMutationDefaults',
  'getQueryData',
  'getQueryDefaults',
  'getQueryState',
  'setQueryData',
] as const

const TAKE_FILTERS = [
  'cancelQueries',
  'getQueriesData',
  'invalidateQueries',
  'isFetching',
  'isMutating',
  'refetchQueries',
  'removeQueries',
  'resetQueries',
  'setQueriesData',
] as const

const TAKE_OPTIONS = [
  'ensureInfiniteQueryData',
  'ensureQueryData',
  'fetchInfiniteQuery',
  'fetchQuery',
  'infiniteQuery',
  'prefetchInfiniteQuery',
  'prefetchQuery',
  'query',
  'setDefaultOptions',
] as const

const TAKE_KEY_AND_DEFAULTS = ['setMutationDefaults', 'setQueryDefaults'] as const

/** The argument of `new QueryClient`. */
export interface VueQueryClientConfig extends QueryClientConfig {
  defaultOptions?: DefaultOptions & { mutations?: Shallow }
}

/** The core's client, whose methods also take refs and getters in keys, filters and options. */
export type QueryClient = CoreClient & WithRefs

/** Makes a client. Make one for the application, or on a server one for each request. */
export const QueryClient = /* @__PURE__ */ withRefs(class extends CoreClient {})

function withRefs(subclass: typeof CoreClient): new (config?: VueQueryClientConfig) => QueryClient {
  // A store or a ref must not wrap it: private members don't work through a proxy.
  const prototype = markRaw(subclass.prototype)
  const override = (name: keyof CoreClient, ...unwrap: ((given: unknown) => unknown)[]): void => {
    const method = prototype[name] as (...args: unknown[]) => unknown
    Object.assign(prototype, {
      [name](...args: unknown[]) {
        return method.apply(
          this,
          args.map((given, index) => (unwrap[index] ? unwrap[index](given) : given)),
        )
      },
    })
  }
  for (const name of TAKE_KEY) override(name, unwrapKey)
  for (const name of [...TAKE_FILTERS, ...TAKE_OPTIONS]) override(name, unwrapOptions)
  for (const name of TAKE_KEY_AND_DEFAULTS) override(name, unwrapKey, unwrapDefaults)
  return subclass as never
}

/** An `enabled` function stays one here: called now, it would decide for every later query. */
function unwrapDefaults(given: unknown): unknown {
  const { enabled, ...rest } = Object(unref(given))
  return { ...unwrapOptions(rest), ...(enabled !== undefined && { enabled: unref(enabled) }) }
}
