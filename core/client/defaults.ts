import { checkKey, copyOfKey, hashKey, partialMatchKey } from '../base/keys.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type {
  DefaultError,
  DefaultOptions,
  MutationObserverOptions,
  QueryKey,
  QueryObserverOptions,
} from '../types/index.js'
import { skipToken } from '../types/symbols.js'
import { checkOptions, checkWholeKey } from './checks.js'

type QueryDefaults = Partial<QueryObserverOptions>
type MutationDefaults = MutationObserverOptions<unknown, DefaultError, unknown>

/** Options by key prefix. Where several match, the one that was set later wins. */
class ByPrefix<T extends object> {
  #rules = new Map<string, [prefix: QueryKey, options: T]>()

  copy(other: ByPrefix<T>): void {
    this.#rules = new Map(other.#rules)
  }

  set(prefix: QueryKey, options: T, keyName = 'queryKey'): void {
    const hash = hashKey(checkKey(prefix, keyName))
    this.#rules.set(hash, [copyOfKey(prefix), checkOptions(options)])
  }

  get(key: QueryKey): T | undefined {
    let merged: T | undefined
    if (this.#rules.size === 0) return merged
    for (const [prefix, options] of this.#rules.values()) {
      if (partialMatchKey(key, prefix)) merged = { ...merged, ...options }
    }
    return merged
  }
}

/** A client's default options. */
export class Defaults {
  readonly queries = new ByPrefix<QueryDefaults>()
  readonly mutations = new ByPrefix<MutationDefaults>()
  general: DefaultOptions = {}

  setGeneral(options: DefaultOptions): void {
    checkOptions(options.queries ?? {})
    checkOptions(options.mutations ?? {})
    this.general = options
  }

  /** The hash of a key that comes without options. */
  hashOf(queryKey: QueryKey): string {
    const custom =
      this.queries.get(queryKey)?.queryKeyHashFn ?? this.general.queries?.queryKeyHashFn
    return custom ? custom(checkKey(queryKey)) : hashKey(queryKey)
  }

  forQuery(given: QueryObserverOptions): ReaderOptions {
    if (given?._defaulted) return given as ReaderOptions
    const queryKey = checkKey(given?.queryKey)
    const options = checkOptions({
      ...this.general.queries,
      ...this.queries.get(queryKey),
      ...given,
      _defaulted: true,
    })
    options.queryHash ||= (options.queryKeyHashFn ?? hashKey)(queryKey)
    options.queryKey = copyOfKey(queryKey)
    options.refetchOnReconnect ??= options.networkMode !== 'always'
    options.throwOnError ??= !!options.suspense
    if (options.persister) options.networkMode ??= 'offlineFirst'
    if (options.queryFn === skipToken) options.enabled = false
    return options as ReaderOptions
  }

  forMutation<T extends MutationDefaults>(given: T | undefined): T {
    if (given?._defaulted) return given
    const key = given?.mutationKey
    if (key !== undefined) checkWholeKey(key, 'mutationKey')
    const byKey = key && this.mutations.get(key)
    const options = { ...this.general.mutations, ...byKey, ...given, _defaulted: true } as T
    if (key) options.mutationKey = copyOfKey(key)
    return checkOptions(options)
  }
}
