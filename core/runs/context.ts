import type { QueryFunctionContext, QueryKey, QueryMeta } from '../types/index.js'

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

  readonly client: QueryFunctionContext['client']
  readonly queryKey: QueryKey
  readonly meta: QueryMeta | undefined
  declare readonly signal: AbortSignal
  readonly #run: { signal(): AbortSignal }

  constructor(
    client: Context['client'],
    queryKey: QueryKey,
    meta: QueryMeta | undefined,
    run: { signal(): AbortSignal },
  ) {
    this.client = client
    this.queryKey = queryKey
    this.meta = meta
    this.#run = run
    Object.defineProperty(this, 'signal', Context.#signal)
  }
}
