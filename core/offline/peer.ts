import { transact } from '../base/transaction.js'
import { hearNote, sendNote } from '../client/notes.js'
import type { Order } from '../client/query-cache.js'
import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { QueryAction, QueryCacheNotifyEvent } from '../types/index.js'
import { uniqueId, type Complain } from './host.js'
import { Landmarks } from './landmarks.js'
import { checkMessage, isEnvelope, PROTOCOL } from './messages.js'
import type { DataMessage, Envelope, Message } from './messages.js'
import { dropVerdict, rulesOf, takeVerdict, verdictOn } from './rules.js'
import { obey, OrderLog, toShared, type SharedOrder } from './shared-orders.js'
import { fateOf, revive, snapshotOf } from './snapshot.js'
import type { TabChannel } from './sync-tabs.js'
import { Versions } from './versions.js'

/** Milliseconds for which a change is repeated to a new tab, as the store may not have it yet. */
const RECENT = 5000

/**
 * Another release's data may have another shape. Its orders still count, a logout above all, and a
 * tab that says hello may have yet to get its `buster`.
 */
const FOR_ANY_RELEASE: Message['type'][] = ['order', 'clear-mutations', 'hello']

/** One tab's end of a channel. */
export class Peer {
  readonly #client: QueryClient
  readonly #channel: TabChannel
  readonly #complain: Complain
  readonly #tab = uniqueId()
  readonly #log = new OrderLog()
  readonly #landmarks = new Landmarks(this.#tab)
  readonly #versions: Versions
  readonly #changedAt = new WeakMap<Query, number>()
  /** The entries whose data could not be cloned. Other tabs must poll these for themselves. */
  readonly #unsendable = new WeakSet<Query>()
  /** The entries whose removal an order has already told of. */
  readonly #ordered = new WeakSet<Query>()
  /** The entries whose stream has just given a value. */
  readonly #streams = new Set<Query>()
  /** What happens now comes from another tab, and must not go back. */
  #isReceiving = false
  readonly stop: () => void

  constructor(client: QueryClient, channel: TabChannel, complain: Complain) {
    this.#client = client
    this.#channel = channel
    this.#complain = complain
    this.#versions = new Versions(client, this.#tab)
    const cache = client.getQueryCache()
    const listener = ({ data }: { data: unknown }): void => this.#receive(data)
    channel.addEventListener('message', listener)
    const subscriptions = [
      () => channel.removeEventListener('message', listener),
      () => this.#streams.clear(),
      cache.subscribe((event) => this.#onEvent(event)),
      cache.orders.subscribe((order) => this.#isReceiving || this.#onOrder(order)),
      sendNote.plug((sender, note) => {
        if (sender === client && !this.#isReceiving) this.#send({ type: 'note', note }, 'a write')
      }),
      client.getMutationCache().orders.subscribe((order) => {
        if (order === 'clear') this.#send({ type: 'clear-mutations' }, 'a call to clear')
      }),
    ]
    this.stop = () => subscriptions.forEach((unsubscribe) => unsubscribe())
    this.#send({ type: 'hello', tab: this.#tab }, 'a greeting')
  }

  #onEvent(event: QueryCacheNotifyEvent): void {
    const query: Query = event.query
    if (event.type === 'updated') this.#changedAt.set(query, Date.now())
    // A message may change entries besides its own, and that is no news of this tab's.
    if (this.#isReceiving) return this.#versions.pass(query)
    if (event.type === 'added') this.#versions.stampOf(query)
    else if (event.type === 'updated') this.#onUpdate(query, event.action)
    else if (event.type === 'removed' && !query.isCollected && !this.#ordered.has(query)) {
      this.#sendOrder({ type: 'remove', hashes: [query.queryHash] })
    }
  }

  #onOrder(order: Order): void {
    if (order.type === 'clear' || order.type === 'remove') {
      for (const query of this.#client.getQueryCache().findAll(order.filters)) {
        this.#ordered.add(query)
      }
    }
    this.#sendOrder(toShared(this.#client, order))
  }

  #onUpdate(query: Query, action: QueryAction): void {
    const isFetching = action.type === 'fetch' && query.confirmed.fetchStatus === 'fetching'
    if (isFetching && !this.#unsendable.has(query) && isPolled(query)) {
      this.#send({ type: 'poll', hash: query.queryHash }, `a poll of ${query.queryHash}`)
    }
    if (action.type === 'success' && !action.manual) dropVerdict(query)
    const isRestored = action.type !== 'success' && this.#client.restoring.isActive
    if (!this.#versions.advance(query, action) || isRestored) return
    if (isStreaming(query)) this.#sendIfEnding(query)
    else this.#sendData(query)
  }

  /** A stream that ends right after a value, as an HTTP client's does, gave an ordinary answer. */
  #sendIfEnding(query: Query): void {
    if (this.#streams.has(query)) return
    this.#streams.add(query)
    const look = (): unknown => this.#streams.delete(query) && this.#sendData(query)
    this.#client.scheduler.timers.setTimeout(look, 0)
  }

  #sendData(query: Query, to?: string): void {
    if (query.confirmed.data === undefined || query.place !== 'listed' || isStreaming(query)) return
    const hash = query.queryHash
    const stamp = this.#versions.stampOf(query)
    const snapshot = snapshotOf(query)
    snapshot.isAccepted = verdictOn(this.#client, query, snapshot)
    const [heard, landmarks] = [this.#log.heard(), this.#landmarks.heard]
    const message: Message = { type: 'data', hash, snapshot, stamp, heard, landmarks, to }
    if (this.#send(message, `the query ${hash}`)) this.#unsendable.delete(query)
    else this.#unsendable.add(query)
  }

  #sendOrder(order: SharedOrder): void {
    const dated = this.#log.issue(order, this.#tab)
    this.#landmarks.noteOrder(dated)
    this.#send({ type: 'order', order: dated }, `a call to ${order.type} queries`)
  }

  #send(message: Message, subject: string): boolean {
    try {
      this.#channel.postMessage({ sigquery: PROTOCOL, buster: this.#buster, ...message })
      return true
    } catch (error) {
      this.#complain(`${subject} could not be sent to other tabs`, error)
      return false
    }
  }

  #receive(data: unknown): void {
    if (!isEnvelope(data)) return
    // The flag is down before effects run, so what they write in turn is sent as usual.
    transact(() => {
      this.#isReceiving = true
      try {
        this.#apply(data)
      } catch (error) {
        this.#complain('a message from another tab could not be applied', error)
      } finally {
        this.#isReceiving = false
      }
    })
  }

  /** Asked each time, since `persist` may come after `syncTabs`. */
  get #buster(): string {
    return rulesOf.get(this.#client)?.buster ?? ''
  }

  #apply(message: Envelope): void {
    const isOtherRelease = (message.buster ?? '') !== this.#buster
    if (isOtherRelease && !FOR_ANY_RELEASE.includes(message.type)) return
    checkMessage(message)
    switch (message.type) {
      case 'data':
        return this.#take(message)
      case 'order':
        obey(this.#client, message.order)
        this.#landmarks.noteOrder(message.order)
        return void this.#log.note(message.order)
      case 'note':
        return void hearNote.ask(this.#client, message.note)
      case 'poll':
        return putOffPoll(this.#find(message.hash))
      case 'hello':
        return this.#welcome(message.tab)
      case 'clear-mutations': {
        // One by one, because `clear` would also sweep out the records stored since the sender's.
        const cache = this.#client.getMutationCache()
        for (const mutation of cache.getAll()) cache.remove(mutation)
      }
    }
  }

  #welcome(tab: string): void {
    this.#landmarks.noteOpening(tab)
    for (const query of this.#client.getQueryCache().getAll()) {
      const isRecent = Math.abs(Date.now() - (this.#changedAt.get(query) ?? -Infinity)) < RECENT
      if (isRecent && !this.#unsendable.has(query)) this.#sendData(query, tab)
    }
  }

  #take({ hash, snapshot, stamp, heard, landmarks, to = this.#tab }: DataMessage): void {
    const client = this.#client
    const query = this.#find(hash)
    if (to !== this.#tab || isStreaming(query)) return
    if (landmarks && this.#landmarks.isBehind(landmarks)) return
    // The sender will obey the orders that it had yet to hear, so this copy must too.
    const fate = fateOf(client, hash, revive(client, snapshot), this.#log.unknownTo(heard))
    if (fate === 'dropped') return
    if (fate) snapshot.isInvalidated = true
    // It was outdated before it came, so it is only better than nothing.
    const isOutdated = stamp.cause === 'answer' && snapshot.isInvalidated
    if (isOutdated && query?.confirmed.data !== undefined) return
    if (stamp.cause === 'answer') putOffPoll(query)
    const taker = this.#versions.merge(query, hash, snapshot, stamp)
    if (taker) takeVerdict(client, taker, snapshot)
  }

  /** It also finds an entry that was removed and is still watched. */
  #find(hash: string): Query | undefined {
    return this.#client.getQueryCache().lookUp(hash)
  }
}

/** Each tab keeps its own stream open. A copy of a value would pass for fresh, and never move. */
function isStreaming(query: Query | undefined): boolean {
  return query?.fetcher.run?.phase === 'streaming'
}

function isPolled({ observers }: Query): boolean {
  return observers.some(({ options }) => options.refetchInterval)
}

/**
 * Lets another tab's fetch count as this tab's. The margin gives that tab time to announce its next
 * one, and being random, it picks one tab to go on when that tab stops.
 */
function putOffPoll(query: Query | undefined): void {
  if (query) query.fetcher.restingSince = query.home.scheduler.now() + 50 + Math.random() * 150
}
