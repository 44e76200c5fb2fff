// An entry away from its client: in a store, or on its way to another tab.
import { partialMatchKey } from '../base/keys.js'
import { matchQuery } from '../client/filters.js'
import type { Order } from '../client/query-cache.js'
import type { QueryClient } from '../client/query-client.js'
import { blank } from '../entries/query-state.js'
import { Query } from '../entries/query.js'
import type { QueryFilters, QueryState } from '../types/index.js'
import type { Snapshot } from './format.js'
import { portableKey, portableMeta } from './portable.js'

/** Optimistic edits stay out of it. */
export function snapshotOf(query: Query, tags = query.tags): Snapshot {
  const { queryKey, meta, queryType, confirmed } = query
  const { client } = query.home
  const serialize = client.getDefaultOptions().dehydrate?.serializeData
  return {
    queryKey: portableKey(queryKey),
    data: serialize ? serialize(confirmed.data) : confirmed.data,
    dataUpdatedAt: confirmed.dataUpdatedAt,
    isInvalidated: confirmed.isInvalidated || undefined,
    tags,
    meta: portableMeta(meta),
    queryType,
  }
}

/** Undoes `serializeData`, in place. */
export function revive<T extends Snapshot>(client: QueryClient, snapshot: T): T {
  const deserialize = client.getDefaultOptions().hydrate?.deserializeData
  if (deserialize) snapshot.data = deserialize(snapshot.data)
  return snapshot
}

/** Makes the entry for a key that has none. */
export function buildEntry(client: QueryClient, queryHash: string, snapshot: Snapshot): Query {
  const query = draftEntry(client, queryHash, snapshot)
  client.getQueryCache().add(query)
  return query
}

/** What `orders` would have done to the entry, had it been in the cache when they were given. */
export function fateOf(
  client: QueryClient,
  queryHash: string,
  snapshot: Snapshot,
  orders: readonly Order[],
): 'dropped' | 'invalidated' | undefined {
  let fate: 'invalidated' | undefined
  for (const { type, filters = {} } of orders) {
    if (!mayConcern(filters, snapshot)) continue
    const query = draftEntry(client, queryHash, snapshot)
    if (!matchQuery({ ...filters, tags: undefined }, query)) continue
    if (type !== 'invalidate') return 'dropped'
    fate = 'invalidated'
  }
  return fate
}

/** Whether the key and the tags pass `filters`, which is cheap to tell and needs no data. */
export function mayConcern(
  { queryKey, tags }: QueryFilters,
  entry: Pick<Snapshot, 'queryKey' | 'tags'>,
): boolean {
  return (
    (!queryKey || partialMatchKey(entry.queryKey, queryKey)) &&
    (typeof tags !== 'object' || tags.some((tag) => entry.tags?.includes(tag)))
  )
}

/** Marks an entry's data as doubtful, and fetches it again if it is in use. */
export function revalidate(query: Query): void {
  query.invalidate()
  if (query.isActive() && !query.isStatic()) query.fetcher.start()
}

/** The entry that `snapshot` makes, outside the cache. */
export function draftEntry(client: QueryClient, queryHash: string, snapshot: Snapshot): Query {
  const { queryKey, tags, meta, queryType } = snapshot
  const given = { ...client.getDefaultOptions().hydrate?.queries, queryKey, queryHash }
  const options = client.defaultQueryOptions(given)
  if (tags) options.tags ??= tags
  if (meta) options.meta = meta
  if (queryType) options._type = queryType
  return new Query({ client, queryKey, queryHash, options, state: stateOf(snapshot) })
}

function stateOf({ data, dataUpdatedAt, isInvalidated }: Snapshot): QueryState {
  return {
    ...blank(),
    status: 'success',
    data,
    dataUpdatedAt,
    dataUpdateCount: 1,
    isInvalidated: !!isInvalidated,
  }
}
