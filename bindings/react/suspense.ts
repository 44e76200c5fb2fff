import {
  mistake,
  Reader,
  soon,
  staleTimeOf,
  until,
  untilAnswered,
  type ReaderOptions,
  type Task,
  type View,
} from '../../core/hosting/index.js'
import { environmentManager, skipToken, type Query, type QueryClient } from '../../core/index.js'
import { writeInRender } from './store.js'

/** How long React may take from an answer to the commit that shows it. */
const COMMIT_TIME = 1000

/** The options of a query that suspends until it has data. */
export function suspending(options: ReaderOptions): ReaderOptions {
  if (options.queryFn === skipToken) {
    throw mistake('queryFn', skipToken, 'A query that suspends must fetch. Use useQuery to skip.')
  }
  return {
    ...options,
    suspense: true,
    enabled: true,
    placeholderData: undefined,
    throwOnError: (_error, query) => query.state.data === undefined,
    // Otherwise the component would refetch, as it mounts, the answer that it has just waited for.
    staleTime(query: Query) {
      const staleTime = staleTimeOf(options, query) ?? 0
      return staleTime === 'static' ? staleTime : Math.max(staleTime, COMMIT_TIME)
    },
  }
}

/** Whether `view` has nothing to show yet. If it has failed with nothing to show, this throws. */
export function isMissing(view: View): boolean {
  if (view.read('data') !== undefined) return false
  const { isPending, isError, error } = view.result()
  if (isError) throw error
  return isPending
}

const rooms = new WeakMap<QueryClient, WaitingRoom>()

/**
 * Fetches for a render that is about to suspend. Resolves when it is worth another try: when all
 * have data, or one has ended without. A try at each answer would go over the whole list each time.
 */
export function waitForAll(views: readonly View[]): Promise<void> {
  let left = views.length
  return new Promise((resolve, reject) => {
    for (const view of views) {
      waitFor(view).then(() => {
        if (--left === 0 || view.read('data') === undefined) resolve()
      }, reject)
    }
  })
}

function waitFor(view: View): Promise<void> {
  const { query, reader } = view
  // Clearing starts no request. The component waits for whatever its key gets next.
  if (query.place === 'standby' && reader.isLive && reader.current.query === query) {
    return until(() => view.read('fetchStatus') !== 'idle' || view.read('status') !== 'pending')
  }
  let room = rooms.get(reader.client)
  if (!room) rooms.set(reader.client, (room = new WaitingRoom(reader.client)))
  return room.wait(view.options)
}

/** Tells that `views` are committed, and have their own readers now. */
export function endWaits(views: readonly View[]): void {
  for (const { reader, options } of views) rooms.get(reader.client)?.release(options.queryHash)
}

/**
 * React keeps nothing of a render that suspends, so readers here stand in for it. They hold their
 * entries while any of them waits: were one collected meanwhile, the render would ask for it again,
 * and might do so for ever. A render that is never committed lets go by a deadline.
 */
class WaitingRoom {
  readonly #client: QueryClient
  readonly #readers = new Map<string, Reader>()
  readonly #waits = new Map<string, Promise<void>>()
  #deadline: Task | undefined

  constructor(client: QueryClient) {
    this.#client = client
  }

  wait(options: ReaderOptions): Promise<void> {
    const { queryHash } = options
    const known = this.#waits.get(queryHash)
    if (known) return known

    const { scheduler } = this.#client
    const reader = new Reader(this.#client)
    const isServer = environmentManager.isServer()
    const view = reader.view({
      ...options,
      refetchInterval: false,
      retryOnMount: true,
      // A server commits nothing, so its readers leave at once, and the entry waits for React alone.
      ...(isServer && { gcTime: Math.max(options.gcTime ?? Infinity, COMMIT_TIME) }),
    })
    writeInRender(() => {
      reader.follow(view)
      this.release(queryHash)
    })
    this.#readers.set(queryHash, reader)
    scheduler.cancel(this.#deadline)

    const wait = untilAnswered(() => (view.read('data') === undefined ? view : undefined)).finally(
      () => {
        this.#waits.delete(queryHash)
        if (this.#waits.size > 0) return
        if (isServer) return soon(this.#empty)
        this.#deadline = scheduler.add('gc', undefined, Date.now() + COMMIT_TIME, this.#empty)
      },
    )
    this.#waits.set(queryHash, wait)
    return wait
  }

  release(queryHash: string): void {
    if (this.#waits.has(queryHash)) return
    this.#readers.get(queryHash)?.stop()
    this.#readers.delete(queryHash)
    if (this.#readers.size === 0) this.#client.scheduler.cancel(this.#deadline)
  }

  readonly #empty = (): void => {
    for (const queryHash of this.#readers.keys()) this.release(queryHash)
  }
}
