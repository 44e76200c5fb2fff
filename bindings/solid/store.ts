// The `reconcile` option: data as a store, in which a row stays the same object while it changes.
import { isObject, queriesOf, type AnyView } from '../../core/hosting/index.js'
import { noop } from '../../core/index.js'
import { isData } from './outcome.js'
import { copy, isTree, patch } from './patch.js'
import type { Accessor, Runtime } from './runtime.js'

/** The name of the rows' key, or a function that merges. */
type Reconcile = string | ((old: unknown, next: unknown) => unknown) | false | undefined

/** Which `reconcile` goes for some value of a view. */
export type ReconcileOf<TView> = (view: TView) => Reconcile

/** The option of a query, or of the one at `index` in a list. */
export function reconcileOf(view: AnyView, index = 0): Reconcile {
  return (queriesOf(view)[index]?.options as { reconcile?: Reconcile } | undefined)?.reconcile
}

/** For a value that is made from the data. A function is written for the data itself. */
export function keyOf(view: AnyView): Reconcile {
  const reconcile = reconcileOf(view)
  return typeof reconcile === 'string' && reconcile
}

/** A store's root can't be replaced, so the data lies one level down. */
type Box = {
  value?: unknown
  /** What `value` is a copy of. Inside a function, the store leaves it alone. */
  original?: () => unknown
}

/** A memo that is like `source`, but has a store in place of its data where `as` asks for one. */
export function reconciled<TView>(
  solid: Runtime,
  source: Accessor<unknown>,
  view: Accessor<TView>,
  as: ReconcileOf<TView>,
  refetch: (view: TView) => Promise<unknown>,
): Accessor<unknown> {
  let last: { data: unknown; view: TView } | undefined
  const store = solid.project<Box>((box) => {
    const before = last
    last = undefined
    last = { data: source(), view: view() }
    if (!isData(last.data)) return
    // Nothing but `refresh` runs this again for the same data and options.
    const isRefresh = before?.view === last.view && Object.is(before.data, last.data)
    update(solid, box, last.data, as(last.view))
    return isRefresh && !solid.suspendsAgain ? refetch(last.view).then(noop) : undefined
  }, {})
  return solid.derive(() => {
    const data = source()
    return isObject(data) && isData(data) ? (store().value ?? data) : data
  })
}

function update(solid: Runtime, box: Box, data: unknown, reconcile: Reconcile): void {
  const original = box.original?.()
  if (reconcile && original === data) return
  const isStored = reconcile && isObject(data) && isTree(data, original)
  box.original = isStored ? () => data : undefined
  if (!isStored) box.value = undefined
  else if (typeof reconcile === 'string')
    patch(box, { value: original }, { value: data }, reconcile)
  else {
    const old = solid.unwrap(box.value)
    // Solid 2's own `reconcile` changes the old data, and returns nothing.
    box.value = solid.untrack(() => reconcile(old, copy(data))) ?? old
  }
}

/** For a read that isn't tracked: the store that stands for `data`, if it is there yet. */
export function peekStore(solid: Runtime, data: unknown, memo: () => Accessor<unknown>): unknown {
  if (!isObject(data)) return data
  try {
    const stored = solid.untrack(memo())
    return isObject(stored) && isData(stored) ? stored : data
  } catch {
    // On Solid 2 the memo waits until the next flush.
    return data
  }
}
