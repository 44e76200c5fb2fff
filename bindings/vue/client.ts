import { effect } from '@preact/signals-core'
import { markRaw, shallowRef, toRef, type Ref } from 'vue'
import {
  QueryClient as CoreClient,
  type DefaultOptions,
  type QueryClientConfig,
} from '../../core/index.js'
import type { ConfigWithRefs, WithRefs } from './client-signatures.js'
import type { Shallow } from './types.js'
import { unwrapDefaultOptions, unwrapDefaults, unwrapKey, unwrapOptions } from './unwrap.js'

type Unwrap = (given: unknown) => unknown

/** Data is stored as it is given, even if it is a ref. */
const keep: Unwrap = (data) => data

/** How each argument is unwrapped, and the methods that take those arguments. */
const SIGNATURES: [Unwrap[], (keyof CoreClient)[]][] = [
  [[unwrapKey], ['getMutationDefaults', 'getQueryData', 'getQueryDefaults', 'getQueryState']],
  [[unwrapKey, keep, unwrapOptions], ['setQueryData']],
  [[unwrapOptions, keep, unwrapOptions], ['setQueriesData']],
  [
    [unwrapKey, unwrapDefaults],
    ['setMutationDefaults', 'setQueryDefaults'],
  ],
  [[unwrapDefaultOptions], ['setDefaultOptions']],
  [
    [unwrapOptions, unwrapOptions],
    ['cancelQueries', 'invalidateQueries', 'refetchQueries', 'resetQueries'],
  ],
  [[unwrapOptions], ['getQueriesData', 'isFetching', 'isMutating', 'removeQueries']],
  [[unwrapOptions], ['ensureQueryData', 'fetchQuery', 'prefetchQuery', 'query']],
  [
    [unwrapOptions],
    ['ensureInfiniteQueryData', 'fetchInfiniteQuery', 'prefetchInfiniteQuery', 'infiniteQuery'],
  ],
]

/** The argument of `new QueryClient`. */
export interface VueQueryClientConfig extends QueryClientConfig {
  defaultOptions?: DefaultOptions & { mutations?: Shallow }
}

/** The core's client, whose methods also take refs and getters in keys, filters and options. */
export type QueryClient = CoreClient &
  WithRefs & {
    /** Whether the client is being filled from storage. */
    readonly isRestoring?: Readonly<Ref<boolean>>
  }

/** Makes a client. Make one for the application, or on a server one for each request. */
export const QueryClient = /* @__PURE__ */ withRefs(
  class extends CoreClient {
    readonly isRestoring = refOf(() => this.restoring.isActive)

    constructor(config: QueryClientConfig = {}) {
      super({ ...config, defaultOptions: unwrapDefaultOptions(config.defaultOptions) })
    }
  },
)

function withRefs(
  subclass: typeof CoreClient,
): new (config?: VueQueryClientConfig | ConfigWithRefs) => QueryClient {
  // A store or a ref must not wrap it: private members don't work through a proxy.
  const prototype = markRaw(subclass.prototype)
  for (const [unwraps, names] of SIGNATURES) {
    const plain = (given: unknown, index: number): unknown => (unwraps[index] ?? keep)(given)
    for (const name of names) {
      const method = prototype[name] as (...args: unknown[]) => unknown
      Object.assign(prototype, {
        [name](...args: unknown[]) {
          return method.apply(this, args.map(plain))
        },
      })
    }
  }
  return subclass as never
}

/** A ref of the client's own state. It is never stopped, and is collected with the client. */
function refOf<T>(read: () => T): Readonly<Ref<T>> {
  const value = shallowRef()
  effect(() => void (value.value = read()))
  return toRef(() => value.value)
}
