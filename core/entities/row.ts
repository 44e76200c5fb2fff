import type { Signal } from '@preact/signals-core'
import type { Fields } from './fields.js'
import type { Edit } from './row-edits.js'

/** How new a value is. */
export interface Stamp {
  /** When it was requested or written, by the clock of `Rows`. */
  readonly at: number
  readonly version?: number
  /** It comes from `set`, so copies that lack the field get it. */
  readonly adds?: boolean
}

/** What keeps rows alive by having copies of them: an entry, or another row. */
export interface Holder {
  held?: Row[]
  /** For an entry: brings it in step with the rows that have changed. */
  follow?(changed: Set<Row>, ids: Set<unknown>): void
}

/** All that is known of one row, and who holds it. */
export interface Row extends Holder {
  readonly id: unknown
  /** The rows of its kind, by id. */
  readonly table: Map<unknown, Row>
  readonly holders: Set<Holder>
  /** The newest confirmed value of each field. Mostly it is the very object that an entry holds. */
  fields?: Fields
  /** The stamp of all fields but those in `stamps`. One for all is what keeps a row small. */
  stamp: Stamp
  stamps?: Map<string, Stamp>
  /** When news of it last came. A request from before then may bring older values. */
  heardAt: number
  removedAt: number
  /** It was removed, and nothing has told of it since. */
  isRemoved?: boolean
  /** When only the server could tell what became of it. An older answer that has it is refetched. */
  missedAt: number

  /** Its optimistic edits, oldest first, and what they come to: fields, or its removal. */
  edits?: Edit[]
  patch?: Fields
  isHidden?: boolean

  /** Flips with each change, once a reader has asked. */
  changes?: Signal<object>
  isWatched?: boolean
}

export function stampOf(row: Row, name: string): Stamp {
  return row.stamps?.get(name) ?? row.stamp
}

/** The stamp that a field gets if `stamp` wins over `old`. A value without a version keeps the old. */
export function newer(stamp: Stamp, old: Stamp): Stamp | undefined {
  const { version = old.version } = stamp
  // Not a number, unless both have versions.
  const lead = version! - old.version! || stamp.at - old.at
  return lead < 0 ? undefined : version === stamp.version ? stamp : { ...stamp, version }
}

/** Has the readers of a row look again. */
export function wake({ changes }: Row): void {
  if (changes) changes.value = {}
}
