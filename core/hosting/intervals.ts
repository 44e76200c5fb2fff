// A `refetchInterval` function may read a framework's state, of which the core hears nothing. So a
// binding asks it again where its framework tracks reads, and follows anew when the answer changes.
import { ask } from '../entries/reader-options.js'
import type { View } from '../handles/view.js'

/** Whether the interval of `view` is a function. */
export function asksInterval({ options }: View): boolean {
  return typeof options.refetchInterval === 'function'
}

/** The intervals of `views`, as one value to compare. */
export function askIntervals(views: readonly View[]): string {
  return views.map(({ options, query }) => ask(options.refetchInterval, query)).join()
}
