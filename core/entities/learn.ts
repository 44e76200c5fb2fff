// How what the server or the application says gets into the rows.
import { areEqual } from '../base/sharing.js'
import { keepSame, merge, type Fields } from './fields.js'
import { ask, idOf, linksOf, type Kind, type Shape } from './kind.js'
import { newer, stampOf, type Row } from './row.js'
import type { Change, Rows } from './rows.js'
import { rowsIn, walk } from './walk.js'

/** Takes those fields of `copy` that are as new as the row's. They count from the time `at`. */
export function tell(
  rows: Rows,
  kind: Kind,
  row: Row,
  copy: Fields,
  at: number,
  adds?: boolean,
): void {
  const stamp = { at, version: ask(kind.options.version, copy), adds }
  const links = linksOf(kind)
  const { fields, isRemoved } = row
  row.heardAt = rows.time
  if (at > row.removedAt) row.isRemoved &&= false

  if (!adds && (!fields || (!row.stamps && areEqual(fields, copy)))) {
    row.fields ??= copy
    row.stamp = newer(stamp, row.stamp) ?? row.stamp
  } else {
    row.fields = merge(fields ?? {}, copy, (value, old, name) => {
      const winner = old === undefined ? stamp : newer(stamp, stampOf(row, name))
      if (winner) (row.stamps ??= new Map()).set(name, winner)
      return winner ? keepSame(old, value, row.id) : old
    })
  }
  // Even the same values may end an edit, by being newer than its success.
  if (row.fields !== fields || adds || isRemoved || row.edits) rows.changed.add(row)
  if (!links) return
  if (row.fields !== fields) rows.hold(row, rowsIn(rows, links, row.fields, true))
  if (adds) learn(rows, links, copy, at)
}

/** Takes in an answer. In the result, equal copies are one object, which pays for the index's memory. */
export function learn(
  rows: Rows,
  shape: Shape,
  data: unknown,
  at: number,
  onMisfit?: (path: string) => void,
): unknown {
  return walk(
    rows,
    shape,
    data,
    (copy, row, kind) => {
      if (areEqual(row.fields, copy)) copy = row.fields!
      tell(rows, kind, row, copy, at)
      return copy
    },
    { onMisfit },
  )
}

/**
 * Confirms a change of a row as of the time `at`: new fields, its removal, or nothing if a function
 * could not work the fields out.
 */
export function confirm(
  rows: Rows,
  kind: Kind,
  row: Row,
  change: Change,
  at: number,
  adds = true,
): void {
  row.heardAt = rows.time
  rows.written.push([kind.name, row.id, change, at, adds])
  if (change === 'removed') {
    row.removedAt = at
    row.isRemoved = true
    rows.changed.add(row)
  } else if (change) {
    const { fields = {}, stamp } = row
    const whole = merge(fields, change, (value) => value)
    // A draft that gets the server's id takes its values along.
    if (idOf(kind, fields) === row.id && idOf(kind, whole) !== row.id) {
      const heir = rows.at(kind, idOf(kind, whole))
      tell(rows, kind, heir, whole, stamp.at)
      tell(rows, kind, heir, change, at, adds)
    }
    tell(rows, kind, row, change, at, adds)
  } else row.missedAt = at
}

/** Makes a function that tells the developer, once, that the data of `source` isn't as its shape says. */
export function warner(source: string): (path: string) => void {
  let hasWarned = false
  return (path) => {
    if (!hasWarned)
      console.warn(
        `sigquery: ${path} of ${source} doesn't fit its entities, and is kept as it came.`,
      )
    hasWarned = true
  }
}
