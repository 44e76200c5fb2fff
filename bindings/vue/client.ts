import { markRaw, type MaybeRefOrGetter } from 'vue'
import {
  QueryClient as CoreClient,
  type DefaultOptions,
  type QueryClientConfig,
  type QueryKey,
} from '../../core/index.js'
import type { MaybeRefs, Shallow } from './types.js'
import { unwrapKey, unwrapOptions } from './unwrap.js'

const TAKE_KEY = [
  'getMutationDefaults',
  'getQueryData',
  'getQueryDefaults',
  'getQueryState',
  'setMutationDefaults',
  'setQueryData',
  'setQueryDefaults',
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
] as const

/** Each method once more, with a first argument that may be a ref, or have refs for members. */
type WithRefs = {
  [Name in (typeof TAKE_KEY | typeof TAKE_FILTERS)[number]]: CoreClient[Name] extends (
    first: infer TFirst,
    ...rest: infer TRest
  ) => infer TResult
    ? (
        first: MaybeRefOrGetter<TFirst extends QueryKey ? TFirst : MaybeRefs<TFirst>>,
        ...rest: TRest
      ) => TResult
    : never
}

/** The argument of `new QueryClient`. */
export interface VueQueryClientConfig extends QueryClientConfig {
  defaultOptions?: DefaultOptions & { queries?: Shallow; mutations?: Shallow }
}

/** The core's client, whose methods also take refs and getters in keys, filters and options. */
export type QueryClient = CoreClient & WithRefs

/** Makes a client. Make one for the application, or on a server one for each request. */
export const QueryClient = /* @__PURE__ */ withRefs(class extends CoreClient {})

function withRefs(subclass: typeof CoreClient): new (config?: VueQueryClientConfig) => QueryClient {
  // A store or a ref must not wrap it: private members don't work through a proxy.
  const prototype = markRaw(subclass.prototype)
  const override = (name: keyof CoreClient, unwrap: (first: unknown) => unknown): void => {
    const method = prototype[name] as (...args: unknown[]) => unknown
    Object.assign(prototype, {
      [name](first: unknown, ...rest: unknown[]) {
        return method.call(this, unwrap(first), ...rest)
      },
    })
  }
  for (const name of TAKE_KEY) override(name, unwrapKey)
  for (const name of [...TAKE_FILTERS, ...TAKE_OPTIONS]) override(name, unwrapOptions)
  return subclass as never
}
