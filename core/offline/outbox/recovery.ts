import { hashKey } from '../../base/keys.js'
import { transact } from '../../base/transaction.js'
import type { QueryClient } from '../../client/query-client.js'
import type { Mutation } from '../../entries/mutation.js'
import type { MutationOptions } from '../../types/index.js'
import type { Complain } from '../host.js'
import type { Store } from '../storage.js'
import type { KnownIds } from './ids.js'
import type { Intake } from './intake.js'
import { parcelOf, type Line, type Parcel } from './line.js'
import type { Contents, Found, Records } from './records.js'
import { isDurable, redoEdits, showStored } from './replay.js'

/** Milliseconds for which other scopes wait for a stored mutation's defaults. */
const STRAY_PATIENCE = 5000

interface Parts {
  client: QueryClient
  line: Line
  store: Store
  records: Records
  intake: Intake
  ids: KnownIds
  complain: Complain
  /** Has the outbox see to a mutation's sending and its end. */
  attach: (parcel: Parcel, mutation: Mutation) => void
}

/** Gets the mutations that are found in the store into the line, and into the cache. */
export class Recovery {
  /** The read of the records that is under way. A new mutation must know what it comes after. */
  reading: Promise<void> | undefined
  /** A stored mutation is entering the cache, and must not be taken for a new one. */
  isShowing = false

  readonly #parts: Parts
  /** Counts up when the reads under way no longer apply. */
  #era = 0
  #isStopped = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** The first read. What it finds shows once `ready` has resolved. */
  restore(ready: Promise<void>): Promise<void> {
    return this.#read(ready, true)
  }

  /** Reads again, for what other tabs have stored or removed since. */
  refresh(): Promise<void> {
    return this.#read(this.reading, false)
  }

  /** Has the reads that are under way show nothing. */
  cancel(): void {
    this.#era++
  }

  stop(): void {
    this.#isStopped = true
  }

  #read(ready: Promise<void> | undefined, isFirst: boolean): Promise<void> {
    const { records, intake, store } = this.#parts
    const era = this.#era
    const applies = (): boolean => era === this.#era && !this.#isStopped
    const found = records.read().then((values) => {
      const contents = applies() ? records.open(values) : undefined
      // New mutations need not wait for `ready`, which takes as long as the cache is large.
      intake.open(contents?.mutations.at(-1)?.order)
      return contents
    })
    // A store that can't be read may still take writes.
    if (isFirst) void store.within(found).then(() => intake.open())
    const reading = Promise.all([found, ready]).then(([contents]) => {
      if (this.reading === reading) this.reading = undefined
      if (contents && applies()) transact(() => this.#show(contents, isFirst))
    })
    return (this.reading = reading)
  }

  #show({ mutations, replacements }: Contents, isFirst: boolean): void {
    const { line, ids } = this.#parts
    ids.learn(replacements)
    const stored = new Set(mutations.map(({ id }) => id))
    if (isFirst) this.#adopt(stored)
    // Its scope would wait for ever, if no word came from the tab that removed it.
    for (const { id, role } of line.all()) if (role === 'stray' && !stored.has(id)) line.drop(id)
    const found = mutations.filter(({ id }) => !line.hasEnded(id) && !line.get(id)?.mutation)
    const records = new Map(found.map((record) => [this.#lineUp(record), record]))

    let isAboveNew = false
    for (const parcel of line.all()) {
      const record = records.get(parcel)
      if (record && parcel.role === 'awaited') {
        this.#build(parcel, record)
        isAboveNew = true
      } else if (isAboveNew && parcel.mutation && isUnsent(parcel)) {
        // It will be sent after those, and must show so.
        redoEdits(parcel.mutation)
      } else continue
      ids.applyTo(parcel.mutation!)
    }
    line.advance()
  }

  /** Takes over what is running since an earlier `persist`, if its record is in this store. */
  #adopt(stored: Set<string>): void {
    const { client, line, attach } = this.#parts
    for (const mutation of client.getMutationCache().findAll({ status: 'pending' })) {
      const parcel = parcelOf.get(mutation)
      if (parcel && stored.has(parcel.id) && !line.has(parcel)) {
        attach(line.add(parcel), mutation)
      }
    }
  }

  /** Gives a record its place in the line, as `awaited` or as `stray`. */
  #lineUp({ id, key, order, scope, mutationKey }: Found): Parcel {
    const { client, line, complain } = this.#parts
    const parcel = line.get(id) ?? { id, order, role: 'announced', stage: 'open', hasTurn: false }
    const defaults = client.defaultMutationOptions<MutationOptions>({ mutationKey })
    line.add(Object.assign(parcel, { key, order, isStored: true }))
    parcel.scope = scope ?? defaults.scope?.id
    if (isDurable(client, mutationKey)) {
      if (parcel.role === 'stray') Object.assign(parcel, { stage: 'open', hasTurn: false })
      parcel.role = 'awaited'
    } else if (parcel.role !== 'stray') {
      parcel.role = 'stray'
      const name = hashKey(mutationKey)
      complain(`a stored mutation waits for setMutationDefaults(${name}, { mutationFn })`)
      const letPass = (): unknown => parcel.role === 'stray' && line.move(parcel, 'passed')
      client.scheduler.timers.setTimeout(letPass, STRAY_PATIENCE)
    }
    return parcel
  }

  #build(parcel: Parcel, record: Found): void {
    const { client, attach } = this.#parts
    this.isShowing = true
    try {
      attach(parcel, showStored(client, record))
    } finally {
      this.isShowing = false
    }
  }
}

function isUnsent({ role, mutation }: Parcel): boolean {
  return role === 'awaited' || mutation?.layer?.phase === 'unsent'
}
