import { share } from '../base/sharing.js'
import { afterTransaction } from '../base/transaction.js'
import type { Layer } from '../entries/layer.js'
import type { Origin } from '../entries/points.js'
import type { Query } from '../entries/query.js'
import type { Pages } from '../runs/pages.js'
import { inStep, type Pass } from './copies.js'
import type { Shape } from './kind.js'
import { learn, tell, warner } from './learn.js'
import { timesOf } from './row-edits.js'
import type { Holder, Row } from './row.js'
import type { Rows } from './rows.js'
import { rowsIn, walk } from './walk.js'

/** One entry's part in the index: it tells the rows of its data, and keeps that in step with them. */
export interface Holding extends Holder {
  readonly query: Query
  /** The entry's option. For pages, it describes one. */
  readonly given: Shape
  /** Takes in data that is on its way into the entry, and gives it back with newer values in it. */
  admit(data: unknown, origin: Origin): unknown
  /** Catches up with the entry, whose data may have been hydrated, restored or reset. */
  look(): void
  /** `base`, which has the entry's own optimistic edits, with those of the rows on top. */
  show(base: unknown): unknown
}

export function holdingOf(rows: Rows, query: Query, given: Shape): Holding {
  const onMisfit = warner(query.queryHash)
  /** Pages may be written before any reader has said that the entry has pages. */
  const isPaged = (data: unknown): unknown =>
    query.queryType ?? (!('pages' in given) && (data as Pages | undefined)?.pageParams)
  const shapeOf = (data: unknown): Shape => (isPaged(data) ? { pages: [given] } : given)
  /** The confirmed data that is in step. Other data in the entry came without passing here. */
  let known: unknown
  let knownDate = 0
  /** When that data was requested or written. */
  let since = 0
  /** It has yet to be stored, and may be swapped for something equal on its way. */
  let isArriving = false
  /** The data beneath the rows' edits, and with them. Absent if it has to be worked out again. */
  let shown: [base: unknown, data: unknown] | undefined
  /** The entry may hold other rows than `held` says. */
  let hasMoved: boolean | undefined
  /** Readers see optimistic edits. */
  let isEdited = false

  function correct(data: unknown, pass: Pass): unknown {
    known = inStep(rows, shapeOf(data), data, pass)
    shown = undefined
    hasMoved ||= pass.hasMoved || !pass.only
    // Afterwards, or an answer that is coming in would count as the refetch.
    if (pass.needsRefetch)
      afterTransaction(() => query.confirmed.isInvalidated || invalidate(query))
    return known
  }

  /** Takes in a write. `broughtAt` is the time for rows that are new to the entry. */
  function write(data: unknown, at: number, broughtAt = at, before?: unknown): unknown {
    const old = rowsIn(rows, shapeOf(before), before)
    // An updater hands most rows on untouched, which says nothing new about them.
    walk(
      rows,
      shapeOf(data),
      data,
      (copy, row, kind) => {
        if (old.get(row) !== copy) tell(rows, kind, row, copy, old.has(row) ? at : broughtAt)
        return copy
      },
      { onMisfit },
    )
    return correct(data, { since: (since = broughtAt) })
  }

  function answer(data: unknown): unknown {
    // Without a time, it was requested before any kind was made, or is a later value of a stream.
    const times = rows.requests.get(query) ?? [query.fetcher.isBusy ? 0 : rows.time]
    const kept = query.fetcher.run?.pager?.extends ? (known as Pages | undefined)?.pages : undefined
    since = times[0]!
    const pages =
      isPaged(data) &&
      (data as Pages).pages?.map((page, index, all) =>
        kept?.includes(page)
          ? page
          : learn(rows, given, page, times.at(index - all.length) ?? since, onMisfit),
      )
    return correct(
      pages ? { ...(data as Pages), pages } : learn(rows, shapeOf(data), data, since, onMisfit),
      { since },
    )
  }

  const holding: Holding = {
    query,
    given,

    admit(data, origin) {
      const now = rows.now()
      const [made, succeeded = now] = timesOf.get(origin as Layer) ?? []
      isArriving = true
      return origin === 'answer' ? answer(data) : write(data, succeeded, made, known)
    },

    look() {
      const { data, dataUpdatedAt } = query.confirmed
      if (isArriving) known = data
      else if (data !== known || dataUpdatedAt !== knownDate)
        write(data, Math.min(dataUpdatedAt, rows.now()))
      knownDate = dataUpdatedAt
      isArriving = false
      if (known !== data || (!shown && rows.edited.size > 0)) query.setState({ data: known })
      // A row that only an optimistic edit has put into the entry is held too.
      if (hasMoved)
        rows.hold(
          holding,
          rowsIn(rows, [shapeOf(known ?? shown?.[1])], [...new Set([known, ...(shown ?? [])])]),
        )
      hasMoved = false
    },

    follow(only, ids) {
      const { data } = query.signals.current
      correct(known, { since, only, ids })
      // An edit that has become confirmed data must not look like a change.
      if (isEdited || hasMoved) known = share(data, known)
      if (known !== data || isEdited || rows.edited.size > 0) query.setState({ data: known })
    },

    show(base) {
      if (!shown || shown[0] !== base) {
        const pass = { since, only: new Set<Row>(), isShown: true }
        const data = rows.edited.size > 0 ? inStep(rows, shapeOf(base), base, pass) : base
        shown = [base, data === base ? data : share(query.signals.current.data, data)]
        hasMoved ||= isEdited
        isEdited = data !== query.confirmed.data
        hasMoved ||= isEdited
      }
      return shown[1]
    },
  }
  return holding
}

/** Has the server asked, for the index can't tell what the data of `query` should be. */
export function invalidate(query: Query): void {
  query.home.invalidate({ queryKey: query.queryKey, exact: true })
}
