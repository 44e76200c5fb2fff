import { computed } from '@preact/signals-core'
import { shareAs } from '../base/sharing.js'
import type { Query } from '../entries/query.js'
import type { ReaderOptions } from '../entries/reader-options.js'
import type { DefaultError } from '../types/index.js'

/** What a selection gives when it throws. */
export class Fault {
  readonly error: DefaultError
  /** The last good result for the same key, which stays on show. */
  readonly data: unknown
  readonly at = Date.now()

  constructor(error: unknown, data: unknown) {
    this.error = error as DefaultError
    this.data = data
  }
}

/** What a selection gives when it has no input, as distinct from a `select` that finds nothing. */
const NOTHING = {}

/** Its value is an outcome: data, or a `Fault`. */
export interface Selection {
  readonly value: unknown
}

/** The data that an outcome shows. */
export function dataOf(outcome: unknown): unknown {
  if (outcome instanceof Fault) return outcome.data
  return outcome === NOTHING ? undefined : outcome
}

/** What a reader last showed. It is passed from view to view, so that data keeps its identity. */
export interface Shown {
  data?: unknown
  /** The entry whose data it was selected from. */
  source?: Query
}

/** A computed of `select` over `read(source)`, structurally shared with `shown`. */
export function selection(
  read: (source: Query) => unknown,
  { select, structuralSharing }: Pick<ReaderOptions, 'select' | 'structuralSharing'>,
  shown: Shown,
  source?: Query,
): Selection {
  return computed(() => {
    try {
      const input = read(source!)
      if (input === undefined) return NOTHING
      const data = shareAs(structuralSharing, shown.data, select ? select(input) : input)
      // Most changes concern another reader's part, and a write costs more than this look.
      if (data !== shown.data || source !== shown.source) Object.assign(shown, { data, source })
      return data
    } catch (error) {
      return new Fault(error, source && shown.source === source ? shown.data : undefined)
    }
  })
}

/** Makes `select` keep the identity of each unchanged part of its results. No data gives none. */
export function sharedSelector<TData, TResult>(
  select: (data: TData) => TResult,
): (data: TData | undefined) => TResult | undefined {
  let last: TResult | undefined
  return (data) =>
    (last = data === undefined ? undefined : (shareAs(true, last, select(data)) as TResult))
}
