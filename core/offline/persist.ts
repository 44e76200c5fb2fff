import { environmentManager, listen } from '../base/environment.js'
import { mistake, noop } from '../base/faults.js'
import { resolve } from '../base/values.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import type { Mutation } from '../entries/mutation.js'
import type { Query } from '../entries/query.js'
import type { DefaultError } from '../types/index.js'
import { complainTo, type Complain } from './host.js'
import { Outbox, outboxOf } from './outbox/outbox.js'
import { isUnauthorized } from './outbox/sender.js'
import { StoredQueries } from './queries/stored-queries.js'
import { rulesOf, type Rules } from './rules.js'
import { checkStorage, Store, type AsyncStorage } from './storage.js'

type GivenStorage = Storage | AsyncStorage | null | undefined

/** Options of `persist`. */
export interface PersistOptions {
  /**
   * A Web Storage, `indexedDbStorage(name)`, or a store of your own. Where storage is forbidden,
   * merely naming `localStorage` throws: pass `() => localStorage`, and that goes to `onError`.
   */
  storage: GivenStorage | (() => GivenStorage)
  /** Data older than this many milliseconds is not restored. Default: 24 hours. */
  maxAge?: number
  /** Data stored under another `buster` is not restored. Change it when the data's shape changes. */
  buster?: string
  /** Which queries to store. Default: all that have data. */
  filter?: (query: Query) => boolean
  /**
   * Which errors hold a stored mutation: it stays stored and paused, and those behind it wait, until
   * `resumePausedMutations()`, a reconnect or the next load. Default: a 401.
   */
  hold?: (error: DefaultError, mutation: Mutation) => boolean
  /**
   * Hears of each record or store that failed, and of a mutation that is held. Default: it is
   * reported as an uncaught error is.
   */
  onError?: (error: Error) => void
}

/** What `persist` returns. Neither of its promises rejects. */
export interface Persistence {
  /** Resolves when the stored entries are in the cache, and the stored mutations show. */
  readonly restored: Promise<void>
  /** Writes the changes and mutations that are waiting, and resolves when the store has them. */
  readonly flush: () => Promise<void>
  /** Writes the changes that are waiting, and stores no later ones. The records stay. */
  readonly stop: () => void
}

const ONE_DAY = 24 * 60 * 60 * 1000

/**
 * Keeps a client's data in a store, and brings it back after a reload. A mutation whose key has
 * defaults on the client is stored until it settles, and is sent again if its page dies first.
 *
 * @example
 * client.setMutationDefaults(['note'], { mutationFn: api.addNote })
 * const { restored } = persist(client, { storage: indexedDbStorage('my-app'), buster: '2' })
 */
export function persist(client: QueryClient, options: PersistOptions): Persistence {
  if (outboxOf.get(checkClient(client, 'persist'))?.isStopped === false) {
    throw new Error('sigquery: the client is persisted already. Call stop() on that first.')
  }
  const rules = checkRules(options)
  const { hold = isUnauthorized } = options
  if (typeof hold !== 'function')
    throw mistake('hold', hold, 'Pass a function that takes an error.')
  const complain = complainTo(options.onError)
  rulesOf.set(client, rules)
  const storage = findStorage(options, complain)
  if (!storage) return { restored: Promise.resolve(), flush: async () => {}, stop: noop }

  const store = new Store(storage, client.scheduler, complain)
  const queries = new StoredQueries(client, store, rules, complain)
  const outbox = new Outbox(client, store, queries, hold, complain)
  // On a reload, `beforeunload` comes early enough to give an asynchronous store time.
  const stopListening = listen(['visibilitychange', 'beforeunload', 'pagehide'], () =>
    queries.flush(),
  )

  let isRestoring = true
  const endRestoring = (): void => {
    if (!isRestoring) return
    isRestoring = false
    client.restoring.end()
  }
  client.restoring.begin()
  // Entries first, because the edits of mutations go on top of them.
  const restoring = outbox.restore(queries.restore())
  store.track(restoring)

  return {
    restored: store.within(restoring).finally(endRestoring),
    async flush() {
      queries.flush()
      outbox.flush()
      await store.within(store.idle())
    },
    stop() {
      if (outbox.isStopped) return
      stopListening?.()
      queries.stop()
      outbox.stop()
      endRestoring()
    },
  }
}

function checkRules(options: PersistOptions): Rules {
  if (!(options instanceof Object && 'storage' in options)) {
    throw mistake('the options of persist', options, 'Pass { storage }.')
  }
  const { maxAge = ONE_DAY, buster = '', filter } = options
  if (typeof maxAge !== 'number' || !(maxAge >= 0)) {
    throw mistake('maxAge', maxAge, 'Pass a number of milliseconds, or Infinity.')
  }
  if (typeof buster !== 'string') throw mistake('buster', buster, 'Pass a string.')
  if (filter !== undefined && typeof filter !== 'function') {
    throw mistake('filter', filter, 'Pass a function that takes a query.')
  }
  return { maxAge, buster, filter }
}

function findStorage(options: PersistOptions, complain: Complain): AsyncStorage | undefined {
  let storage: GivenStorage
  let cause: unknown
  try {
    storage = resolve(options.storage)
  } catch (error) {
    cause = error
  }
  if (storage !== undefined && storage !== null) return checkStorage(storage)
  // A server is expected to have none.
  if (!environmentManager.isServer()) complain('there is no store, so nothing is kept', cause)
  return undefined
}
