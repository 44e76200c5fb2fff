import { hashKey, type QueryClient, type QueryKey } from 'sigquery'

/** A stretch of time in which an entry or a mutation was busy, or a moment at which news came. */
export interface Span {
  kind: 'fetching' | 'paused' | 'success' | 'error'
  start: number
  /** Absent while it lasts. */
  end?: number
}

/** An entry's lane goes by its key's hash. Mutations have no query key, and share one lane. */
export const laneName = (key: QueryKey | undefined): string => (key ? hashKey(key) : 'mutations')

/** Tells `record` of each span as it begins, from the events of both caches. */
export function recordHistory(client: QueryClient, record: (lane: string, span: Span) => void) {
  const lasting = new WeakMap<object, Span>()

  function note(
    lane: string,
    subject: object,
    doing: 'fetching' | 'paused' | 'idle',
    news: string,
  ) {
    const now = Date.now()
    const span = lasting.get(subject)
    if (span?.kind !== doing) {
      if (span) span.end = now
      lasting.delete(subject)
      if (doing !== 'idle') {
        const next = { kind: doing, start: now }
        lasting.set(subject, next)
        record(lane, next)
      }
    }
    if (news === 'success') record(lane, { kind: 'success', start: now, end: now })
    if (news === 'failed' || news === 'error') record(lane, { kind: 'error', start: now, end: now })
  }

  client.getQueryCache().subscribe((event) => {
    if (event.type !== 'updated') return
    const { query, action } = event
    note(laneName(query.queryKey), query, query.state.fetchStatus, action.type)
  })

  client.getMutationCache().subscribe((event) => {
    if (event.type === 'removed') note(laneName(undefined), event.mutation, 'idle', event.type)
    if (event.type !== 'updated') return
    const { mutation, action } = event
    const { status, isPaused } = mutation.state
    const doing = status !== 'pending' ? 'idle' : isPaused ? 'paused' : 'fetching'
    note(laneName(undefined), mutation, doing, action.type)
  })
}
