import { createStore, get, promisifyRequest, type UseStore } from 'idb-keyval'
import { mistake } from '../base/faults.js'
import type { AsyncStorage } from './storage.js'

/** A write, or without a value a removal, and how to tell its caller of the outcome. */
interface Change {
  key: string
  value: string | undefined
  resolve(outcome?: Promise<void>): void
  reject(error: unknown): void
}

/**
 * A store in the IndexedDB database `name`, which it opens on first use. Changes made together
 * share one transaction.
 *
 * @example
 * persist(client, { storage: indexedDbStorage('my-app') })
 */
export function indexedDbStorage(name: string): AsyncStorage {
  if (typeof name !== 'string' || !name) {
    throw mistake('the name of indexedDbStorage', name, "Pass a name, such as 'my-app'.")
  }
  let connection: UseStore | undefined
  const batch = new Map<string, Change>()

  const use: UseStore = async (mode, task) =>
    (connection ??= createStore(name, 'records'))(mode, (store) => {
      const { db } = store.transaction
      // An open connection would block whoever deletes or upgrades the database.
      db.onversionchange = () => {
        connection = undefined
        db.close()
      }
      return task(store)
    })

  async function commit(changes: Change[]): Promise<void> {
    try {
      await use('readwrite', (store) => {
        for (const { key, value } of changes) {
          if (value === undefined) store.delete(key)
          else store.put(value, key)
        }
        // Left to commit by itself, it would first need answers that a closing page never gets.
        store.transaction.commit?.()
        return promisifyRequest(store.transaction)
      })
      for (const change of changes) change.resolve()
    } catch (error) {
      if (changes.length === 1) return changes[0]!.reject(error)
      // One record that doesn't fit must not cost the others, nor take their room.
      changes.sort((a, b) => (a.value?.length ?? 0) - (b.value?.length ?? 0))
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
    getItem: (key) => get<string>(key, use),
    setItem: change,
    removeItem: (key) => change(key),
    entries: (prefix) =>
      use('readonly', async (store) => {
        const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`)
        const [keys, values] = await Promise.all([
          promisifyRequest(store.getAllKeys(range)),
          promisifyRequest(store.getAll(range)),
        ])
        return keys.map((key, index) => [key as string, values[index]] as const)
      }),
  }
}
