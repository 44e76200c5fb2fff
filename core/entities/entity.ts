import { mistake } from '../base/faults.js'
import { isObject } from '../base/values.js'
import { checkEntities } from '../client/checks.js'
import { hearNote } from '../client/notes.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import { insertByRank } from '../entries/edits.js'
import { Layer } from '../entries/layer.js'
import type { Query } from '../entries/query.js'
import type { Entity, EntityOptions } from '../types/index.js'
import { wholeRow } from './copies.js'
import { keyOf, type Fields } from './fields.js'
import { change, plugIn, queriesOf } from './keeper.js'
import { checkShape, Kind, type KindOptions } from './kind.js'
import { confirm } from './learn.js'
import { applyEdits, settleEdits, type Update } from './row-edits.js'
import type { Row } from './row.js'
import type { Rows, Written } from './rows.js'

/** The newest kind of each name, for what other tabs say of rows. */
const kinds = /* @__PURE__ */ new Map<string, Kind>()

/**
 * Makes a kind of row. Queries and mutations say by `entities` where such rows are in their data,
 * and then a row has the same values in all of them.
 *
 * @example
 * const Book = entity<Book>('book', { nested: { author: User } })
 * createQuery(client, { queryKey: ['shelf'], queryFn: api.shelf, entities: { items: [Book] } })
 * Book.set(client, 7, { stock: 0 })
 */
export function entity<TRow extends object = Record<string, unknown>>(
  name: string,
  options: EntityOptions<TRow> = {},
): Entity<TRow> {
  if (!name || typeof name !== 'string')
    throw mistake('the name of an entity', name, 'Pass a string.')
  for (const option of ['id', 'version'] as const) {
    const read = options[option]
    if (read && typeof read !== 'function')
      throw mistake(option, read, 'Pass a function of the row.')
  }
  const kind = new EntityKind(name, options as KindOptions)
  const { nested = {} } = options
  if (typeof nested !== 'function') checkShape(nested, 'nested', kind)
  if (kinds.size === 0) {
    plugIn()
    checkEntities.plug((shape) => (checkShape(shape, 'entities'), true))
    hearNote.plug(onNote)
  }
  kinds.set(name, kind)
  return kind as unknown as Entity<TRow>
}

function onNote({ home }: QueryClient, note: unknown): void {
  change(home, (rows) => {
    for (const [name, id, fields, at, adds] of note as Written[]) {
      const kind = kinds.get(name)
      // By the sender's time, so that two writes which cross end alike in both tabs.
      if (kind) confirm(rows, kind, rowAt(rows, kind, id), fields, Math.min(at, rows.now()), adds)
    }
  })
}

class EntityKind extends Kind {
  get(client: QueryClient, id: unknown): Fields | undefined {
    return withRow(this, client, id, (rows, row) => wholeRow(rows, this, row, true))
  }

  set(target: QueryClient | Layer, id: unknown, fields: Exclude<Update, string>): void {
    const checked: Update =
      typeof fields === 'function'
        ? (row) => {
            const given = fields(row)
            return given && checkFields(given)
          }
        : checkFields(fields)
    update(this, target, id, checked)
  }

  remove(target: QueryClient | Layer, id: unknown): void {
    update(this, target, id, 'removed')
  }

  holders(client: QueryClient, id: unknown): Query[] {
    return withRow(this, client, id, (_, row) => queriesOf(row))
  }
}

function checkFields(fields: Fields): Fields {
  if (isObject(fields) && !Array.isArray(fields)) return fields
  throw mistake('fields', fields, 'Pass an object.')
}

function update(kind: Kind, target: QueryClient | Layer, id: unknown, update: Update): void {
  if (target instanceof Layer) {
    return withRow(kind, target.home.client, id, (rows, row) => {
      applyEdits(rows, row, insertByRank([...(row.edits ?? [])], { layer: target, kind, update }))
      // The layer may have ended already.
      settleEdits(rows, row)
    })
  }
  withRow(kind, target, id, (rows, row) => {
    const known = typeof update === 'function' && wholeRow(rows, kind, row)
    confirm(
      rows,
      kind,
      row,
      typeof update === 'function' ? (known ? update(known) : undefined) : update,
      rows.now(),
    )
  })
}

function withRow<T>(
  kind: Kind,
  client: QueryClient,
  id: unknown,
  task: (rows: Rows, row: Row) => T,
): T {
  return change(checkClient(client, kind.name).home, (rows) => task(rows, rowAt(rows, kind, id)))
}

/** The row of an id that the application gave. */
export function rowAt(rows: Rows, kind: Kind, id: unknown): Row {
  const key = keyOf(id)
  if (typeof key !== 'string') throw mistake('id', id, 'Pass a string or a number.')
  return rows.at(kind, key)
}
