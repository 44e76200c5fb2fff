// What tabs tell each other. The other end may be another release, so nothing is taken on trust.
import { isObject } from '../base/values.js'
import { checkSnapshot, expectField, isKey, type Snapshot } from './format.js'
import type { DatedOrder, Heard } from './shared-orders.js'
import type { Stamp } from './versions.js'

/** Tabs ignore each other's messages unless this agrees. */
export const PROTOCOL = 1

export interface DataMessage {
  type: 'data'
  hash: string
  snapshot: Snapshot
  stamp: Stamp
  heard: Heard
  /** The last openings and logouts that its sender had heard of. An older release leaves it out. */
  landmarks?: string[]
  /** The one tab that it is for, if it answers a `hello`. */
  to?: string
}

export type Message =
  | DataMessage
  | { type: 'order'; order: DatedOrder }
  | { type: 'clear-mutations' }
  | { type: 'note'; note: unknown }
  | { type: 'poll'; hash: string }
  | { type: 'hello'; tab: string }

/** A message, with the `buster` of its sender. */
export type Envelope = Message & { sigquery: typeof PROTOCOL; buster?: string }

/** Whether `data` is meant for this release. A channel may carry other people's messages too. */
export function isEnvelope(data: unknown): data is Envelope {
  return isObject(data) && data.sigquery === PROTOCOL
}

/** Throws unless the parts that a tab remembers are whole. A bad one would spoil later messages. */
export function checkMessage(message: Message): void {
  if (message.type === 'data') {
    const { hash, snapshot, stamp, heard } = message
    checkSnapshot(snapshot)
    expectField('hash', typeof hash === 'string' && hash !== '')
    expectField('stamp', [stamp.time, stamp.base, stamp.madeAt ?? 0].every(Number.isFinite))
    expectField('heard', Number.isFinite(heard.until) && isObject(heard.tabs))
  } else if (message.type === 'hello') {
    expectField('sender', typeof message.tab === 'string')
  } else if (message.type === 'order') {
    const { type, tab, time, hashes, filters = hashes && {} } = message.order
    const { queryKey = [], tags = [] } = filters!
    expectField('type', ['clear', 'remove', 'reset', 'invalidate'].includes(type))
    expectField('sender', typeof tab === 'string' && Number.isFinite(time))
    expectField(
      'filters',
      isObject(filters) && isKey(queryKey) && [tags, hashes ?? []].every(Array.isArray),
    )
  }
}
