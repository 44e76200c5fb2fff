// A store's options, put in the client's terms.
import { checkDuration, isObject, mistake } from '../../core/hosting/index.js'
import {
  environmentManager,
  focusManager,
  onlineManager,
  replaceEqualDeep,
  type Query,
  type QueryKey,
  type QueryObserverOptions,
} from '../../core/index.js'
import type { StoreOptions } from './types.js'

/** A call of `fetch`. The box tells an `undefined` param from no call at all. */
export interface Call {
  readonly param: unknown
}

export function isOtherCall(last: Call | undefined, next: Call): boolean {
  return !!last && replaceEqualDeep(last, next) !== last
}

export function checkOptions(options: StoreOptions): void {
  if (typeof options?.key !== 'string') {
    throw mistake('the key of a store', options?.key, 'Pass options with a string as their key.')
  }
  const { key, query, staticStore, caching = 0, prefetch = false } = options
  const refuse = (name: keyof StoreOptions, remedy: string): never => {
    throw mistake(`${name} of the store "${key}"`, options[name], remedy)
  }
  if (typeof query !== 'function' && (query !== undefined || !staticStore)) {
    refuse('query', 'Pass a function that returns an Observable, or set staticStore.')
  }
  if (typeof caching !== 'number' || !(caching >= 0)) refuse('caching', 'Pass a count, 0 or more.')
  if (typeof prefetch !== 'boolean' && !(isObject(prefetch) && 'param' in prefetch)) {
    refuse('prefetch', 'Pass true, or { param }.')
  }
  if (prefetch && !query) refuse('prefetch', 'Give the store a query.')
  for (const name of ['refetchInterval', 'retryDelay', 'staleModeDuration'] as const) {
    checkDuration(name, options[name])
  }
}

/** What the keys of all stores' entries begin with. */
export const ROOT = 'QueryStore'

/** What the keys of all a store's entries begin with. */
export function prefixOf({ key }: StoreOptions): QueryKey {
  return [ROOT, key]
}

/** The options of the query for `call`. Whatever would change the store's ways is spelt out. */
export function queryOptionsOf(options: StoreOptions, call?: Call): QueryObserverOptions {
  const { query, retryDelay, staticStore, refetchOnStaleMode, staleModeDuration = 0 } = options
  const param = call?.param
  const interval = (!staticStore && options.refetchInterval) || false
  const isLong = (absence: number): boolean => absence >= staleModeDuration
  return {
    queryKey: [...prefixOf(options), ...cachingKeyOf(options, param)],
    queryFn: query && (() => query(param)),
    // Each `fetch` asks, so a page's old data is to be asked for again too.
    staleTime: staticStore ? 'static' : 0,
    refetchOnMount: true,
    // The store decides what to keep.
    gcTime: Infinity,
    retry: options.retry ?? (environmentManager.isServer() ? 0 : 2),
    ...(retryDelay !== undefined && { retryDelay }),
    refetchInterval: interval,
    refetchIntervalInBackground: refetchOnStaleMode,
    ...(refetchOnStaleMode && { networkMode: 'always' }),
    // A missed poll is owed after any absence, however short.
    minAwayTime: 0,
    refetchOnWindowFocus: (entry) =>
      always((options.refetchOnEmerge && isLong(focusManager.awayFor)) || isOlder(entry, interval)),
    // A poll that falls due offline is paused, and goes on by itself.
    refetchOnReconnect: () => always(options.refetchOnReconnect && isLong(onlineManager.awayFor)),
  }
}

function cachingKeyOf({ paramToCachingKey }: StoreOptions, param: unknown): unknown[] {
  if (param === undefined) return []
  const own = isObject(param) ? param.cachingKey : undefined
  return [own ?? (paramToCachingKey ? paramToCachingKey(param) : param)]
}

function always(isWanted: boolean | undefined): 'always' | false {
  return isWanted ? 'always' : false
}

/** Data that came with the page has had no fetch here, and goes by its own age. */
function isOlder({ fetcher, confirmed, home }: Query, interval: number | false): boolean {
  const date = Math.max(confirmed.dataUpdatedAt, confirmed.errorUpdatedAt)
  // A write renews the date but is no fetch, and the scheduler doesn't count a sleep. So either will do.
  const rest = fetcher.endedAt && home.scheduler.now() - fetcher.restingSince
  return !!interval && Math.max(Date.now() - date, rest) >= interval
}
