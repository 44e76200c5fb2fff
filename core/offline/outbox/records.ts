import { decodeMutation, decodeReplacement, encode, encodeMutation } from '../format.js'
import { ATTACHED, IDS, MUTATIONS, OUTBOX } from '../format.js'
import type { MutationRecord, Replacement } from '../format.js'
import type { Complain } from '../host.js'
import type { Store } from '../storage.js'

/** Milliseconds for which a temporary id may still turn up, in an open form or in a URL. */
const ID_LIFE = 24 * 60 * 60 * 1000

/** A mutation as the store has it. */
export interface Found extends MutationRecord {
  id: string
  key: string
}

/** What a read of the store found. */
export interface Contents {
  mutations: Found[]
  replacements: Replacement[]
}

/** What the outbox needs of the stored entries. */
export interface Cache {
  flush(): void
  makeRoom(): AsyncIterator<void>
}

/** The outbox's part of the store. */
export class Records {
  readonly #store: Store
  readonly #cache: Cache
  readonly #complain: Complain
  /** Whether each replaced id got into the store. */
  readonly #writes = new WeakMap<Replacement, Promise<boolean>>()

  constructor(store: Store, cache: Cache, complain: Complain) {
    this.#store = store
    this.#cache = cache
    this.#complain = complain
  }

  /** Each key with its value, for `open`. */
  async read(): Promise<Map<string, unknown>> {
    const values = new Map<string, unknown>()
    await this.#store.read(OUTBOX, (rest, value) => values.set(OUTBOX + rest, value))
    return values
  }

  /** Decodes what was read, and deletes what is damaged or of no more use. */
  open(values: Map<string, unknown>): Contents {
    const mutations: Found[] = []
    const replacements: Replacement[] = []
    for (const [key, value] of values) {
      try {
        const id = idOf(key)
        if (id !== undefined) mutations.push({ ...decodeMutation(value), id, key })
        else if (key.startsWith(IDS)) replacements.push(decodeReplacement(value))
      } catch (error) {
        this.#complain(`the record ${key} is damaged or foreign, and was dropped`, error)
        void this.#store.remove(key)
      }
    }
    for (const old of mutations.length > 0 ? [] : replacements) {
      if (Math.abs(Date.now() - old.replacedAt) > ID_LIFE) void this.#store.remove(keyOf(old))
    }
    return { mutations: mutations.sort((a, b) => a.order - b.order), replacements }
  }

  /** Starts to write a mutation. Gives nothing if it can't be stored. */
  write(id: string, record: MutationRecord): { key: string; done: Promise<boolean> } | undefined {
    try {
      const { prefix, value } = encodeMutation(record)
      if (typeof value !== 'string' && !this.#store.takesBlobs) {
        throw new TypeError('This store takes no files. Use indexedDbStorage.')
      }
      const key = prefix + id
      return { key, done: this.#store.keep(key, value, this.#cache.makeRoom()) }
    } catch (error) {
      this.#complain(`the mutation ${id} could not be stored, so a reload would lose it`, error)
      return undefined
    }
  }

  writeReplacement(replacement: Replacement): void {
    const done = this.#store.keep(keyOf(replacement), encode(replacement), this.#cache.makeRoom())
    this.#writes.set(replacement, done)
  }

  /** Whether the store says that it hasn't got a record. One that fails says no such thing. */
  async isGone(key: string): Promise<boolean> {
    return (await this.#store.within(this.#store.get(key))) === null
  }

  /** Removes a mutation that has ended, once the store has the ids that it leaves behind. */
  async remove(key: string | undefined, replacements: Replacement[] = []): Promise<void> {
    const unwritten: Replacement[] = []
    // With the record gone and the id not there, a reload would send the next with the temporary one.
    for (const each of replacements) if (!(await this.#writes.get(each))) unwritten.push(each)
    // Together with the removal, or a reload would find the edit in neither record.
    this.#cache.flush()
    if (key) await this.#store.remove(key)
    // A store that was full has room now.
    for (const each of unwritten) this.writeReplacement(each)
  }

  /** Removes every record, and hands over the id of each mutation among them. */
  sweep(onRemoved: (id: string) => void): void {
    this.#store.sweep(OUTBOX, (key) => {
      const id = idOf(key)
      if (id !== undefined) onRemoved(id)
    })
  }
}

function idOf(key: string): string | undefined {
  const prefix = [MUTATIONS, ATTACHED].find((prefix) => key.startsWith(prefix))
  return prefix && key.slice(prefix.length)
}

function keyOf({ temporaryId }: Replacement): string {
  return IDS + JSON.stringify(temporaryId)
}
