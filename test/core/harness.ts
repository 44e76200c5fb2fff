// Importing this gives each test fake time, a focused and online browser, and a new `client`.
import { effect, type ReadonlySignal } from '@preact/signals-core'
import {
  createQuery,
  environmentManager,
  focusManager,
  onlineManager,
  QueryClient,
  type MutationCache,
  type QueryCache,
  type QueryClientConfig,
  type QueryFunctionContext,
  type QueryObserverOptions,
} from 'sigquery'
import { afterEach, beforeEach, expect, vi } from 'vitest'

/** The fake time at which each test begins. */
export const START = Date.UTC(2030, 0, 1)
export const MINUTE = 60_000
export const queryKey = ['key']
export const boom = new Error('boom')

/** Options of a query on `queryKey`, unless they name another. */
export type Options = Partial<QueryObserverOptions<any, Error, any, any, any>>

export let client: QueryClient
const cleanups: (() => void)[] = []

/** A client beside `client`, such as a server's. */
export function otherClient(config?: QueryClientConfig): QueryClient {
  const made = new QueryClient(config)
  atEnd(() => made.clear())
  return made
}

/** Replaces `client`. */
export function newClient(config?: QueryClientConfig): void {
  client = otherClient(config)
}

/** Has `cleanup` run when the test ends, and returns it. */
export function atEnd(cleanup: () => void): () => void {
  cleanups.push(cleanup)
  return cleanup
}

/** Leaves nothing of the last test, or of the last run of a property. */
export function startOver(): void {
  for (const cleanup of cleanups.splice(0).reverse()) cleanup()
  focusManager.setFocused(undefined)
  onlineManager.setOnline(true)
  environmentManager.setIsServer(() => false)
  vi.useRealTimers()
  vi.useFakeTimers({ now: START })
  newClient()
}

beforeEach(startOver)
afterEach(async () => {
  startOver()
  await pass()
  expect(focusManager.hasListeners(), 'a cleared client still listens to the page').toBe(false)
})

/** Lets promises settle and `ms` go by. */
export async function pass(ms = 0): Promise<void> {
  await vi.advanceTimersByTimeAsync(ms)
}

/** Resolves with `value` after `ms`. */
export function after<T = void>(ms: number, value?: T): Promise<T> {
  return new Promise((resolve) => setTimeout(resolve, ms, value))
}

export function throwBoom(): never {
  throw boom
}

/** Watches a signal, or whatever `source` reads, and keeps each value that it was woken with. */
export function watch<T>(source: { readonly value: T } | (() => T)) {
  const seen: T[] = []
  const read = typeof source === 'function' ? source : () => source.value
  return { seen, stop: atEnd(effect(() => void seen.push(read()))) }
}

/** Watches the data of a handle, and waits until it has started. */
export async function started<T extends { data: ReadonlySignal }>(handle: T) {
  const watcher = watch(handle.data)
  await pass()
  return Object.assign(handle, watcher)
}

/** A started query handle. */
export function live(options: Options | (() => Options)) {
  const complete = (given: Options) => ({ queryKey, ...given })
  return started(
    createQuery<any>(
      client,
      typeof options === 'function' ? () => complete(options()) : complete(options),
    ),
  )
}

/** The value of each signal of a handle. */
export function fieldsOf(handle: object): Record<string, unknown> {
  const fields: Record<string, unknown> = {}
  for (const name in handle) {
    const field = handle[name as never] as ReadonlySignal
    if (typeof field.peek === 'function') fields[name] = field.value
  }
  return fields
}

/** A `queryFn` that answers 1, then 2, and so on, each after `delay`. */
export function counter(delay = 0) {
  let count = 0
  return vi.fn(() => (delay ? after(delay, ++count) : Promise.resolve(++count)))
}

/** A function that always fails. */
export function failing(error: unknown = boom) {
  return vi.fn((): Promise<never> => Promise.reject(error))
}

/** A `queryFn` or `mutationFn` that the test answers: its latest call, or the one at `index`. */
export function remote({ takesSignal = false } = {}) {
  const calls: PromiseWithResolvers<any>[] = []
  const signals: AbortSignal[] = []
  const fn = vi.fn((input?: any) => {
    if (takesSignal) signals.push((input as QueryFunctionContext).signal)
    calls.push(Promise.withResolvers())
    return calls.at(-1)!.promise
  })
  return Object.assign(fn, {
    signals,
    answer: (value: unknown, index = -1) => (calls.at(index)!.resolve(value), pass()),
    fail: (error: unknown = boom, index = -1) => (calls.at(index)!.reject(error), pass()),
  })
}

/** Follows a promise, so that a test can ask how it stands without waiting for it. */
export function track(promise: Promise<unknown>) {
  const outcome: { value?: unknown; error?: unknown } = {}
  promise.then(
    (value) => (outcome.value = value),
    (error) => (outcome.error = error),
  )
  return outcome
}

/** Hides the page for `ms`, then shows it. */
export async function lookAway(ms = 0): Promise<void> {
  focusManager.setFocused(false)
  await pass(ms)
  focusManager.setFocused(true)
  await pass()
}

/** Drops the network for `ms`, then brings it back. */
export async function dropNetwork(ms = 0): Promise<void> {
  onlineManager.setOnline(false)
  await pass(ms)
  onlineManager.setOnline(true)
  await pass()
}

/** The keys in the cache, oldest first, each joined with slashes. */
export function cachedKeys(filters?: Parameters<QueryClient['removeQueries']>[0]): string[] {
  return client
    .getQueryCache()
    .findAll(filters)
    .map((query) => query.queryKey.join('/'))
}

/** The entry for `queryKey`. */
export function entry() {
  return client.getQueryCache().find({ queryKey })!
}

/** Listens to a cache. Each call gives the events since the last: an update by its action's type. */
export function eventsOf(cache: QueryCache | MutationCache): () => string[] {
  const types: string[] = []
  atEnd(
    cache.subscribe((event) => types.push((event.type === 'updated' ? event.action : event).type)),
  )
  return () => types.splice(0)
}

/** Subscribes to an observer, and keeps each result that it tells of. */
export function listen<T>(observer: { subscribe(listener: (result: T) => void): () => void }) {
  const heard: T[] = []
  return { heard, stop: atEnd(observer.subscribe((result) => heard.push(result))) }
}
