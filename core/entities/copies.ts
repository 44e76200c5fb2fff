// How the values of rows get back into the data that has copies of them.
import { areEqual } from '../base/sharing.js'
import { isPlainObject } from '../base/values.js'
import { fieldOf, keepSame, merge, type Fields } from './fields.js'
import { idOf, linksOf, type Kind, type Members, type Shape } from './kind.js'
import { stampOf, type Row } from './row.js'
import type { Rows } from './rows.js'
import { GONE, rowsIn, walk, type Route } from './walk.js'

/** What a pass brings into the copies, and what it finds. */
export interface Pass extends Route {
  /** When the data was requested. What was removed or added to a row since then goes for it too. */
  readonly since: number
  /** The rows whose confirmed values may differ from their copies. Default: any. */
  only?: Set<Row>
  /** Optimistic edits go on top. */
  readonly isShown?: boolean
  /** Copies get every known field, but for those that would lead on from row to row. */
  readonly isWhole?: boolean
  readonly onRow?: (row: Row) => void

  /** The result may hold other rows than the data did. */
  hasMoved?: boolean
  /** A removed row can't be taken out of its place, or a row lacks an update. */
  needsRefetch?: boolean
}

/** `data`, with its copies in step with their rows. */
export function inStep(rows: Rows, shape: Shape, data: unknown, pass: Pass): unknown {
  return walk(
    rows,
    shape,
    data,
    (copy, row, kind, { above, isItem, since = pass.since }) => {
      const isDue = !pass.only || pass.only.has(row)
      const isRemoved = isDue && row.removedAt > since
      pass.onRow?.(row)
      if (isItem && (isRemoved || (pass.isShown && row.isHidden))) {
        pass.hasMoved = true
        return GONE
      }
      pass.needsRefetch ||= isRemoved || (!pass.only && row.missedAt > pass.since)

      const take = (source: Fields | undefined, isEdit?: boolean): Fields =>
        merge(copy, source, (value, old, name) => {
          if (value === old) return old
          const link = fieldOf(linksOf(kind), name)
          const { adds, at } = stampOf(row, name)
          const isGiven = isEdit || (adds && at > pass.since)
          // Rows that were given each other would otherwise unfold without end.
          const mayAdd = link ? isGiven && !above.includes(row) : isGiven || pass.isWhole
          if (old === undefined && !mayAdd) return old
          if (link) return relink(rows, link, old, value, pass, isGiven)
          return keepSame(old, value, row.id)
        })
      if (isDue && copy !== row.fields) {
        copy = take(row.fields)
        const id = idOf(kind, copy)
        if (id !== row.id) {
          pass.hasMoved = true
          copy = take((row = rows.at(kind, id)).fields)
        }
      }
      return pass.isShown && row.patch ? take(row.patch, true) : copy
    },
    pass,
  )
}

/** The rows that `known` has, each with the fields that `old` has of such rows. */
function relink(
  rows: Rows,
  shape: Shape,
  old: unknown,
  known: unknown,
  pass: Pass,
  isGiven?: boolean,
): unknown {
  const route = { isShallow: true }
  const outline = (data: unknown): unknown =>
    walk(rows, shape, data, (_, { id }) => ({ id }), route)
  if (areEqual(outline(old), outline(known))) return old
  pass.hasMoved = true
  // The copies that come in are as old as the field, so from here on no row can be passed over.
  pass.only = pass.ids = undefined
  const own = rowsIn(rows, shape, old, true)
  const model: Fields = Object.fromEntries([...own.values()].flatMap(Object.entries))
  const recut = (copy: Fields, row: Row, links?: Members): Fields =>
    merge({}, model, (sample, _, name) => {
      const value = fieldOf({ ...copy, ...row.fields }, name)
      return value && fieldOf(links, name) ? sample : value
    })
  return walk(
    rows,
    shape,
    known,
    (copy, row, kind) =>
      own.get(row) ??
      (isGiven || own.size === 0 || !isPlainObject(copy) ? copy : recut(copy, row, linksOf(kind))),
    route,
  )
}

/** All that is known of `row`, if anything is. */
export function wholeRow(
  rows: Rows,
  kind: Kind,
  row: Row,
  isShown?: boolean,
  onRow?: Pass['onRow'],
): Fields | undefined {
  const fields =
    isShown && row.patch ? merge(row.fields ?? {}, row.patch, (value) => value) : row.fields
  onRow?.(row)
  if (row.isRemoved || (isShown && row.isHidden)) return undefined
  const links = linksOf(kind)
  return links
    ? (inStep(rows, links, fields, { since: 0, isWhole: true, isShown, onRow }) as Fields)
    : fields
}
