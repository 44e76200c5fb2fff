// Joins the rows to the core: it hears what happens to entries, and passes changes on to the holders.
import { areEqual } from '../base/sharing.js'
import { afterTransaction, transact } from '../base/transaction.js'
import { sendNote } from '../client/notes.js'
import type { Home } from '../entries/home.js'
import type { Layer } from '../entries/layer.js'
import type { Mutation } from '../entries/mutation.js'
import {
  answered,
  entryChanged,
  incoming,
  layerMoved,
  outgoing,
  requesting,
} from '../entries/points.js'
import type { Query } from '../entries/query.js'
import { holdingOf, invalidate, type Holding } from './holding.js'
import type { Shape } from './kind.js'
import { confirm, warner } from './learn.js'
import { applyEdits, settleEdits, timesOf } from './row-edits.js'
import { wake, type Holder, type Row } from './row.js'
import { rowsOf, type Rows } from './rows.js'
import { walk, type Visit } from './walk.js'

const holdings = /* @__PURE__ */ new WeakMap<Query, Holding>()

/** Call it once. Until then the core's points cost nothing. */
export function plugIn(): void {
  requesting.plug((query, page) => rowsOf(query.home).startRequest(query, page))
  incoming.plug((data, query, origin) => holdings.get(query)?.admit(data, origin) ?? data)
  outgoing.plug((data, query) => holdings.get(query)?.show(data) ?? data)
  entryChanged.plug((query) => change(query.home, (rows) => onEntry(rows, query)))
  layerMoved.plug((layer) => change(layer.home, (rows) => onLayer(rows, layer)))
  answered.plug((mutation, data) => change(mutation.home, (rows) => onAnswer(rows, mutation, data)))
}

/** Runs `task`, and passes on what it changes in rows to their holders, as one transaction. */
export function change<T>(home: Home, task: (rows: Rows) => T): T {
  const rows = rowsOf(home)
  return transact(() => {
    const result = task(rows)
    const { changed, written } = rows
    afterTransaction(rows.sweep)
    if (written.length > 0) sendNote.ask(home.client, written.splice(0))
    if (changed.size === 0) return result
    const due = new Set<Holder>()
    const ids = new Set<unknown>()
    for (const row of changed) {
      if (row.edits) applyEdits(rows, row, row.edits, true)
      wake(row)
      ids.add(row.id)
      for (const holder of row.holders) due.add(holder)
    }
    rows.changed = new Set()
    for (const holder of due) holder.follow?.(changed, ids)
    return result
  })
}

/** The entries that hold a row. */
export function queriesOf(row: Row): Query[] {
  return [...row.holders].flatMap((holder) => (holder as Partial<Holding>).query ?? [])
}

function onEntry(rows: Rows, query: Query): void {
  const old = holdings.get(query)
  // A reader without the option doesn't take the entry out of the index.
  const shape =
    query.place === 'listed' && ((query.options.entities as Shape | undefined) ?? old?.given)
  if (old && !areEqual(shape, old.given)) {
    holdings.delete(query)
    rows.hold(old)
  }
  if (shape && !holdings.has(query)) holdings.set(query, holdingOf(rows, query, shape))
  holdings.get(query)?.look()
  if (!query.fetcher.isBusy) rows.endRequest(query)
}

function onLayer(rows: Rows, layer: Layer): void {
  const now = rows.now()
  if (layer.phase === 'unsent' || layer.phase === 'succeeded') {
    return void timesOf.set(layer, [timesOf.get(layer)?.[0] ?? now, now])
  }
  for (const row of rows.edited) {
    const isInDoubt = row.edits!.some((edit) => edit.layer === layer) && settleEdits(rows, row)
    if (!isInDoubt) continue
    row.missedAt = now
    afterTransaction(() => queriesOf(row).forEach(invalidate))
  }
}

function onAnswer(rows: Rows, mutation: Mutation, data: unknown): void {
  const { entities, mutationKey = [] } = mutation.options
  // After a logout, the answer is the last user's.
  if (!entities || !mutation.home.client.getMutationCache().has(mutation)) return
  const now = rows.now()
  const visit: Visit = (copy, row, kind) => (confirm(rows, kind, row, copy, now, false), copy)
  walk(rows, entities as Shape, data, visit, { onMisfit: warner(`the mutation [${mutationKey}]`) })
}
