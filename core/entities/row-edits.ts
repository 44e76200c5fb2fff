// Optimistic edits of rows. They lie over the confirmed values, as an entry's lie over its data.
import { guard } from '../base/faults.js'
import { areEqual } from '../base/sharing.js'
import { showsChange } from '../entries/changes.js'
import type { Layer } from '../entries/layer.js'
import { wholeRow } from './copies.js'
import { fieldOf, merge, type Fields } from './fields.js'
import type { Kind } from './kind.js'
import { confirm } from './learn.js'
import { stampOf, type Row } from './row.js'
import type { Rows } from './rows.js'

/** Fields to merge, a function from the row to them, or the row's removal. */
export type Update = Fields | ((row: Fields) => Fields | undefined) | 'removed'

/** When a layer was made, and when its mutation succeeded. */
export const timesOf = /* @__PURE__ */ new WeakMap<Layer, [made: number, succeeded: number]>()

export interface Edit {
  readonly layer: Layer
  readonly kind: Kind
  readonly update: Update
  /** The confirmed row, the row beneath the edit and the fields that it set, when last applied. */
  base?: Fields
  before?: Fields
  patch?: Fields
  /** The confirmed row already shows it, so applying it would do so twice. */
  isAbsorbed?: boolean
  /** Its fields changed while its mutation was at the server, perhaps by that very mutation. */
  isInDoubt?: boolean
}

/** Works out what the edits of `row` come to. With `isNews`, its values have come from outside. */
export function applyEdits(rows: Rows, row: Row, edits: Edit[], isNews?: boolean): void {
  const base = edits[0] && wholeRow(rows, edits[0].kind, row)
  // Plain fields do no harm twice, but the work of a function must be looked for in the news.
  const sent = edits.filter(
    ({ layer, update, isAbsorbed }) =>
      isNews && typeof update === 'function' && layer.phase !== 'unsent' && !isAbsorbed,
  )
  sent.forEach(({ before, patch }, index) => {
    // Edits of one field, as of a counter, can only be recognised together.
    if (!showsChange(sent[0]!.base, { ...before, ...patch }, base)) return
    for (const edit of sent.slice(0, index + 1)) edit.isAbsorbed = true
  })

  let together: Fields | undefined
  row.isHidden = edits.some(({ update }) => update === 'removed')
  for (const edit of edits) {
    const { update, isAbsorbed } = edit
    if (update === 'removed') continue
    const before: Fields | undefined = (edit.before = together ? { ...base, ...together } : base)
    const isRelative = typeof update === 'function'
    const patch = isAbsorbed ? edit.patch : isRelative ? before && guard(update, before) : update
    edit.patch =
      patch &&
      merge({}, patch, (value, _, name) => {
        edit.isInDoubt ||= sent.includes(edit) && !areEqual(edit.base?.[name], base?.[name])
        // Where the confirmed value has the edit in it, a function leaves what is beneath it, and a
        // plain field goes on hiding that.
        return isAbsorbed || isOutdated(row, edit, name)
          ? fieldOf(isRelative ? before : base, name)
          : value
      })
    edit.base = base
    if (patch) together = { ...together, ...edit.patch }
  }
  row.patch = together
  row.edits = edits[0] && edits
  rows.edited[row.edits ? 'add' : 'delete'](row)
  rows.loose.add(row)
  rows.changed.add(row)
}

/**
 * Takes away the edits of failed mutations, and turns settled ones into confirmed values. Says
 * whether the server should be asked how those went.
 */
export function settleEdits(rows: Rows, row: Row): boolean {
  const edits = row.edits!.filter(({ layer }) => layer.phase !== 'failed')
  applyEdits(rows, row, edits)
  // Only from the bottom, since an edit may build on those below. And not beneath one whose
  // callbacks are running, which would take the values written here for fresher data.
  const isHeld = edits.some(({ layer }) => layer.phase === 'succeeded')
  const settled: Edit[] = []
  while (!isHeld && edits[0]?.layer.phase === 'settled') settled.push(edits.shift()!)

  // Each writes what they come to together, as they may have succeeded in another order.
  const outcome = settled.reduce((all, { patch }) => ({ ...all, ...patch }), {} as Fields)
  let isInDoubt = false
  for (const edit of settled) {
    const { layer, kind, update, patch } = edit
    const at = timesOf.get(layer)![1]
    const lastAt = timesOf.get(settled.at(-1)!.layer)![1]
    const fields = merge({}, patch, (value, _, name) => {
      // It was made before the edit that overwrites it, but succeeded after. Either may be last.
      const hasCrossed = at > lastAt && typeof update !== 'function' && value !== outcome[name]
      if (edit.isInDoubt || hasCrossed) isInDoubt ||= !isOutdated(row, edit, name)
      return outcome[name]
    })
    if (!row.isRemoved)
      confirm(rows, kind, row, update === 'removed' ? update : patch && fields, at)
  }
  applyEdits(rows, row, edits)
  return isInDoubt
}

/** Whether a value has come for the field that is newer than the edit's success. */
function isOutdated(row: Row, { layer }: Edit, name: string): boolean {
  return layer.hasSucceeded && stampOf(row, name).at > timesOf.get(layer)![1]
}
