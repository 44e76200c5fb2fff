import { noop } from '../../base/faults.js'
import { hashKey } from '../../base/keys.js'
import { transact } from '../../base/transaction.js'
import type { QueryClient } from '../../client/query-client.js'
import type { Mutation } from '../../entries/mutation.js'
import type { MutationCacheNotifyEvent } from '../../types/index.js'
import type { Id, Replacement } from '../format.js'
import type { Complain } from '../host.js'
import type { Store } from '../storage.js'
import { replaceIn, replaceInAll } from './ids.js'
import { Intake } from './intake.js'
import { Line, parcelOf, type Parcel } from './line.js'
import { hasLocks } from './locks.js'
import { Notices, type Notice, type Outcome } from './notices.js'
import { Progress } from './progress.js'
import { Records, type Cache, type Contents, type Found } from './records.js'
import { dismiss, isDurable, raiseEdits, showStored, verifyEdits } from './replay.js'
import { Sender, type Hold } from './sender.js'

/** Milliseconds that a lock outlasts its record. Web Storage reaches other tabs later than locks. */
const LINGER = 1000
/** Milliseconds for which other scopes wait for a stored mutation's defaults. */
const STRAY_PATIENCE = 5000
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
  readonly #complain: Complain
  readonly #line = new Line((parcel) => this.#onTurn(parcel))
  readonly #notices = new Notices((notice) => transact(() => this.#onNotice(notice)))
  readonly #records: Records
  readonly #sender: Sender
  readonly #intake: Intake
  readonly #unsubscribe: (() => void)[]
  readonly #replacements = new Map<Id, Replacement>()
  /** The read of the records that is under way. A new mutation must know what it comes after. */
  #reading: Promise<void> | undefined
  /** Counts up when the reads under way no longer apply. */
  #era = 0
  /** A stored mutation is entering the cache, and must not be taken for a new one. */
  #isShowing = false

  constructor(client: QueryClient, store: Store, queries: Cache, hold: Hold, complain: Complain) {
    this.#client = client
    this.#store = store
    this.#complain = complain
    const line = this.#line
    const records = (this.#records = new Records(store, queries, complain))
    const confirm = (parcel: Parcel): Promise<boolean> => this.#confirm(parcel)
    const progress = new Progress(client, line)
    const sender = (this.#sender = new Sender({ line, progress, hold, complain, confirm }))
    const { scheduler } = client
    this.#intake = new Intake({ line, store, records, sender, scheduler, notices: this.#notices })
    const cache = client.getMutationCache()
    this.#unsubscribe = [
      () => sender.stop(),
      cache.subscribe((event) => this.#onEvent(event)),
      cache.orders.subscribe((order) => {
        if (this.isStopped) return
        if (order === 'clear') this.#clear()
        else if (line.all().some(({ role }) => role === 'stray')) void this.#read()
      }),
    ]
    outboxOf.set(client, this)
  }

  /** Shows the stored mutations once `ready` has resolved, and lines them up for sending. */
  restore(ready: Promise<void>): Promise<void> {
    return this.#read(ready, true)
  }

  /** Has the store wait for every mutation that has been called. */
  flush(): void {
    if (!this.isStopped) this.#intake.flush()
  }

  /** Remembers a replaced id for later mutations, pages and tabs. */
  share(replacement: Replacement): void {
    const { creator } = replacement
    // An answer that comes after a logout is the last user's.
    if (creator === undefined ? this.isStopped : !this.#line.get(creator)) return
    this.#replacements.set(replacement.temporaryId, replacement)
    this.#notices.tell({ type: 'replaced', replacement })
    this.#records.writeReplacement(replacement)
  }

  /** Leaves the stored mutations to other pages. Those that are running here go on. */
  stop(): void {
    transact(() => {
      this.#intake.stop()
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
    if (this.isStopped || this.#isShowing) return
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
      replaceIn(mutation, [...this.#replacements.values()])
      const written = parcel.role === 'own' && !this.isStopped && this.#intake.write(parcel)
      this.#intake.lineUp(parcel)
      return written
    })
    if (!stored && !this.#reading) return undefined
    return this.#store.within(Promise.all([stored, this.#reading]))
  }

  #read(ready = this.#reading, isFirst = false): Promise<void> {
    const era = this.#era
    const reading = Promise.all([this.#records.read(), ready]).then(([values]) => {
      if (this.#reading === reading) this.#reading = undefined
      if (era !== this.#era || this.isStopped) return
      transact(() => this.#show(this.#records.open(values), isFirst))
    })
    return (this.#reading = reading)
  }

  #show({ mutations, replacements }: Contents, isFirst: boolean): void {
    this.#learn(replacements)
    const line = this.#line
    const ids = new Set(mutations.map(({ id }) => id))
    if (isFirst) this.#adopt(ids)
    // Its scope would wait for ever, if no word came from the tab that removed it.
    for (const { id, role } of line.all()) if (role === 'stray' && !ids.has(id)) line.drop(id)
    const found = mutations.filter(({ id }) => !line.hasEnded(id) && !line.get(id)?.mutation)
    const records = new Map(found.map((record) => [this.#lineUp(record), record]))
    if (isFirst && found.length > 0) this.#intake.moveBehind(found.at(-1)!.order)

    const known = [...this.#replacements.values()]
    let isAboveNew = false
    for (const parcel of line.all()) {
      const record = records.get(parcel)
      if (record && parcel.role === 'awaited') {
        this.#build(parcel, record)
        isAboveNew = true
      } else if (isAboveNew && parcel.mutation && isUnsent(parcel)) {
        // It will be sent after those, and must show so.
        raiseEdits(parcel.mutation)
      } else continue
      replaceIn(parcel.mutation!, known)
    }
    line.advance()
  }

  /** Takes over what is running since an earlier `persist`, if its record is in this store. */
  #adopt(ids: Set<string>): void {
    for (const mutation of this.#client.getMutationCache().findAll({ status: 'pending' })) {
      const parcel = parcelOf.get(mutation)
      if (parcel && ids.has(parcel.id) && !this.#line.has(parcel)) {
        this.#attach(this.#line.add(parcel), mutation)
      }
    }
  }

  /** Gives a record its place in the line, as `awaited` or as `stray`. */
  #lineUp({ id, key, order, scope, mutationKey }: Found): Parcel {
    const line = this.#line
    const parcel = line.get(id) ?? { id, order, role: 'announced', stage: 'open', hasTurn: false }
    const defaults = this.#client.defaultMutationOptions<{ scope?: { id: string } }>({
      mutationKey,
    } as object)
    line.add(Object.assign(parcel, { key, order, isStored: true }))
    parcel.scope = scope ?? defaults.scope?.id
    if (isDurable(this.#client, mutationKey)) {
      if (parcel.role === 'stray') Object.assign(parcel, { stage: 'open', hasTurn: false })
      parcel.role = 'awaited'
    } else if (parcel.role !== 'stray') {
      parcel.role = 'stray'
      const name = hashKey(mutationKey)
      this.#complain(`a stored mutation waits for setMutationDefaults(${name}, { mutationFn })`)
      const letPass = (): unknown => parcel.role === 'stray' && line.move(parcel, 'passed')
      this.#client.scheduler.timers.setTimeout(letPass, STRAY_PATIENCE)
    }
    return parcel
  }

  #build(parcel: Parcel, record: Found): void {
    this.#isShowing = true
    try {
      this.#attach(parcel, showStored(this.#client, record))
    } finally {
      this.#isShowing = false
    }
  }

  #learn(replacements: Replacement[]): void {
    const news = replacements.filter(({ temporaryId }) => !this.#replacements.has(temporaryId))
    for (const replacement of news) this.#replacements.set(replacement.temporaryId, replacement)
    replaceInAll(this.#client, news)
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
    if (isGone || parcel.role === 'announced') await this.#store.within(this.#read())
    if (!isGone && parcel.role !== 'announced') return true
    if (this.#line.has(parcel) && !parcel.outcome) this.#dismiss(parcel, DROPPED)
    return false
  }

  #onNotice(notice: Notice): void {
    if (notice.type === 'replaced') return this.#learn([notice.replacement])
    const { id } = notice
    const line = this.#line
    const parcel = line.get(id)
    if (notice.type === 'ended') {
      if (parcel) this.#onEndElsewhere(parcel, notice.outcome)
      else line.end(id)
    } else if (notice.type === 'passed') {
      if (parcel && !isRunning(parcel)) line.move(parcel, 'passed')
    } else if (!line.hasEnded(id)) {
      const { order } = notice
      const announced: Parcel = { id, order, role: 'announced', stage: 'open', hasTurn: false }
      line.add(Object.assign(parcel ?? announced, { order }))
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
    const removed = this.#records.remove(key, hasSucceeded).then(() => {
      this.#notices.tell({ type: 'ended', id, outcome })
      if (hasLocks()) this.#client.scheduler.timers.setTimeout(() => lock?.release(), LINGER)
      else lock?.release()
    })
    this.#store.track(removed)
  }

  /** The cache removes its mutations next. Other tabs give up theirs when they hear of the records. */
  #clear(): void {
    this.#era++
    this.#replacements.clear()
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

function isUnsent({ role, mutation }: Parcel): boolean {
  return role === 'awaited' || mutation?.layer?.phase === 'unsent'
}
