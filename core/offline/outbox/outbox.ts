import { noop } from '../../base/faults.js'
import { transact } from '../../base/transaction.js'
import type { QueryClient } from '../../client/query-client.js'
import type { Mutation } from '../../entries/mutation.js'
import type { MutationCacheNotifyEvent } from '../../types/index.js'
import type { Replacement } from '../format.js'
import type { Complain } from '../host.js'
import type { Store } from '../storage.js'
import { KnownIds } from './ids.js'
import { Intake } from './intake.js'
import { Line, parcelOf, type Parcel } from './line.js'
import { hasLocks } from './locks.js'
import { Notices, type Notice, type Outcome } from './notices.js'
import { Progress } from './progress.js'
import { Records, type Cache } from './records.js'
import { Recovery } from './recovery.js'
import { dismiss, isDurable, verifyEdits } from './replay.js'
import { Sender, type Hold } from './sender.js'

/** Milliseconds that a lock outlasts its record. Web Storage reaches other tabs later than locks. */
const LINGER = 1000
const DROPPED: Outcome = { status: 'dropped' }

/** The outbox of each client's latest `persist`. */
export const outboxOf = new WeakMap<QueryClient, Outbox>()

/**
 * Stores mutations until they settle, and sends those that another page left behind.
 *
 * Whoever sends a mutation holds the Web Lock of its record. Every other tab waits for that lock,
 * and one that gets it while the record is still there takes the mutation over.
 */
export class Outbox {
  isStopped = false

  readonly #client: QueryClient
  readonly #store: Store
  readonly #line = new Line((parcel) => this.#onTurn(parcel))
  readonly #notices = new Notices((notice) => transact(() => this.#onNotice(notice)))
  readonly #records: Records
  readonly #sender: Sender
  readonly #intake: Intake
  readonly #ids: KnownIds
  readonly #recovery: Recovery
  readonly #unsubscribe: (() => void)[]

  constructor(client: QueryClient, store: Store, queries: Cache, hold: Hold, complain: Complain) {
    this.#client = client
    this.#store = store
    const line = this.#line
    const records = (this.#records = new Records(store, queries, complain))
    const confirm = (parcel: Parcel): Promise<boolean> => this.#confirm(parcel)
    const progress = new Progress(client, line)
    const sender = (this.#sender = new Sender({ line, progress, hold, complain, confirm }))
    const { scheduler } = client
    const notices = this.#notices
    const intake = (this.#intake = new Intake({ line, store, records, sender, scheduler, notices }))
    const ids = (this.#ids = new KnownIds(client))
    const attach = (parcel: Parcel, mutation: Mutation): void => this.#attach(parcel, mutation)
    this.#recovery = new Recovery({ client, line, store, records, intake, ids, complain, attach })
    const cache = client.getMutationCache()
    this.#unsubscribe = [
      () => sender.stop(),
      cache.subscribe((event) => this.#onEvent(event)),
      cache.orders.subscribe((order) => {
        if (this.isStopped) return
        if (order === 'clear') this.#clear()
        else if (line.all().some(({ role }) => role === 'stray')) void this.#recovery.refresh()
      }),
    ]
    outboxOf.set(client, this)
  }

  /** Shows the stored mutations once `ready` has resolved, and lines them up for sending. */
  restore(ready: Promise<void>): Promise<void> {
    return this.#recovery.restore(ready)
  }

  /** Has the store wait for every mutation that has been called. */
  flush(): void {
    if (!this.isStopped) this.#intake.flush()
  }

  /** Remembers a replaced id for later mutations, pages and tabs. */
  share(replacement: Replacement): void {
    const { creator } = replacement
    const parcel = creator === undefined ? undefined : this.#line.get(creator)
    // An answer that comes after a logout is the last user's.
    if (creator === undefined ? this.isStopped : !parcel) return
    if (parcel) (parcel.replacements ??= []).push(replacement)
    this.#ids.add(replacement)
    this.#notices.tell({ type: 'replaced', replacement })
    this.#records.writeReplacement(replacement)
  }

  /** Leaves the stored mutations to other pages. Those that are running here go on. */
  stop(): void {
    transact(() => {
      this.#intake.stop()
      this.#recovery.stop()
      this.isStopped = true
      this.#notices.close()
      for (const parcel of this.#line.all()) if (!isRunning(parcel)) this.#dismiss(parcel, DROPPED)
      this.#leaveIfDone()
    })
  }

  #onEvent(event: MutationCacheNotifyEvent): void {
    const mutation: Mutation | undefined = event.mutation
    if (!mutation) return
    if (event.type === 'added') return this.#admit(mutation)
    const parcel = parcelOf.get(mutation)
    if (!parcel || !this.#line.has(parcel)) return
    const { status, data, error } = mutation.state
    if (event.type === 'removed') {
      this.#end(parcel, DROPPED)
    } else if (status === 'success' || status === 'error') {
      if (parcel.role === 'replayed') verifyEdits(mutation.layer)
      this.#end(parcel, { status, value: status === 'success' ? data : error })
      this.#line.advance()
    }
  }

  #admit(mutation: Mutation): void {
    if (this.isStopped || this.#recovery.isShowing) return
    const { mutationKey, scope } = mutation.options
    const role = isDurable(this.#client, mutationKey) ? 'own' : scope && 'unstored'
    if (role) this.#attach(this.#intake.admit(mutation, role), mutation)
  }

  #attach(parcel: Parcel, mutation: Mutation): void {
    parcel.mutation = mutation
    parcelOf.set(mutation, parcel)
    mutation.courier = this.#sender.courierFor(parcel, mutation, () =>
      this.#prepare(parcel, mutation),
    )
  }

  /** Resolves when a mutation is in the store, and its place in the line is known. */
  #prepare(parcel: Parcel, mutation: Mutation): Promise<unknown> | undefined {
    if (!this.#line.has(parcel)) return undefined
    const onAnswer = (): void => this.#line.move(parcel, 'answered')
    mutation.continue().then(onAnswer, onAnswer)
    if (parcel.stage !== 'preparing') return undefined
    const stored = transact(() => {
      this.#ids.applyTo(mutation)
      const written = parcel.role === 'own' && !this.isStopped && this.#intake.write(parcel)
      this.#intake.lineUp(parcel)
      return written
    })
    const { reading } = this.#recovery
    if (!stored && !reading) return undefined
    return this.#store.within(Promise.all([stored, reading]))
  }

  #onTurn(parcel: Parcel): void {
    if (isRunning(parcel)) parcel.mutation!.continue().catch(noop)
    else if (parcel.role !== 'stray' && !parcel.lock) void this.#takeOver(parcel)
  }

  /** Waits for the sender of another page's mutation, and takes its place if it lets go. */
  async #takeOver(parcel: Parcel): Promise<void> {
    if (!(await this.#sender.claim(parcel))) return
    if (parcel.mutation) {
      parcel.role = 'replayed'
      parcel.mutation.continue().catch(noop)
    } else {
      // A tab that has its defaults can send it.
      parcel.lock?.release()
      parcel.lock = undefined
    }
  }

  async #confirm(parcel: Parcel): Promise<boolean> {
    const isGone = !!parcel.isStored && (await this.#records.isGone(parcel.key!))
    // A sender that ended without a word may have replaced an id first.
    if (isGone || parcel.role === 'announced') await this.#store.within(this.#recovery.refresh())
    if (!isGone && parcel.role !== 'announced') return true
    if (this.#line.has(parcel) && !parcel.outcome) this.#dismiss(parcel, DROPPED)
    return false
  }

  #onNotice(notice: Notice): void {
    if (notice.type === 'replaced') return this.#ids.learn([notice.replacement])
    const { id } = notice
    const line = this.#line
    const parcel = line.get(id)
    if (notice.type === 'ended') {
      this.#ids.learn(notice.replacements ?? [])
      if (parcel) this.#onEndElsewhere(parcel, notice.outcome)
      else line.end(id)
    } else if (notice.type === 'passed') {
      if (parcel && !isRunning(parcel)) line.move(parcel, 'passed')
    } else if (!parcel && !line.hasEnded(id)) {
      line.add({ id, order: notice.order, role: 'announced', stage: 'open', hasTurn: false })
      line.advance()
    }
  }

  /** The caller of an own mutation still waits, and gets the outcome that the other tab had. */
  #onEndElsewhere(parcel: Parcel, outcome: Outcome): void {
    const isKnown = outcome.status === 'error' || 'value' in outcome
    if (parcel.role !== 'own' || !isKnown) return this.#dismiss(parcel, outcome)
    parcel.outcome = outcome
    parcel.lock?.release()
    parcel.mutation!.continue().catch(noop)
  }

  /** Forgets a mutation that this tab won't send. Its record is left as it is. */
  #dismiss(parcel: Parcel, outcome: Outcome): void {
    const { id, mutation, lock } = parcel
    lock?.release()
    // A record that could not be found may only have been slow to reach this tab.
    if (mutation || outcome !== DROPPED) this.#line.end(id)
    else this.#line.drop(id)
    this.#intake.forget(parcel)
    if (!mutation) return
    const { layer } = mutation
    dismiss(this.#client, mutation, outcome.status === 'success')
    if (!this.isStopped) verifyEdits(layer)
  }

  /** Forgets a mutation that ended here, and removes its record. */
  #end(parcel: Parcel, outcome: Outcome): void {
    const { id, key, lock, role } = parcel
    this.#line.end(id)
    this.#intake.forget(parcel)
    this.#leaveIfDone()
    const hasSucceeded = outcome.status === 'success'
    // After `stop`, only what the server has accepted goes. A later page would send it again.
    if (role === 'unstored' || (this.isStopped && !hasSucceeded)) return lock?.release()
    const replacements = hasSucceeded ? parcel.replacements : undefined
    const removed = this.#records.remove(key, replacements).then(() => {
      this.#notices.tell({ type: 'ended', id, outcome, replacements })
      if (hasLocks()) this.#client.scheduler.timers.setTimeout(() => lock?.release(), LINGER)
      else lock?.release()
    })
    this.#store.track(removed)
  }

  /** The cache removes its mutations next. Other tabs give up theirs when they hear of the records. */
  #clear(): void {
    this.#recovery.cancel()
    this.#ids.clear()
    this.#records.sweep((id) => {
      const notice: Notice = { type: 'ended', id, outcome: DROPPED }
      this.#notices.tell(notice)
      // A read that began since may have found it too.
      transact(() => this.#onNotice(notice))
    })
    for (const parcel of this.#line.all()) {
      if (parcel.role === 'stray') this.#end(parcel, DROPPED)
      else if (parcel.role === 'announced') this.#dismiss(parcel, DROPPED)
    }
  }

  #leaveIfDone(): void {
    if (this.isStopped && this.#line.all().length === 0) this.#unsubscribe.forEach((end) => end())
  }
}

function isRunning({ role }: Parcel): boolean {
  return role === 'own' || role === 'unstored' || role === 'replayed'
}
