// `throwOnError`: which failures go to a boundary, and what a reset of that boundary does.
import type { MutationView } from '../handles/mutation-reader.js'
import type { View } from '../handles/view.js'
import type { AnyView } from './kinds.js'

/** One failure of a query or a mutation. It is the same object for as long as that stands. */
export interface Failure {
  readonly error: unknown
}

interface Verdict extends Failure {
  /** Tells two failures apart, though they have the same error. */
  readonly serial: unknown
  readonly isThrown: boolean
}

const verdicts = new WeakMap<object, Verdict>()

function membersOf(view: AnyView): readonly (View | MutationView)[] {
  return 'views' in view ? view.views : [view]
}

/** Whether `failuresOf` could ever find one in `view`. */
export function mayFail(view: AnyView): boolean {
  return membersOf(view).some(({ options }) => options.throwOnError)
}

/**
 * The failures that must go to a boundary now. A tracked read.
 *
 * `resetAt` is the moment at which the boundary last tried again. A disabled query can't refetch to
 * get over a failure from before that, so it is let off.
 */
export function failuresOf(view: AnyView, resetAt: number): Failure[] {
  return membersOf(view).flatMap((member) => failureOf(member, resetAt) ?? [])
}

function failureOf(view: View | MutationView, resetAt: number): Failure | undefined {
  const { throwOnError } = view.options
  if (!throwOnError || !view.read('isError') || view.read('isFetching')) return undefined
  const isQuery = 'query' in view
  if (isQuery && !view.read('isEnabled') && view.query.fetcher.endedAt < resetAt) return undefined

  const error = view.read('error')
  const serial = isQuery ? view.read('errorUpdateCount') : view.reader.call.peek()
  let verdict = verdicts.get(view.reader)
  // The function is asked once for a failure: it may log, and each render makes it anew.
  if (!verdict || verdict.error !== error || verdict.serial !== serial) {
    verdicts.set(view.reader, (verdict = { error, serial, isThrown: !!view.errorToThrow() }))
  }
  return verdict.isThrown || throwOnError === true ? verdict : undefined
}

/** For a boundary that tries again and keeps its hooks: fetches anew, or forgets the mutation. */
export function retryFailures(view: AnyView): void {
  for (const member of membersOf(view)) {
    if (!failureOf(member, 0)) continue
    if (!('query' in member)) member.reader.reset()
    // A disabled query is let off instead: see `failuresOf`.
    else if (member.read('isEnabled')) void member.reader.refetch()
  }
}
