// The events that `HttpClient` gives ahead of its response, under `observe: 'events'`. They are known
// by their shape, so that an application without `HttpClient` doesn't get it through us.
import { signal, type Signal } from '@preact/signals-core'
import { isObject, transact } from '../../core/hosting/index.js'
import type { Mutation } from '../../core/index.js'
import type { MutationProgress } from './types.js'

/** The values of `HttpEventType`. */
const SENT = 0
const UPLOAD_PROGRESS = 1
const RESPONSE_HEADER = 2
const DOWNLOAD_PROGRESS = 3
const USER = 5

const signals = /* @__PURE__ */ new WeakMap<Mutation, Signal<MutationProgress | undefined>>()
/** The mutations whose Observable has turned out to give events. */
const eventful = /* @__PURE__ */ new WeakSet<Mutation>()

/** The latest progress event of a mutation's request. */
export function progressOf(mutation: Mutation): Signal<MutationProgress | undefined> {
  if (!signals.has(mutation)) signals.set(mutation, signal())
  return signals.get(mutation)!
}

/** Whether a value of a mutation's Observable is such an event. If so, its progress is noted. */
export function takeHttpEvent(event: unknown, mutation: Mutation): boolean {
  if (!isObject(event)) return false
  const { type } = event
  const isSent = type === SENT && Object.keys(event).length === 1
  const isProgress = (type === UPLOAD_PROGRESS || type === DOWNLOAD_PROGRESS) && 'loaded' in event
  // Headers and an interceptor's own events have no telling shape, but `Sent` comes before them.
  if (!isSent && !isProgress)
    return eventful.has(mutation) && (type === RESPONSE_HEADER || type === USER)
  eventful.add(mutation)
  transact(() => (progressOf(mutation).value = isSent ? undefined : (event as never)))
  return true
}
