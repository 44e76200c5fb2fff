import { Groups } from '../base/groups.js'
import { KeyShapes } from '../base/key-shapes.js'
import { KeyTree, type Leaf } from '../base/key-tree.js'
import { checkKey, hashKey } from '../base/keys.js'
import { isObject, moment } from '../base/values.js'
import type { AnyQuery, Query } from '../entries/query.js'
import type { QueryFilters, QueryKey } from '../types/index.js'

/** So many entries are quicker to check one by one than whatever lies under a key. */
const FEW = 50

/** An entry, and where it is filed. */
interface Filing extends Leaf {
  readonly query: Query
  /** The moment it was filed. Searches give entries in this order. */
  readonly order: number
  tags?: readonly string[]
}

/** Finds entries by hash, key prefix, tag or activity, without visiting the others. */
export class QueryIndex {
  readonly #byHash = new Map<string, Filing>()
  readonly #tree = new KeyTree<Filing>()
  readonly #shapes = new KeyShapes<Filing>(
    () => this.#byHash.values(),
    ({ query }) => query.queryKey,
  )
  readonly #byTag = new Groups<Filing>()
  /** Kept only once someone has asked. */
  #fetching: Set<Query> | undefined
  /** With a hash function of the application's, a key no longer tells its hash. */
  #hasCustomHashes = false

  /** The entries that are fetching. */
  get fetching(): Set<Query> {
    return (this.#fetching ??= new Set(this.candidates({}).filter(isFetching)))
  }

  get size(): number {
    return this.#byHash.size
  }

  get(queryHash: string): Query | undefined {
    return this.#byHash.get(queryHash)?.query
  }

  add(query: AnyQuery): void {
    const filing: Filing = { query, order: moment(), node: undefined, label: undefined }
    this.#tree.add(query.queryKey, filing)
    this.#byHash.set(query.queryHash, filing)
    this.#shapes.add(filing)
    if (query.options.queryKeyHashFn) this.#hasCustomHashes = true
    this.refile(query)
  }

  delete(query: AnyQuery): void {
    const filing = this.#byHash.get(query.queryHash)!
    this.#setTags(filing, undefined)
    this.#byHash.delete(query.queryHash)
    this.#shapes.delete(filing)
    this.#fetching?.delete(query)
    filing.node!.delete(filing.label, filing)
  }

  /** Follows a change of the entry's fetch status or tags. */
  refile(query: AnyQuery): void {
    if (isFetching(query)) this.#fetching?.add(query)
    else this.#fetching?.delete(query)
    if (query.tags || this.#byTag.size > 0)
      this.#setTags(this.#byHash.get(query.queryHash)!, query.tags)
  }

  /** The entry of a key of texts and numbers, without hashing: a sixth of a write. It may miss one. */
  guess(queryKey: QueryKey): Query | undefined {
    return this.#hasCustomHashes ? undefined : this.#tree.find(checkKey(queryKey))?.query
  }

  /** The entries that may pass `filters`, in the order they were filed. */
  candidates(filters: QueryFilters): Query[] {
    const found = this.#narrow(filters)?.sort((a, b) => a.order - b.order)
    return (found ?? [...this.#byHash.values()]).map(({ query }) => query)
  }

  /** Gives nothing if no index helps. */
  #narrow({ queryKey, exact, tags, fetchStatus }: QueryFilters): Filing[] | undefined {
    if (queryKey && exact && !this.#hasCustomHashes) {
      const filing = this.#byHash.get(hashKey(queryKey))
      return filing ? [filing] : []
    }
    if (fetchStatus === 'fetching' && (this.fetching.size <= FEW || !(queryKey || tags))) {
      return Array.from(this.fetching, ({ queryHash }) => this.#byHash.get(queryHash)!)
    }
    if (typeof tags === 'object') {
      return [...new Set(tags.flatMap((tag) => [...this.#byTag.get(tag)]))]
    }
    if (!queryKey || exact) return undefined
    if (!queryKey.some(isObject)) return this.#tree.under(queryKey)
    // An instance in a key may have been changed, and have left its entry behind in the index.
    return this.#shapes.like(queryKey).filter(({ query }) => query.isFiled)
  }

  #setTags(filing: Filing, tags: readonly string[] | undefined): void {
    if (filing.tags === tags) return
    for (const tag of filing.tags ?? []) this.#byTag.delete(tag, filing)
    filing.tags = tags
    for (const tag of tags ?? []) this.#byTag.add(tag, filing)
  }
}

function isFetching(query: Query): boolean {
  return query.confirmed.fetchStatus === 'fetching'
}
