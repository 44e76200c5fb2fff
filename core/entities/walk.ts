import { isObject } from '../base/values.js'
import { canCopy, merge, type Fields } from './fields.js'
import { idOf, Kind, linksOf, type Shape } from './kind.js'
import { stampOf, type Row } from './row.js'
import type { Rows } from './rows.js'

/** Rows that lie deeper within others are left as they are, or the stack would overflow. */
const MAX_DEPTH = 400

/** What a visit gives to take a row out of its array. */
export const GONE = {}

/** Where a walk is. */
interface Place {
  readonly path: string
  /** The rows that it is inside. */
  readonly above: Row[]
  readonly isItem?: boolean
  /** If it is in a field of a row: when that field was requested. */
  readonly since?: number
}

/** Gives what takes the place of one copy of a row. */
export type Visit = (copy: Fields, row: Row, kind: Kind, place: Place) => Fields

export interface Route {
  /** It doesn't go on to the rows inside rows. */
  isShallow?: boolean
  /** In an array, rows with other ids are passed over, unless they hold rows. */
  ids?: Set<unknown>
  /** Told of each part that doesn't fit its shape, and so is left as it is. */
  onMisfit?: (path: string) => void
}

/** Visits the rows in `data`. The result shares all that no visit replaced. */
export function walk(
  rows: Rows,
  shape: Shape,
  data: unknown,
  visit: Visit,
  route: Route = {},
): unknown {
  /** What became of each copy that holds rows, so that a cycle in the data ends. */
  let entered: Map<Fields, Fields> | undefined

  function over(shape: Shape, data: unknown, place: Place): unknown {
    if (data == null) return data
    if (Array.isArray(shape)) {
      if (Array.isArray(data)) return overItems(shape[0]!, data, place)
    } else if (isObject(data) && !Array.isArray(data)) {
      if (shape instanceof Kind) {
        const id = idOf(shape, data)
        if (id == null) return data
        if (typeof id === 'string' && canCopy(data))
          return overRow(shape, data, rows.at(shape, id), place)
      } else if (canCopy(data)) {
        return overMembers(shape, data, place)
      }
    }
    route.onMisfit?.(place.path)
    return data
  }

  function overItems(shape: Shape, items: unknown[], outer: Place): unknown[] {
    const place = { ...outer, path: `${outer.path}[]`, isItem: true }
    // Passing rows over here, before any call of `over`, takes a third off an update of a long list.
    const ids = shape instanceof Kind && !shape.options.nested && route.ids
    let result = items
    let hasGaps = false
    for (let index = 0; index < items.length; index++) {
      if (ids && !ids.has(idOf(shape as Kind, (items[index] ?? {}) as Fields))) continue
      const item = over(shape, items[index], place)
      if (item === items[index]) continue
      if (result === items) result = items.slice()
      result[index] = item
      hasGaps ||= item === GONE
    }
    return hasGaps ? result.filter((item) => item !== GONE) : result
  }

  function overMembers(
    shapes: Record<string, Shape> | undefined,
    data: Fields,
    place: Place,
    row?: Row,
  ): Fields {
    return merge(data, shapes, (shape, value, name) =>
      over(shape, value, {
        path: `${place.path}.${name}`,
        above: row ? [...place.above, row] : place.above,
        since: row ? stampOf(row, name).at : place.since,
      }),
    )
  }

  function overRow(kind: Kind, copy: Fields, row: Row, place: Place): Fields {
    const result = visit(copy, row, kind, place)
    const links = linksOf(kind)
    if (!links || route.isShallow || result === GONE || place.above.length > MAX_DEPTH)
      return result
    if (!(entered ??= new Map()).has(copy)) {
      entered.set(copy, result).set(copy, overMembers(links, result, place, row))
    }
    return entered.get(copy)!
  }

  return over(shape, data, { path: 'data', above: [] })
}

/** The rows in `data`, each with a copy of it. */
export function rowsIn(
  rows: Rows,
  shape: Shape,
  data: unknown,
  isShallow?: boolean,
): Map<Row, Fields> {
  const found = new Map<Row, Fields>()
  walk(rows, shape, data, (copy, row) => (found.set(row, copy), copy), { isShallow })
  return found
}
