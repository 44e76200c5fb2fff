import { transact } from '../base/transaction.js'
import { isObject, moment } from '../base/values.js'
import type { Order } from '../client/query-cache.js'
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { QueryAction, QueryCacheNotifyEvent } from '../types/index.js'
import { uniqueId, type Complain } from './host.js'
import { isStorable } from './format.js'
import { obey, OrderLog, toShared, type SharedOrder } from './shared-orders.js'
import { buildEntry, fateOf, revalidate, revive, snapshotOf, type Snapshot } from './snapshot.js'
import type { TabChannel } from './sync-tabs.js'

/** Tabs of different releases may meet. They ignore each other's messages unless this agrees. */
const PROTOCOL = 1

/** Orders the versions of one entry's data alike in every tab. */
interface Stamp {
  time: number
  tab: string
}

/** An `edit` is an optimistic one that succeeded. It changes the data, and not its age. */
type Cause = 'answer' | 'write' | 'edit'

interface DataMessage {
  type: 'data'
  cause: Cause
  hash: string
  snapshot: Snapshot
  stamp: Stamp
  /** The time of the last order that the sender knew of. */
  obeyedUntil: number
}

type Message = DataMessage | { type: 'order'; order: SharedOrder } | { type: 'poll'; hash: string }

/** The version of an entry that this tab last sent or took. */
interface Version {
  stamp: Stamp
  data: unknown
  dataUpdatedAt: number
  isUnsendable?: boolean
}

/** One tab's end of a channel. */
export class Peer {
  readonly #client: QueryClient
  readonly #channel: TabChannel
  readonly #complain: Complain
  readonly #tab = uniqueId()
  readonly #log = new OrderLog()
  readonly #versions = new WeakMap<Query, Version>()
  /** The entries whose removal an order has already told of. */
  readonly #ordered = new WeakSet<Query>()
  /** What happens now comes from another tab, and must not go back. */
  #isReceiving = false
  readonly stop: () => void

  constructor(client: QueryClient, channel: TabChannel, complain: Complain) {
    this.#client = client
    this.#channel = channel
    this.#complain = complain
    const cache = client.getQueryCache()
    const listener = ({ data }: { data: unknown }): void => this.#receive(data)
    channel.addEventListener('message', listener)
    const subscriptions = [
      () => channel.removeEventListener('message', listener),
      cache.subscribe((event) => this.#isReceiving || this.#onEvent(event)),
      cache.orders.subscribe((order) => this.#isReceiving || this.#onOrder(order)),
      client.getMutationCache().orders.subscribe((order) => {
        if (order === 'clear' && !this.#isReceiving) this.#sendOrder({ type: 'clear-mutations' })
      }),
    ]
    this.stop = () => subscriptions.forEach((unsubscribe) => unsubscribe())
    for (const query of cache.getAll()) this.#versionOf(query)
  }

  #onEvent(event: QueryCacheNotifyEvent): void {
    const query: Query = event.query
    if (event.type === 'added') this.#versionOf(query)
    else if (event.type === 'updated') this.#onUpdate(query, event.action)
    else if (event.type === 'removed' && !query.isCollected && !this.#ordered.has(query)) {
      this.#sendOrder({ type: 'remove', hashes: [query.queryHash] })
    }
  }

  #onOrder(order: Order): void {
    const concerned = (): Query[] => this.#client.getQueryCache().findAll(order.filters)
    if (order.type === 'clear' || order.type === 'remove') {
      for (const query of concerned()) this.#ordered.add(query)
    }
    this.#sendOrder(toShared(this.#client, order))
  }

  #onUpdate(query: Query, action: QueryAction): void {
    const { queryHash: hash, confirmed } = query
    const { data, dataUpdatedAt } = confirmed
    const last = this.#versionOf(query)
    if (action.type === 'fetch' && confirmed.fetchStatus === 'fetching' && !last.isUnsendable) {
      const isPolled = query.someReader(({ options }) => !!options.refetchInterval)
      if (isPolled) this.#send({ type: 'poll', hash }, `the query ${hash}`)
    }
    const isWrite = action.type === 'success'
    if (!isWrite && data === last.data && dataUpdatedAt === last.dataUpdatedAt) return

    const isEdit = !isWrite && dataUpdatedAt === last.dataUpdatedAt
    // Hydrated, restored and backdated data is as old as it says. All else follows what it replaced.
    const isDated = !isEdit && (!isWrite || action.dataUpdatedAt !== undefined)
    const time = isDated ? dataUpdatedAt : Math.max(Date.now(), last.stamp.time + 0.01)
    const version: Version = { stamp: { time, tab: this.#tab }, data, dataUpdatedAt }
    this.#versions.set(query, version)
    if (data === undefined || (!isWrite && this.#client.restoring.isActive)) return

    const cause = isEdit ? 'edit' : isWrite && !action.manual ? 'answer' : 'write'
    const snapshot = snapshotOf(query)
    if (snapshot.meta && !isStorable(snapshot.meta)) snapshot.meta = undefined
    const { stamp } = version
    const obeyedUntil = this.#log.lastTime
    const message: Message = { type: 'data', cause, hash, snapshot, stamp, obeyedUntil }
    version.isUnsendable = !this.#send(message, `the query ${hash}`)
  }

  #sendOrder(order: Omit<SharedOrder, 'time'>): void {
    this.#send({ type: 'order', order: this.#log.issue(order) }, `a call to ${order.type} queries`)
  }

  #send(message: Message, subject: string): boolean {
    try {
      this.#channel.postMessage({ sigquery: PROTOCOL, ...message })
      return true
    } catch (error) {
      this.#complain(`${subject} could not be sent to other tabs`, error)
      return false
    }
  }

  #receive(data: unknown): void {
    if (!isObject(data) || data.sigquery !== PROTOCOL) return
    const message = data as unknown as Message
    // The flag is down before effects run, so what they write in turn is sent as usual.
    transact(() => {
      this.#isReceiving = true
      try {
        if (message.type === 'data') this.#take(message)
        else if (message.type === 'order') obey(this.#client, this.#log.note(message.order))
        else if (message.type === 'poll') putOffPoll(this.#find(message.hash))
      } catch (error) {
        this.#complain('a message from another tab could not be applied', error)
      } finally {
        this.#isReceiving = false
      }
    })
  }

  #take({ cause, hash, snapshot, stamp, obeyedUntil }: DataMessage): void {
    const client = this.#client
    let query = this.#find(hash)
    // An open stream is this tab's own source, and its next value may build on the last.
    if (query?.fetcher.run?.phase === 'streaming') return
    // The sender had not yet heard of these. It will obey them, so this copy must too.
    const fate = fateOf(client, hash, revive(client, snapshot), this.#log.since(obeyedUntil))
    const hasData = query?.confirmed.data !== undefined
    if (fate === 'dropped' || (fate && hasData && !query!.confirmed.isInvalidated)) return
    if (fate) snapshot.isInvalidated = true

    if (!query) query = buildEntry(client, hash, snapshot)
    else if (!hasData || isNewer(stamp, this.#versionOf(query).stamp)) write(query, snapshot, cause)
    // Two tabs changed the entry at once, and only the server has both changes.
    else return cause === 'edit' ? revalidate(query) : undefined
    const { data, dataUpdatedAt } = query.confirmed
    this.#versions.set(query, { stamp, data, dataUpdatedAt })
  }

  /** It also finds an entry that was removed and is still watched. */
  #find(hash: string): Query | undefined {
    return this.#client.getQueryCache().index.byHash.get(hash)
  }

  #versionOf(query: Query): Version {
    let version = this.#versions.get(query)
    if (!version) {
      const { data, dataUpdatedAt } = query.confirmed
      version = { stamp: { time: dataUpdatedAt, tab: '' }, data, dataUpdatedAt }
      this.#versions.set(query, version)
    }
    return version
  }
}

function isNewer(a: Stamp, b: Stamp): boolean {
  return a.time === b.time ? a.tab >= b.tab : a.time > b.time
}

function write(query: Query, snapshot: Snapshot, cause: Cause): void {
  const { fetcher, edits } = query
  // This tab's own edit has just succeeded, and the other tab's data may be from before that.
  const isInDoubt = edits && fetcher.editedAt > fetcher.endedAt
  const data = query.share(snapshot.data)
  edits?.meetAnswer(data)
  if (cause === 'edit') fetcher.editedAt = moment()
  if (cause === 'answer') putOffPoll(query)
  // Only an answer that was requested after this tab's invalidation meets it.
  const isInvalidated =
    snapshot.isInvalidated || (cause === 'edit' && query.confirmed.isInvalidated)
  query.setData(data, { updatedAt: snapshot.dataUpdatedAt, manual: true })
  if (isInDoubt) revalidate(query)
  else if (isInvalidated) query.setState({ isInvalidated })
}

/**
 * Lets another tab's fetch count as this tab's. The margin gives that tab time to announce its next
 * one, and being random, it picks one tab to go on when that tab stops.
 */
function putOffPoll(query: Query | undefined): void {
  if (query) query.fetcher.endedTime = Date.now() + 50 + Math.random() * 150
}
