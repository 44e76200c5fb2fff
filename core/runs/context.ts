import type { QueryClient } from '../client/query-client.js'
import type { Query } from '../entries/query.js'
import type { QueryKey, QueryMeta } from '../types/index.js'
import type { QueryRun } from './query-run.js'

/** What a `queryFn` is called with. Taking `signal` tells the run that aborting stops something. */
export class Context {
  /** An own getter, so that spreading keeps it. A shared one, so that all contexts have one shape. */
  static readonly #signal = {
    enumerable: true,
    configurable: true,
    get(this: Context): AbortSignal {
      return this.#run.signal()
    },
  }

  readonly client: QueryClient
  readonly queryKey: QueryKey
  readonly meta: QueryMeta | undefined
  declare readonly signal: AbortSignal
  readonly #run: QueryRun

  constructor(query: Query, run: QueryRun) {
    this.client = query.client
    this.queryKey = query.queryKey
    this.meta = run.options.meta
    this.#run = run
    Object.defineProperty(this, 'signal', Context.#signal)
  }
}
