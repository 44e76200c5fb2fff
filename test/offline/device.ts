// Importing this gives each test a device with an empty store, on which it can open pages.
import { setMaxListeners } from 'node:events'
import { createQuery, QueryClient, type QueryClientConfig } from 'sigquery'
import { persist, type AsyncStorage, type PersistOptions } from 'sigquery/offline'
import { afterEach, beforeEach, expect, vi } from 'vitest'
import { after, atEnd, queryKey, started, type Options } from '../core/harness.js'

export const QUERIES = 'sigquery/1/query/'
export const MUTATIONS = 'sigquery/1/mutation/'
/** The record of the harness's `queryKey`. */
export const RECORD = `${QUERIES}["key"]`

/** What the store holds. */
export const records = new Map<string, string>()
/** The key of each write so far. */
export const writes: string[] = []
const errors: string[] = []

beforeEach(() => {
  records.clear()
  writes.length = errors.length = 0
  // Without Web Locks, which would work in real time. test/browser has the real ones.
  vi.stubGlobal('navigator', { onLine: true })
  vi.stubGlobal('window', new EventTarget())
  // All the pages of a test share it.
  setMaxListeners(0, window)
  return () => void vi.unstubAllGlobals()
})
afterEach(() => expect(takeErrors(), 'errors that the test did not take').toEqual([]))

/** For the `onError` option. */
export const onError = (error: Error) => void errors.push(error.message)

/** Hands over what went to `onError`. */
export const takeErrors = () => errors.splice(0)

/** The stored keys under a prefix, without it. */
export const stored = (prefix = QUERIES) =>
  [...records.keys()].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length))

/** The device's store. With a `delay`, each call takes effect at once and answers that late. */
export function store(delay = 0): AsyncStorage {
  const answer = <T>(value: T) => (delay ? after(delay, value) : value)
  return {
    getItem: (key) => answer(records.get(key)),
    setItem: (key, value) => answer(writes.push(key) && records.set(key, value)),
    removeItem: (key) => answer(records.delete(key)),
    entries: () => answer([...records]),
  }
}

export interface PageOptions extends Partial<Omit<PersistOptions, 'storage'>> {
  storage?: AsyncStorage
  config?: QueryClientConfig
  /** Runs before `persist`. */
  setUp?: (client: QueryClient) => void
}

/** Starts a page, without waiting for its restore. */
export function startPage({ storage = store(), config, setUp, ...options }: PageOptions = {}) {
  const client = new QueryClient(config)
  setUp?.(client)
  const connection = { ...storage }
  const persistence = persist(client, { storage: connection, onError, ...options })
  /** From now on, nothing that the page does reaches the store. */
  const crash = () => {
    Object.assign(connection, { setItem() {}, removeItem() {} })
    persistence.stop()
    client.clear()
  }
  return { client, ...persistence, crash: atEnd(crash) }
}

export type Page = ReturnType<typeof startPage>

/** A page that has been restored. */
export async function openPage(options?: PageOptions): Promise<Page> {
  const page = startPage(options)
  await page.restored
  return page
}

/** Closes `page` in good order, and opens the next. */
export async function reload(page: Page, options?: PageOptions): Promise<Page> {
  await page.flush()
  page.crash()
  return openPage(options)
}

/** Leaves `data` in the store, from a page that has closed since. */
export async function leave(data: unknown, key: unknown[] = queryKey, options?: PageOptions) {
  const page = await openPage(options)
  page.client.setQueryData(key, data)
  await page.flush()
  page.crash()
}

/** A started query of a page. */
export function show({ client }: { client: QueryClient }, options: Options) {
  return started(createQuery<any>(client, { queryKey, ...options }))
}
