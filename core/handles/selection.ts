import { computed } from '@preact/signals-core'
import { shareAs } from '../base/sharing.js'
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

/** What a reader last showed. It is passed from view to view, so that data keeps its identity. */
export interface Shown {
  data?: unknown
  /** The entry whose data it was selected from. */
  source?: object
}

/** A computed of `select` over `read()`, structurally shared with `shown`: data, or a `Fault`. */
export function selection(
  read: () => unknown,
  { select, structuralSharing }: Pick<ReaderOptions, 'select' | 'structuralSharing'>,
  shown: Shown,
  source?: object,
): { readonly value: unknown } {
  return computed(() => {
    try {
      const input = read()
      if (input === undefined) return undefined
      shown.data = shareAs(structuralSharing, shown.data, select ? select(input) : input)
      shown.source = source
      return shown.data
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
