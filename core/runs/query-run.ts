import { environmentManager } from '../base/environment.js'
import { transact } from '../base/transaction.js'
import { moment } from '../base/values.js'
import type { Query } from '../entries/query.js'
import type {
  DefaultError,
  FetchOptions,
  QueryFunctionContext,
  QueryOptions,
  QuerySource,
  QueryState,
} from '../types/index.js'
import { Context } from './context.js'
import { Pager, type PageOptions, type Pages } from './pages.js'
import { Run, type RunOwner } from './run.js'
import { checkAnswer } from './schema.js'
import { endedEmpty, firstAnswer, isStream, readStream, type Stream } from './streams.js'

/** Whoever a query's run works for. */
export interface QueryRunOwner extends RunOwner {
  /** The stream that gave the answers has completed. */
  onStreamEnd(): void
}

/** A run that calls a `queryFn`: for one answer, for pages, or for a stream. */
export class QueryRun extends Run<QueryOptions & PageOptions, QueryRunOwner> {
  /** The moment of the oldest request behind its answer. */
  requestedAt = 0
  /** The state to go back to if it is cancelled. Gone once a stream has given its first value. */
  before: QueryState | undefined
  /** The last reader has left since it began. */
  isAbandoned = false
  readonly pager: Pager | undefined

  readonly #query: Query
  #firstAnswer: Promise<unknown> | undefined
  /** Made on demand, which also tells whether aborting would stop anything. */
  #controller: AbortController | undefined
  #isAborted = false
  #isStream = false
  /** Set by a failure that asking again would only repeat. */
  #isHopeless = false

  constructor(owner: QueryRunOwner, query: Query, options: QueryOptions, request?: FetchOptions) {
    super(owner, query.client.scheduler, options)
    this.#query = query
    this.before = query.confirmed
    this.#firstAnswer = request?.initialPromise
    if (query.queryType === 'infinite') {
      const pages = query.confirmed.data as Pages | undefined
      this.pager = new Pager(options, pages, request?.meta?.fetchMore?.direction)
    }
  }

  /** The moment up to which its answer meets invalidations. One more page meets none. */
  get freshAt(): number {
    return this.pager?.extends ? 0 : this.requestedAt
  }

  /** Whether the `queryFn` took the signal, or gave a stream. */
  get isAbortable(): boolean {
    return this.#controller !== undefined
  }

  /** Ends the run, and stops its request or stream. */
  abort(): void {
    this.end()
    this.#isAborted = true
    this.#controller?.abort()
  }

  /** What `abort` aborts. */
  signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#isAborted) this.#controller.abort()
    return this.#controller.signal
  }

  protected defaultRetries(): number {
    return environmentManager.isServer() ? 0 : 3
  }

  protected attempt(): void {
    this.#query.client.scheduler.launch(this.#request.bind(this))
  }

  #request(): void {
    const { persister, schema } = this.options
    const { pager } = this
    // A retry calls the newest function, whose closure has the newest credentials.
    const newest = this.#query.options.queryFn
    const queryFn = typeof newest === 'function' && !pager ? newest : this.options.queryFn
    if (!pager?.hasPages) this.requestedAt = moment()

    const given = this.#firstAnswer
    this.#firstAnswer = undefined
    if (given) return this.await(given)
    if (typeof queryFn !== 'function') {
      return this.await(
        Promise.reject(this.#hopeless('has no queryFn. Pass one, or set a default.')),
      )
    }

    if (pager || persister) return this.await(this.#load(queryFn))

    const result = queryFn(this.#context())
    if (isStream(result)) this.#follow(result)
    else this.await(schema ? Promise.resolve(result).then(this.#check.bind(this)) : result)
  }

  /** Asks for pages, or through a persister. Either takes one answer, even of a stream. */
  #load(queryFn: QuerySource): unknown {
    const { pager } = this
    const { persister } = this.options
    const load = (context: QueryFunctionContext): Promise<unknown> =>
      pager
        ? pager.fetch((pageParam, direction) =>
            this.#askOnce(queryFn, Object.assign(this.#context(), { pageParam, direction })),
          )
        : this.#askOnce(queryFn, context)
    const context = this.#context()
    return persister ? persister(load, context, this.#query) : load(context)
  }

  protected override answer(answer: unknown): void {
    if (answer === undefined) this.fail(this.#undefinedAnswer())
    else super.answer(answer)
  }

  /** Retries are for getting a stream's first value. After that, an error is final. */
  protected override stumble(error: unknown): void {
    if (this.#isHopeless || this.phase === 'streaming') this.fail(error)
    else super.stumble(error)
  }

  protected override fail(error: unknown): void {
    super.fail(error)
    // A stream that failed on our side is still open.
    if (this.#isStream) this.abort()
  }

  #context(): QueryFunctionContext {
    return new Context(this.#query, this)
  }

  async #askOnce(queryFn: QuerySource, context: QueryFunctionContext): Promise<unknown> {
    // An ended run asks for no further page. Nobody hears this error.
    if (this.#isAborted) throw this.signal().reason
    const answer = await firstAnswer(queryFn(context), this.#query.queryHash, () => this.signal())
    if (answer === undefined) throw this.#undefinedAnswer()
    return this.options.schema ? this.#check(answer) : answer
  }

  #check(answer: unknown): Promise<unknown> {
    return checkAnswer(this.options.schema!, answer, this.#query.queryHash).catch((error) => {
      this.#isHopeless = true
      throw error
    })
  }

  #follow(stream: Stream): void {
    this.#isStream = true
    // A schema may take its time, and what comes behind a value must not overtake it.
    let queue = this.options.schema && Promise.resolve()
    const inOrder = (step: () => void | Promise<void>): void => {
      if (queue) queue = queue.then(step).catch((error) => this.fail(error))
      else void step()
    }
    readStream(stream, this.signal(), {
      next: (value) =>
        inOrder(() =>
          queue ? this.#check(value).then((checked) => this.#push(checked)) : this.#push(value),
        ),
      error: (error) => inOrder(() => this.stumble(error)),
      complete: () =>
        inOrder(() => {
          if (this.phase === 'streaming') this.owner.onStreamEnd()
          else this.stumble(endedEmpty(this.#query.queryHash))
        }),
    })
  }

  #push(value: unknown): void {
    if (this.phase === 'ended') return
    if (value === undefined) return this.fail(this.#undefinedAnswer())
    if (this.phase === 'streaming') this.requestedAt = moment()
    this.phase = 'streaming'
    transact(() => this.owner.onAnswer(value))
  }

  #undefinedAnswer(): DefaultError {
    return this.#hopeless('got undefined from its queryFn. Return a value, or null.')
  }

  #hopeless(problem: string): DefaultError {
    this.#isHopeless = true
    return new Error(`sigquery: the query ${this.#query.queryHash} ${problem}`)
  }
}
