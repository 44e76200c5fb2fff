// The page of offline.ts: both persisters on the same store, one at a time.
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient as PeerClient } from '@tanstack/query-core'
import { persistQueryClient, persistQueryClientSave } from '@tanstack/query-persist-client-core'
import { QueryClient } from 'sigquery'
import { indexedDbStorage, persist } from 'sigquery/offline'

interface Side {
  client: Pick<QueryClient, 'getQueryData'> & {
    setQueryData(key: unknown[], data: unknown): unknown
  }
  restored: Promise<unknown>
  /** Starts the write of a change without its throttle's wait. */
  hurry(): void
}

const store = indexedDbStorage('bench')
let onWritten = (_bytes: number) => {}
const storage = {
  getItem: store.getItem,
  removeItem: async (key: string) => void (await store.removeItem(key)),
  async setItem(key: string, value: string) {
    await store.setItem(key, value)
    // It is all ASCII, so a character is a byte.
    onWritten(key.length + value.length)
  },
}
const persistOurs = (client: QueryClient) => persist(client, { storage: { ...store, ...storage } })
const peerPersister = () => createAsyncStoragePersister({ storage, throttleTime: 0 })

const sides = {
  TanStack(): Side {
    const client = new PeerClient()
    const [, restored] = persistQueryClient({ queryClient: client, persister: peerPersister() })
    return { client, restored, hurry() {} }
  },
  sigquery(): Side {
    const client = new QueryClient()
    const { restored, flush } = persistOurs(client)
    return { client, restored, hurry: flush }
  },
}
export type SideName = keyof typeof sides

/** About 1 kB as JSON. The numbers vary, because the browser compresses what it stores. */
const dataOf = (id: number, version = 0) => ({
  id,
  version,
  rows: Array.from({ length: 10 }, (_, row) => {
    const code = (Math.imul(id * 10 + row + 1, 2_654_435_761) >>> 0).toString(36).padStart(7, '0')
    return { id: row, title: `The row ${code}`, done: row % 2 === 0, note: `${code} `.repeat(6) }
  }),
})

let side: Side

const bench = {
  /** Leaves `count` entries in the store. */
  async fill(name: SideName, count: number) {
    const client = name === 'TanStack' ? new PeerClient() : new QueryClient()
    for (let id = 0; id < count; id++)
      (client as Side['client']).setQueryData(['item', id], dataOf(id))
    if (client instanceof QueryClient) await persistOurs(client).flush()
    else await persistQueryClientSave({ queryClient: client, persister: peerPersister() })
  },

  /** The milliseconds from the call until every entry is in the cache. */
  async restore(name: SideName, count: number) {
    const start = performance.now()
    side = sides[name]()
    await side.restored
    const time = performance.now() - start
    for (let id = 0; id < count; id++) {
      const data = side.client.getQueryData<{ id: number }>(['item', id])
      if (data?.id !== id) throw new Error(`${name} did not restore the entry ${id}.`)
    }
    return time
  },

  /** The milliseconds from a change until the store has it, and the bytes that were written. */
  async change(version: number) {
    const data = dataOf(7, version)
    const written = new Promise<number>((resolve) => (onWritten = resolve))
    const start = performance.now()
    side.client.setQueryData(['item', 7], data)
    side.hurry()
    const bytes = await written
    return { time: performance.now() - start, bytes }
  },

  wipe: () =>
    new Promise((resolve) => (indexedDB.deleteDatabase('bench').onsuccess = () => resolve(null))),
}

export type Bench = typeof bench
Object.assign(globalThis, { bench })
