// What a read of `data` comes to: the data itself, a `Wait` or a `Failure`.
import { until, type AnyView, type View } from '../../core/hosting/index.js'

/** Whether a boundary waits for this query. */
export function suspends(view: View): boolean {
  return view.options.suspense !== false && view.isAwaited()
}

/** The data of a query. A list waits as one, but its readers take each item's data for themselves. */
export function dataOf(view: AnyView): unknown {
  return 'query' in view ? view.read('data') : undefined
}

/** One stretch of waiting for data. */
export class Wait {
  readonly #isOver: () => boolean
  #end: Promise<void> | undefined

  constructor(isOver: () => boolean) {
    this.#isOver = isOver
  }

  /** Resolves however the wait ends, even if no memo runs any more, as on a page being left. */
  get end(): Promise<void> {
    return (this.#end ??= until(this.#isOver))
  }
}

/** An error on its way to a boundary. */
export class Failure {
  readonly error: unknown
  /** Fetches again, for a boundary that has been reset. */
  readonly retry: () => void
  /** A reader has taken it to its own boundary. */
  isClaimed = false

  constructor(error: unknown, retry: () => void) {
    this.error = error
    this.retry = retry
  }
}

export function isData(outcome: unknown): boolean {
  return !(outcome instanceof Wait || outcome instanceof Failure)
}
