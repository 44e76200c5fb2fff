import { transact } from '../base/transaction.js'
import type { Home } from '../entries/home.js'
import type { Fields } from './fields.js'
import type { Kind } from './kind.js'
import { wake, type Holder, type Row } from './row.js'

export type Change = Fields | 'removed' | undefined

/** A confirmed change, as other tabs are told of it. They may hold the row under other keys. */
export type Written = [kind: string, id: unknown, change: Change, at: number, adds: boolean]

const NEVER = { at: 0 }

const byHome = /* @__PURE__ */ new WeakMap<Home, Rows>()

/** The rows of a client. */
export function rowsOf(home: Home): Rows {
  if (!byHome.has(home)) {
    const rows = new Rows()
    byHome.set(home, rows)
    home.client.getQueryCache().orders.subscribe(({ type }) => {
      if (type !== 'clear') return
      // A reader that woke at once would make its row again, and the loop would never end.
      transact(() => rows.tables.forEach((table) => table.forEach(rows.drop, rows)))
    })
  }
  return byHome.get(home)!
}

/** Finds one client's rows by kind and id, and drops those that nothing needs. */
export class Rows {
  /** By the kind's name, so a kind that a hot reload makes again finds its rows. */
  readonly tables = new Map<string, Row['table']>()
  /** The rows whose copies may be out of step. */
  changed = new Set<Row>()
  /** The changes that other tabs have yet to be told of. */
  readonly written: Written[] = []
  /** The rows that have optimistic edits. */
  readonly edited = new Set<Row>()
  /** The rows that may have lost their last use. */
  readonly loose = new Set<Row>()
  /** The time of each request under way, oldest first. A fetch of pages has one for each so far. */
  readonly requests = new Map<object, number[]>()
  /** What `now` gave last. */
  time = 0

  /** The rows that are kept only to correct the answer of an older request. */
  readonly #waiting = new Set<Row>()

  /** The calendar's time, as dated data has it, but always later than the last time given. */
  now(): number {
    return (this.time = Math.max(this.time, Date.now()) + 0.001)
  }

  /** The row of an id, as `keyOf` spells it. One that nobody knows is empty. */
  at({ name }: Kind, id: unknown): Row {
    let table = this.tables.get(name)
    if (!table) this.tables.set(name, (table = new Map()))
    let row = table.get(id)
    if (!row) {
      row = {
        id,
        table,
        holders: new Set(),
        fields: undefined,
        stamp: NEVER,
        heardAt: 0,
        removedAt: 0,
        missedAt: 0,
      }
      table.set(id, row)
      this.loose.add(row)
    }
    return row
  }

  /** Records that `holder` has copies of these rows, and of no others. */
  hold(holder: Holder, rows = new Map<Row, unknown>()): void {
    for (const row of holder.held ?? []) {
      if (rows.has(row)) continue
      row.holders.delete(holder)
      this.loose.add(row)
    }
    for (const row of (holder.held = [...rows.keys()])) row.holders.add(holder)
  }

  /** `page` is how many pages the fetch of `asker` has so far. */
  startRequest(asker: object, page: number): void {
    if (page === 0) this.endRequest(asker)
    this.requests.set(asker, [...(this.requests.get(asker) ?? []).slice(0, page), this.now()])
  }

  endRequest(asker: object): void {
    if (!this.requests.delete(asker)) return
    for (const row of this.#waiting) this.loose.add(row)
    this.#waiting.clear()
  }

  readonly sweep = (): void => {
    for (const row of this.loose) {
      this.loose.delete(row)
      if (!this.#isNeeded(row)) this.drop(row)
    }
  }

  drop(row: Row): void {
    if (row.table.get(row.id) === row) row.table.delete(row.id)
    this.hold(row)
    this.edited.delete(row)
    wake(row)
  }

  /** Rows may hold each other in a ring, so being held counts only if the holder is needed. */
  #isNeeded(start: Row): boolean {
    const above = new Set([start])
    for (const row of above) {
      if (row.isWatched || row.edits) return true
      for (const holder of row.holders) {
        if (holder.follow) return true
        above.add(holder as Row)
      }
      const [oldest] = this.requests.values()
      if (oldest && oldest[0]! <= row.heardAt) {
        this.#waiting.add(row)
        return true
      }
    }
    return false
  }
}
