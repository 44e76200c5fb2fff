import { promisifyRequest } from 'idb-keyval'
import { mistake } from '../base/faults.js'
import { QUERIES, type Bundle } from './format.js'
import type { AsyncStorage, Entry } from './storage.js'

/** A write, or without a value a removal, and how to tell its caller of the outcome. */
interface Change {
  key: string
  value: string | Bundle | undefined
  resolve(outcome?: Promise<void>): void
  reject(error: unknown): void
}

/** Newer browsers can read keys and values in one pass. */
type ObjectStore = IDBObjectStore & {
  getAllRecords?(options: object): IDBRequest<{ key: string; value: unknown }[]>
}

/** Some of the records that a read asked for. */
interface Page {
  entries: Entry[]
  next?: Promise<Page>
}

/** The name of the object store. */
const RECORDS = 'records'
/** Characters to read at a time. Chromium takes twice as long over answers past about 250 kB. */
const PAGE_SIZE = 150_000
/** Records to read before their size is known. */
const FIRST_PAGE = 20

/**
 * A store in the IndexedDB database `name`, which it opens on first use. No other database
 * of the application may have that name. Changes made together share one transaction.
 *
 * @example
 * persist(client, { storage: indexedDbStorage('my-app') })
 */
export function indexedDbStorage(name: string): AsyncStorage {
  if (typeof name !== 'string' || !name) {
    throw mistake('the name of indexedDbStorage', name, "Pass a name, such as 'my-app'.")
  }
  let connection: Promise<IDBDatabase> | undefined
  const batch = new Map<string, Change>()

  async function open(
    mode: IDBTransactionMode,
    durability?: IDBTransactionDurability,
  ): Promise<ObjectStore> {
    const forget = (): void => (connection = undefined)
    if (!connection) (connection = connect(name, forget)).catch(forget)
    return (await connection).transaction(RECORDS, mode, { durability }).objectStore(RECORDS)
  }

  async function commit(changes: Change[]): Promise<void> {
    try {
      // Waiting for the disk is slow, and a cached answer that a power cut takes can be fetched again.
      const isCache = changes.every(({ key }) => key.startsWith(QUERIES))
      const store = await open('readwrite', isCache ? 'default' : 'strict')
      for (const { key, value } of changes) {
        if (value === undefined) store.delete(key)
        else store.put(value, key)
      }
      // Left to commit by itself, it would first need answers that a closing page never gets.
      store.transaction.commit?.()
      await promisifyRequest(store.transaction)
      for (const change of changes) change.resolve()
    } catch (error) {
      if (changes.length === 1) return changes[0]!.reject(error)
      // One record that doesn't fit must not cost the others, nor take their room.
      changes.sort((a, b) => sizeOf(a) - sizeOf(b))
      for (const change of changes) await commit([change])
    }
  }

  function change(key: string, value?: string): Promise<void> {
    if (batch.size === 0) {
      queueMicrotask(() => {
        void commit([...batch.values()])
        batch.clear()
      })
    }
    const replaced = batch.get(key)
    const outcome = new Promise<void>((resolve, reject) => {
      batch.set(key, { key, value, resolve, reject })
    })
    replaced?.resolve(outcome)
    return outcome
  }

  return {
    takesBlobs: true,
    getItem: async (key) => promisifyRequest((await open('readonly')).get(key)),
    setItem: change,
    removeItem: (key) => change(key),
    async *entries(prefix) {
      const store = await open('readonly')
      const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`)
      let page: Page | undefined = await readPage(store, range, FIRST_PAGE)
      for (; page; page = await page.next) for (const entry of page.entries) yield entry
    },
  }
}

function sizeOf({ value = '' }: Change): number {
  return typeof value === 'string'
    ? value.length
    : value.blobs.reduce((sum, { size }) => sum + size, 0)
}

/** Opens the database, or makes it. `onClose` hears when the connection is of no more use. */
async function connect(name: string, onClose: () => void): Promise<IDBDatabase> {
  const request = indexedDB.open(name)
  request.onupgradeneeded = () => request.result.createObjectStore(RECORDS)
  const db = await promisifyRequest(request)
  if (
    !db.objectStoreNames.contains(RECORDS) ||
    db.transaction(RECORDS).objectStore(RECORDS).keyPath
  ) {
    db.close()
    throw new Error(
      `The IndexedDB database "${name}" belongs to someone else. Give indexedDbStorage a name of its own.`,
    )
  }
  db.onclose = onClose
  // An open connection would block whoever deletes or upgrades the database.
  db.onversionchange = () => {
    db.close()
    onClose()
  }
  return db
}

/** Reads up to `count` records, and asks for the next ones before the caller gets to work. */
async function readPage(store: ObjectStore, range: IDBKeyRange, count: number): Promise<Page> {
  const entries = await getEntries(store, range, count)
  if (entries.length < count) return { entries }
  const size = entries.reduce((sum, [key, value]) => sum + key.length + String(value).length, 0)
  const rest = IDBKeyRange.bound(entries.at(-1)![0], range.upper, true)
  return { entries, next: readPage(store, rest, Math.ceil((count * PAGE_SIZE) / size)) }
}

async function getEntries(store: ObjectStore, query: IDBKeyRange, count: number): Promise<Entry[]> {
  if (store.getAllRecords) {
    const records = await promisifyRequest(store.getAllRecords({ query, count }))
    return records.map(({ key, value }) => [key, value])
  }
  const [keys, values] = await Promise.all([
    promisifyRequest(store.getAllKeys(query, count)),
    promisifyRequest(store.getAll(query, count)),
  ])
  return keys.map((key, index) => [key as string, values[index]])
}
