import { guard } from '../base/faults.js'
import { KeyTree, type Spot } from '../base/key-tree.js'
import { checkKey, hashKey } from '../base/keys.js'
import { moment } from '../base/values.js'
import type { AnyQuery, Query } from '../entries/query.js'
import type { QueryFilters, QueryKey, QueryOptions, QueryState } from '../types/index.js'

/** Where an entry is filed. The entry keeps it, which spares the index a lookup. */
export interface Filing extends Spot<Query> {
  /** The moment it was filed. Searches give entries in this order. */
  readonly order: number
  tags?: readonly string[]
  /** The last `tags` option that was given. A reader that has none leaves it in force. */
  tagSource?: QueryOptions['tags']
}

/** Finds entries by hash, key prefix, tag or activity, without visiting the others. */
export class QueryIndex {
  readonly byHash = new Map<string, Query>()
  /** Kept only once someone has asked. */
  #fetching: Set<Query> | undefined
  readonly #tree = new KeyTree<Query>()
  readonly #byTag = new Map<string, Set<Query>>()
  /** With a hash function of the application's, a key no longer tells its hash. */
  #hasCustomHashes = false

  /** The entries that are fetching. */
  get fetching(): Set<Query> {
    return (this.#fetching ??= new Set([...this.byHash.values()].filter(isFetching)))
  }

  add(query: AnyQuery): void {
    this.byHash.set(query.queryHash, query)
    const { node, label } = this.#tree.add(query.queryKey, query)
    query.filing = { order: moment(), node, label }
    if (query.options.queryKeyHashFn) this.#hasCustomHashes = true
    this.refile(query)
  }

  delete(query: AnyQuery): void {
    this.#setTags(query, undefined)
    this.byHash.delete(query.queryHash)
    this.#fetching?.delete(query)
    query.filing?.node.delete(query.filing.label, query)
    query.filing = undefined
  }

  /** Follows a change of the state, which was `before`. */
  refile(query: AnyQuery, before?: QueryState): void {
    const { data, fetchStatus } = query.confirmed
    if (fetchStatus !== before?.fetchStatus) {
      if (isFetching(query)) this.#fetching?.add(query)
      else this.#fetching?.delete(query)
    }
    if (!before || data !== before.data) this.retag(query)
  }

  /** Follows a change of the options or the data. */
  retag(query: AnyQuery): void {
    const { filing } = query
    const source = query.options.tags ?? filing?.tagSource
    if (!filing || !source) return
    filing.tagSource = source
    this.#setTags(
      query,
      typeof source === 'function' ? tagsOf(query.confirmed.data, source) : source,
    )
  }

  /** A shortcut to the entry of a key of texts and numbers. It may miss one that is there. */
  guess(queryKey: QueryKey): Query | undefined {
    return this.#hasCustomHashes ? undefined : this.#tree.find(checkKey(queryKey))
  }

  /** The entries that may pass `filters`, in the order they were filed. */
  candidates({ queryKey, exact, tags, fetchStatus }: QueryFilters): Query[] {
    if (queryKey && exact && !this.#hasCustomHashes) {
      const query = this.byHash.get(hashKey(queryKey))
      return query ? [query] : []
    }
    let found: Query[]
    if (typeof tags === 'object')
      found = [...new Set(tags.flatMap((tag) => [...(this.#byTag.get(tag) ?? [])]))]
    else if (queryKey && !exact) found = this.#tree.under(queryKey)
    else if (fetchStatus === 'fetching') found = [...this.fetching]
    else return [...this.byHash.values()]
    return found.sort((a, b) => a.filing!.order - b.filing!.order)
  }

  #setTags(query: Query, tags: readonly string[] | undefined): void {
    const { filing } = query
    if (!filing || filing.tags === tags) return
    for (const tag of filing.tags ?? []) {
      const tagged = this.#byTag.get(tag)
      if (tagged?.delete(query) && tagged.size === 0) this.#byTag.delete(tag)
    }
    filing.tags = tags
    for (const tag of tags ?? [])
      this.#byTag.set(tag, (this.#byTag.get(tag) ?? new Set()).add(query))
  }
}

function isFetching(query: Query): boolean {
  return query.confirmed.fetchStatus === 'fetching'
}

function tagsOf(
  data: unknown,
  source: (data: unknown) => readonly string[],
): readonly string[] | undefined {
  return data === undefined ? [] : guard(() => checkKey(source(data), 'tags'))
}
