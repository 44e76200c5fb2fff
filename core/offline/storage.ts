import { mistake, noop } from '../base/faults.js'
import type { Scheduler } from '../base/scheduler.js'
import type { Bundle } from './format.js'
import type { Complain } from './host.js'

type Eventually<T> = T | Promise<T>

/** A key and its value, which may be anything if someone else wrote it. */
export type Entry = readonly [key: string, value: unknown]

/** A store of strings by key. Each method may answer at once or by a promise, and may fail. */
export interface AsyncStorage {
  /** The value of `key`, or nothing. */
  getItem(key: string): Eventually<string | null | undefined>
  /** Stores a value, and answers once it is safe. */
  setItem(key: string, value: string): Eventually<unknown>
  /** Deletes a value, if there is one. */
  removeItem(key: string): Eventually<unknown>
  /** The keys that start with `prefix`, with their values. Giving others too does no harm. */
  entries(prefix: string): Eventually<Iterable<Entry>> | AsyncIterable<Entry>
  /** Set it if the store keeps `Blob`s. A mutation with files is then an object, not a string. */
  readonly takesBlobs?: boolean
}

/** After this many milliseconds without an answer, a store counts as blocked. */
const PATIENCE = 5000

/** Checks what was given as a store, and gives a Web Storage the one method that it lacks. */
export function checkStorage(storage: Storage | AsyncStorage): AsyncStorage {
  const has = (name: keyof AsyncStorage | 'key'): boolean =>
    typeof (storage as Storage)[name] === 'function'
  if (has('getItem') && has('setItem') && has('removeItem')) {
    if (has('entries')) return storage as AsyncStorage
    if (has('key')) return fromWebStorage(storage as Storage)
  }
  throw mistake(
    'storage',
    storage,
    'Pass localStorage, indexedDbStorage(name), or an object with getItem, setItem, removeItem and entries.',
  )
}

function fromWebStorage(storage: Storage): AsyncStorage {
  return {
    getItem: (key) => storage.getItem(key),
    setItem: (key, value) => storage.setItem(key, value),
    removeItem: (key) => storage.removeItem(key),
    entries: (prefix) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '')
        .filter((key) => key.startsWith(prefix))
        .map((key) => [key, storage.getItem(key)] as const)
        // Another tab may have removed it since its key was listed.
        .filter(([, value]) => value !== null),
  }
}

/** Browsers say `QuotaExceededError`. Other stores have only their words, as SQLite's "disk is full". */
function isFull(error: unknown): boolean {
  return /quota|\bfull\b|_full|no space/i.test(String(error))
}

/** A store made safe to use: no call rejects, and the calls for one key happen in order. */
export class Store {
  readonly #storage: AsyncStorage
  readonly #scheduler: Scheduler
  readonly #complain: Complain
  /** The last call for each key that has one under way. */
  readonly #calls = new Map<string, Promise<unknown>>()
  readonly #work = new Set<Promise<unknown>>()
  /** For each sweep under way, the keys written since it began. */
  readonly #spared = new Set<Set<string>>()
  /** How many waits have run out and are still unanswered. */
  #overdue = 0

  constructor(storage: AsyncStorage, scheduler: Scheduler, complain: Complain) {
    this.#storage = storage
    this.#scheduler = scheduler
    this.#complain = complain
  }

  get takesBlobs(): boolean {
    return this.#storage.takesBlobs === true
  }

  /** Hands over each record under `prefix` as it arrives, with the rest of its key. */
  async read(prefix: string, take: (id: string, value: unknown) => unknown): Promise<void> {
    try {
      for await (const [key, value] of await this.#storage.entries(prefix)) {
        if (typeof key === 'string' && key.startsWith(prefix)) take(key.slice(prefix.length), value)
      }
    } catch (error) {
      this.#complain(`the records under ${prefix} could not be read`, error)
    }
  }

  /** The value of `key`: `null` if there is none, and `undefined` if the store failed. */
  get(key: string): Promise<string | null | undefined> {
    return this.#call(key, 'read', async () => (await this.#storage.getItem(key)) ?? null)
  }

  /** Writes a record that the server could give again. Says whether it is stored. */
  set(key: string, value: string): Promise<boolean> {
    return this.#write(key, value, async (error) => {
      // What is left there is out of date, and a reload would take it for the latest.
      await (async () => this.#storage.removeItem(key))().catch(noop)
      throw error
    })
  }

  /** Writes a record that exists nowhere else. While the store is full, it takes steps of `room`. */
  keep(key: string, value: string | Bundle, room: AsyncIterator<void>): Promise<boolean> {
    return this.#write(key, value, async (error) => {
      if (!isFull(error) || (await room.next()).done) throw error
    })
  }

  remove(key: string): Promise<unknown> {
    return this.#call(key, 'removed', async () => this.#storage.removeItem(key))
  }

  /** Removes every record under `prefix`, but for those written from now on. */
  sweep(prefix: string, onFound?: (key: string) => void): void {
    const spared = new Set<string>()
    this.#spared.add(spared)
    const reading = this.read(prefix, (rest) => {
      if (spared.has(prefix + rest)) return
      void this.remove(prefix + rest)
      onFound?.(prefix + rest)
    })
    this.track(reading.then(() => this.#spared.delete(spared)))
  }

  /** Has `idle` wait for `work` too. */
  track(work: Promise<unknown>): void {
    const done = work.finally(() => this.#work.delete(done))
    this.#work.add(done)
  }

  /** Resolves when nothing is under way. */
  async idle(): Promise<void> {
    while (this.#work.size > 0) await Promise.all(this.#work)
  }

  /** Waits for `work`, unless the store is blocked or turns out to be. The work goes on anyway. */
  within<T>(work: Promise<T>): Promise<T | undefined> {
    if (this.#overdue > 0) return Promise.resolve(undefined)
    return new Promise((resolve, reject) => {
      const { timers } = this.#scheduler
      const timer = timers.setTimeout(() => {
        if (this.#overdue++ === 0) this.#complain(`the store has not answered for ${PATIENCE} ms`)
        const recover = (): number => this.#overdue--
        work.then(recover, recover)
        resolve(undefined)
      }, PATIENCE)
      work.finally(() => timers.clearTimeout(timer)).then(resolve, reject)
    })
  }

  /** Tries until `recover` throws. */
  async #write(
    key: string,
    value: string | Bundle,
    recover: (error: unknown) => unknown,
  ): Promise<boolean> {
    for (const keys of this.#spared) keys.add(key)
    const write = async (): Promise<true> => {
      try {
        await this.#storage.setItem(key, value as string)
        return true
      } catch (error) {
        await recover(error)
        return write()
      }
    }
    return (await this.#call(key, 'written', write)) ?? false
  }

  #call<T>(key: string, verb: string, task: () => Promise<T>): Promise<T | undefined> {
    // It starts at once where it can: a page that is closing may not get another turn.
    const call = (this.#calls.get(key)?.then(task) ?? task())
      .catch((error) => void this.#complain(`the record ${key} could not be ${verb}`, error))
      .finally(() => this.#calls.get(key) === call && this.#calls.delete(key))
    this.#calls.set(key, call)
    this.track(call)
    return call
  }
}
