// Whose data wins, decided alike in every tab.
import { moment } from '../base/values.js'
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { QueryAction } from '../types/index.js'
import type { Snapshot } from './format.js'
import { justAfter } from './shared-orders.js'
import { buildEntry, revalidate } from './snapshot.js'

/** Milliseconds by which a stamp may be ahead of a clock that was not set back. */
const SLACK = 100

/** One change of an entry's data. */
export interface Stamp {
  /** An `edit` is an optimistic one that succeeded, or the write that took its place. */
  cause: 'answer' | 'write' | 'edit'
  /** The later time wins, and between equal ones the greater `tab`. */
  time: number
  tab: string
  /** The time of the change that it followed. */
  base: number
  /** What the clock said. `time` runs ahead of it for as long as it follows one in the future. */
  madeAt?: number
}

/** A stamp, and the state that it was given for. */
interface Version {
  stamp: Stamp
  data: unknown
  dataUpdatedAt: number
  editedAt: number
}

/** The version of each entry of one tab. */
export class Versions {
  readonly #client: QueryClient
  readonly #tab: string
  readonly #versions = new WeakMap<Query, Version>()

  constructor(client: QueryClient, tab: string) {
    this.#client = client
    this.#tab = tab
    for (const query of client.getQueryCache().getAll()) this.stampOf(query)
  }

  /** The stamp of an entry's data. Data that it was born with is as old as it says. */
  stampOf(query: Query): Stamp {
    const time = query.confirmed.dataUpdatedAt
    return (
      this.#versions.get(query)?.stamp ??
      this.#set(query, { cause: 'write', time, tab: '', base: 0 })
    )
  }

  /** Stamps what `action` did to an entry. Gives nothing if it left the data alone. */
  advance(query: Query, action: QueryAction): Stamp | undefined {
    const { data, dataUpdatedAt } = query.confirmed
    const base = this.stampOf(query).time
    const last = this.#versions.get(query)!
    const stamp = (cause: Stamp['cause'], time: number): Stamp =>
      this.#set(query, { cause, time, tab: this.#tab, base, madeAt: Date.now() })
    // Told even if the data doesn't show it yet, since other tabs' older requests would undo it.
    const isEdited = query.fetcher.editedAt > last.editedAt
    if (action.type === 'success') {
      // Backdated data is as old as it says. All else follows what it replaced.
      const time = action.dataUpdatedAt ?? Math.max(dataUpdatedAt, base + 0.01)
      return stamp(action.manual ? (isEdited ? 'edit' : 'write') : 'answer', time)
    }
    if (dataUpdatedAt !== last.dataUpdatedAt) return stamp('write', dataUpdatedAt)
    const isNews = data !== last.data || (isEdited && action.type === 'setState')
    return isNews ? stamp('edit', justAfter(base)) : undefined
  }

  /** Lets the stamp of an entry stand for the data that it has now. */
  pass(query: Query): void {
    const version = this.#versions.get(query)
    if (version) version.data = query.confirmed.data
  }

  /** Takes another tab's data, if it is the newer, and gives the entry that then has it. */
  merge(
    query: Query | undefined,
    hash: string,
    snapshot: Snapshot,
    theirs: Stamp,
  ): Query | undefined {
    if (query?.confirmed.data !== undefined) {
      const ours = this.stampOf(query)
      if (mayUndoEdit(theirs, ours)) {
        // The answer will follow both changes, and its stamp must say so.
        this.#set(query, { ...ours, time: Math.max(ours.time, theirs.time) })
        return void revalidate(query)
      }
      if (isEarlier(theirs, ours)) return undefined
    }
    if (query) write(query, snapshot, theirs.cause === 'edit')
    else query = buildEntry(this.#client, hash, snapshot)
    this.#set(query, theirs)
    return query
  }

  #set(query: Query, stamp: Stamp): Stamp {
    const { data, dataUpdatedAt } = query.confirmed
    this.#versions.set(query, { stamp, data, dataUpdatedAt, editedAt: query.fetcher.editedAt })
    return stamp
  }
}

function isEarlier(a: Stamp, b: Stamp): boolean {
  const lead = timeOf(a) - timeOf(b) || a.time - b.time
  return lead ? lead < 0 : a.tab < b.tab
}

/** A change from before the clock was set back is older than all since, whatever its time says. */
function timeOf({ time, madeAt = time }: Stamp): number {
  const latest = Date.now() + SLACK
  return time <= latest ? time : madeAt <= latest ? madeAt : -Infinity
}

/** Whether two changes crossed, and only the server can say what they come to together. */
function mayUndoEdit(theirs: Stamp, ours: Stamp): boolean {
  const haveCrossed = ours.time > theirs.base
  return (
    haveCrossed && (theirs.cause === 'edit' || (theirs.cause === 'answer' && ours.cause === 'edit'))
  )
}

function write(query: Query, snapshot: Snapshot, isEdit: boolean): void {
  const { fetcher, edits } = query
  const wasInvalidated = query.confirmed.isInvalidated
  // This tab's own edit has just succeeded, and the other tab's data may be from before that.
  const isInDoubt = edits && fetcher.editedAt > 0
  const data = query.share(snapshot.data)
  edits?.meetAnswer(data)
  if (isEdit) fetcher.editedAt = moment()
  query.setData(data, { updatedAt: snapshot.dataUpdatedAt, manual: true })
  // The sender's own refetch can't be counted on, as its tab may be closing.
  if (isInDoubt || (snapshot.isInvalidated && !wasInvalidated)) revalidate(query)
  else if (wasInvalidated && (isEdit || snapshot.isInvalidated)) {
    query.setState({ isInvalidated: true })
  }
}
