import { until } from '../base/until.js'
import type { Query } from '../entries/query.js'
import type { View } from '../handles/view.js'

/**
 * Resolves when the fetch of a query has ended, or data has come by another route: a write, an
 * optimistic edit, hydration or a stream's first chunk. A restoration is waited out first.
 *
 * `current` may read signals. The wait moves along to another key, and ends when there is no view.
 */
export function untilAnswered(current: () => View | undefined): Promise<void> {
  let asked: { query: Query; data: unknown; updates: number } | undefined
  return until(() => {
    const view = current()
    if (!view) return true
    if (view.reader.client.restoring.isActive) return false
    const { query } = view
    const { data, dataUpdateCount: updates } = query.state
    if (asked?.query !== query) asked = { query, data, updates }
    const hasArrived = data !== undefined && (data !== asked.data || updates !== asked.updates)
    return hasArrived || view.read('fetchStatus') === 'idle'
  })
}
