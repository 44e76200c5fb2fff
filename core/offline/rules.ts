// Which entries are stored. `syncTabs` asks too, as the other tabs will store what it sends.
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { Snapshot } from './format.js'
import { draftEntry } from './snapshot.js'

/** Which entries are stored, and for how long. */
export interface Rules {
  maxAge: number
  buster: string
  filter: ((query: Query) => boolean) | undefined
}

/** The rules of each client's latest `persist`. */
export const rulesOf = new WeakMap<QueryClient, Rules>()

/** The entries that know their options only from a snapshot, until a reader brings others. */
const copies = new WeakMap<Query, { options: object; isAccepted: boolean }>()

/** The entries that another tab's filter refused, for a reason that this tab can't see. */
const refused = new WeakSet<Query>()

/** Whether an entry may be stored. It throws what the filter throws. */
export function mayStore(client: QueryClient, query: Query): boolean {
  if (refused.has(query)) return false
  const filter = rulesOf.get(client)?.filter
  const copy = copies.get(query)
  return !filter || (copy?.options === query.options && copy.isAccepted) || filter(query)
}

/**
 * Whether the filter would refuse the copy that `snapshot` makes of an entry that it accepts. A copy
 * lacks the functions of `meta`, and most options. Any other copy is left to the filter that meets
 * it, since a new release may have a stricter one.
 */
export function needsVerdict(client: QueryClient, query: Query, snapshot: Snapshot): boolean {
  const filter = rulesOf.get(client)?.filter
  const copy = (): Query =>
    draftEntry(client, query.queryHash, { ...snapshot, data: query.confirmed.data })
  return !!filter && !passes(() => filter(copy()))
}

/** What other tabs must know of this tab's filter, for their copy of an entry. */
export function verdictOn(
  client: QueryClient,
  query: Query,
  snapshot: Snapshot,
): boolean | undefined {
  return (
    passes(() => mayStore(client, query)) && (needsVerdict(client, query, snapshot) || undefined)
  )
}

/** Has an entry without options of its own be judged as the original of `snapshot` was. */
export function takeMeta(query: Query, { meta, isAccepted }: Snapshot): void {
  const isCopy = copies.get(query)?.options === query.options
  // A write makes an entry with no `meta`, and a snapshot one with the snapshot's.
  const isBare = query.getObserversCount() === 0 && (!query.meta || query.meta === meta)
  if (!isCopy && !isBare) return
  if (meta && meta !== query.meta) query.setOptions({ ...query.options, meta })
  if (isCopy || meta || isAccepted)
    copies.set(query, { options: query.options, isAccepted: !!isAccepted })
}

/** Notes what another tab's filter said of the data that an entry took from it. */
export function takeVerdict(client: QueryClient, query: Query, snapshot: Snapshot): void {
  takeMeta(query, snapshot)
  refused.delete(query)
  if (snapshot.isAccepted === false && passes(() => mayStore(client, query))) refused.add(query)
}

/** Leaves an entry to this tab's filter, once it has fetched with options of its own. */
export function dropVerdict(query: Query): void {
  refused.delete(query)
}

function passes(test: () => boolean): boolean {
  try {
    return !!test()
  } catch {
    return false
  }
}
