import { noop } from '../base/faults.js'
import { hashKey } from '../base/keys.js'
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { Mutation } from '../entries/mutation.js'
import type { MutationCacheNotifyEvent } from '../types/index.js'
import { CutOff } from './cut-off.js'
import { decodeMutation, encode, MUTATIONS, type MutationRecord } from './format.js'
import { hasLocks, openChannel, requestLock, uniqueId, type Complain } from './host.js'
import { Line, type Parcel } from './line.js'
import { dismiss, isDurable, raiseEdits, recordOf, showStored, verifyEdits } from './replay.js'
import type { Store } from './storage.js'

/** Milliseconds that a lock outlasts its record. Web Storage reaches other tabs later than locks. */
const LINGER = 1000

/** What the outboxes of different tabs tell each other. */
type Notice =
  | { type: 'stored'; id: string; order: number }
  | { type: 'ended'; id: string; hasSucceeded: boolean }

/**
 * Stores mutations until they settle, and sends those that another page left behind.
 *
 * Whoever sends a mutation holds the Web Lock of its record. Every other tab waits for that lock,
 * and one that gets it while the record is still there knows that the sender has died.
 */
export class Outbox {
  readonly #client: QueryClient
  readonly #store: Store
  readonly #complain: Complain
  readonly #saveQueries: () => void
  readonly #line = new Line((parcel) => void this.#claim(parcel))
  readonly #cutOff = new CutOff()
  readonly #channel = hasLocks() ? openChannel(MUTATIONS) : undefined
  readonly #unsubscribe: (() => void)[]
  /** The `order` of each mutation that was called in this tab. */
  readonly #orders = new WeakMap<Mutation, number>()
  /** The ids of records that can't be sent here, for want of defaults. */
  readonly #strays = new Set<string>()
  /** The last read of the records. A new mutation must know what it comes after. */
  #reading: Promise<void> | undefined
  /** Counts up when the reads under way no longer apply. */
  #era = 0
  #isStopped = false

  constructor(client: QueryClient, store: Store, complain: Complain, saveQueries: () => void) {
    this.#client = client
    this.#store = store
    this.#complain = complain
    this.#saveQueries = saveQueries
    const cache = client.getMutationCache()
    cache.beforeSend = (mutation) => this.#orders.has(mutation) && this.#enqueue(mutation)
    this.#unsubscribe = [
      cache.subscribe((event) => this.#onEvent(event)),
      cache.orders.subscribe((order) => {
        if (order === 'clear') this.#clear()
        else if (this.#strays.size > 0) void this.read()
      }),
    ]
    if (this.#channel) this.#channel.onmessage = ({ data }) => this.#onNotice(data)
    // These are running since an earlier `persist`, and must not be sent a second time.
    for (const mutation of cache.findAll({ status: 'pending' })) {
      if (!mutation.idempotencyKey) continue
      this.#orders.set(mutation, this.#line.nextOrder())
      void this.#enqueue(mutation)
    }
  }

  /** Shows the stored mutations once `ready` has resolved, and lines them up for sending. */
  read(ready: unknown = this.#reading): Promise<void> {
    const era = this.#era
    const found = new Map<string, unknown>()
    const reading = this.#store.read(MUTATIONS, (id, text) => found.set(id, text))
    return (this.#reading = Promise.all([reading, ready]).then(() => {
      if (era === this.#era) transact(() => this.#show(found))
    }))
  }

  /** Leaves the records to other tabs. What is running here goes on, and still removes its own. */
  stop(): void {
    this.#isStopped = true
    this.#era++
    this.#client.getMutationCache().beforeSend = undefined
    this.#channel?.close()
    this.#cutOff.stop?.()
    this.#line.close()
    for (const parcel of this.#line.all()) {
      parcel.lock?.release()
      if (parcel.role === 'awaited') this.#dismiss(parcel, false)
    }
    this.#leaveIfDone()
  }

  #onEvent(event: MutationCacheNotifyEvent): void {
    const mutation: Mutation | undefined = event.mutation
    if (!mutation) return
    if (event.type === 'added') return this.#admit(mutation)
    const parcel = this.#line.get(mutation.idempotencyKey)
    if (parcel?.mutation !== mutation) return
    const { status } = mutation.state
    if (event.type === 'removed') {
      if (parcel.role === 'awaited' || parcel.go) mutation.layer?.end('failed')
      this.#end(parcel, false)
    } else if (status === 'success' || status === 'error') {
      if (parcel.role === 'replayed') verifyEdits(mutation)
      this.#end(parcel, status === 'success')
    }
  }

  #admit(mutation: Mutation): void {
    const { options } = mutation
    if (this.#isStopped || !isDurable(this.#client, options.mutationKey)) return
    mutation.idempotencyKey = uniqueId()
    mutation.setOptions({ ...options, retry: this.#cutOff.retryOf(options) })
    this.#orders.set(mutation, this.#line.nextOrder())
  }

  /** Stores a mutation of this tab, and resolves when it may be sent. */
  async #enqueue(mutation: Mutation): Promise<void> {
    if (!this.#client.getMutationCache().has(mutation)) return
    const id = mutation.idempotencyKey!
    const order = this.#orders.get(mutation)!
    const lock = requestLock(MUTATIONS + id)
    const parcel = this.#line.add({ id, order, role: 'own', mutation, lock })
    this.#line.leaveOn(mutation.continue(), parcel)
    let stored: Promise<unknown> | undefined
    try {
      const written = this.#store.set(MUTATIONS + id, encode(recordOf(mutation, order)))
      // Not before the lock is held, or another tab could get it and take this one for dead.
      stored = Promise.all([written, lock.granted]).then(
        ([isStored]) => isStored && this.#tell({ type: 'stored', id, order }),
      )
    } catch (error) {
      this.#complain(`the mutation ${id} could not be stored, so a reload would lose it`, error)
    }
    await this.#store.within(Promise.all([stored, this.#reading]))
    await this.#line.turnOf(parcel)
  }

  /** The record, unless this tab has its mutation already or can't send it. */
  #open(id: string, text: unknown): MutationRecord | undefined {
    if (this.#line.hasEnded(id) || this.#line.get(id)?.mutation) return undefined
    try {
      const record = decodeMutation(text)
      if (isDurable(this.#client, record.mutationKey)) return record
      if (!this.#strays.has(id)) {
        const name = hashKey(record.mutationKey)
        this.#complain(`a stored mutation waits for setMutationDefaults(${name}, { mutationFn })`)
      }
      this.#strays.add(id)
    } catch (error) {
      this.#complain(`the record ${MUTATIONS + id} is damaged or foreign, and was dropped`, error)
      void this.#store.remove(MUTATIONS + id)
    }
    return undefined
  }

  #show(found: Map<string, unknown>): void {
    const records = [...found].flatMap(([id, text]) => {
      const record = this.#open(id, text)
      return record ? [{ id, record }] : []
    })
    for (const { id, record } of records.sort((a, b) => a.record.order - b.record.order)) {
      const parcel =
        this.#line.get(id) ?? this.#line.add({ id, order: record.order, role: 'awaited' })
      this.#strays.delete(id)
      parcel.mutation = showStored(this.#client, id, record)
      this.#orders.delete(parcel.mutation)
    }
    // What was called here meanwhile will be sent after these, and must show so.
    for (const mutation of records.length > 0 ? this.#client.getMutationCache().getAll() : []) {
      if (this.#orders.has(mutation)) raiseEdits(mutation)
    }
    this.#line.advance()
  }

  /** Waits for the sender of the first mutation in line, and takes its place if it dies. */
  async #claim(parcel: Parcel): Promise<void> {
    const key = MUTATIONS + parcel.id
    const isOver = (): boolean => this.#line.get(parcel.id) !== parcel
    await (parcel.lock = requestLock(key)).granted
    if (isOver()) return
    const isGone = (await this.#store.within(this.#store.get(key))) === null
    if (!isGone && !parcel.mutation) await this.#store.within(this.read())
    if (isOver()) return
    const { mutation } = parcel
    if (isGone || !mutation) return this.#dismiss(parcel, false)
    parcel.role = 'replayed'
    mutation.execute(mutation.state.variables).catch(noop)
    this.#line.leaveOn(mutation.continue(), parcel)
  }

  #onNotice(notice: Notice): void {
    const { id } = notice
    const parcel = this.#line.get(id)
    if (notice.type === 'ended') {
      if (!parcel) this.#line.end(id)
      else if (parcel.role === 'awaited') this.#dismiss(parcel, notice.hasSucceeded)
    } else if (!parcel && !this.#line.hasEnded(id)) {
      this.#line.add({ id, order: notice.order, role: 'awaited' })
      this.#line.advance()
    }
  }

  /** Forgets a mutation that this tab won't send. Its record is left as it is. */
  #dismiss({ id, mutation, lock }: Parcel, hasSucceeded: boolean): void {
    lock?.release()
    // A record that was never shown may yet be, once its defaults are set.
    if (mutation) this.#line.end(id)
    else this.#line.drop(id)
    if (!mutation) return
    dismiss(mutation, hasSucceeded)
    if (!this.#isStopped) verifyEdits(mutation)
  }

  #end({ id, lock }: Parcel, hasSucceeded: boolean): void {
    this.#line.end(id)
    // Together with the removal, or a reload would find the edit in neither record.
    this.#saveQueries()
    const removed = this.#store.remove(MUTATIONS + id).then(() => {
      this.#tell({ type: 'ended', id, hasSucceeded })
      if (this.#channel) this.#client.scheduler.timers.setTimeout(() => lock?.release(), LINGER)
    })
    this.#store.track(removed)
    this.#leaveIfDone()
  }

  #clear(): void {
    if (this.#isStopped) return
    this.#era++
    this.#strays.clear()
    this.#store.sweep(MUTATIONS)
    for (const parcel of this.#line.all()) if (!parcel.mutation) this.#dismiss(parcel, false)
  }

  #tell(notice: Notice): void {
    if (!this.#isStopped) this.#channel?.postMessage(notice)
  }

  #leaveIfDone(): void {
    if (this.#isStopped && this.#line.all().length === 0) this.#unsubscribe.forEach((end) => end())
  }
}
