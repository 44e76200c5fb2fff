import { environmentManager } from '../base/environment.js'
import { transact } from '../base/transaction.js'
import { moment } from '../base/values.js'
import type {
  DefaultError,
  QueryFunctionContext,
  QueryKey,
  QueryOptions,
  QuerySource,
} from '../types/index.js'
import { Context } from './context.js'
import type { PageOptions, Pager } from './pages.js'
import { Run, type RunOwner, type RunSetting } from './run.js'
import { checkAnswer } from './schema.js'
import { endedEmpty, firstAnswer, isStream, readStream, type Stream } from './streams.js'

/** Whoever a query's run works for. */
export interface QueryRunOwner extends RunOwner {
  /** What is fetched. A `persister` is given this. */
  readonly query: { readonly queryKey: QueryKey; readonly queryHash: string }
  /** The function to call now, which may be newer than the run. */
  queryFn(): QueryOptions['queryFn']
  /** What fetches the pages, if the data is pages. */
  pager(): Pager | undefined
  /** A request is about to leave. `page` is how many pages the run has so far. */
  onRequest(page: number): void
  /** The stream that gave the answers has completed. */
  onStreamEnd(): void
}

/** A run that calls a `queryFn`: for one answer, for pages, or for a stream. */
export class QueryRun extends Run<QueryOptions & PageOptions, QueryRunOwner> {
  /** The moment of the oldest request behind its answer. */
  requestedAt = 0
  /** Whether the `queryFn` took the signal, or gave a stream, so that aborting stops something. */
  isAbortable = false
  pager: Pager | undefined

  #firstAnswer: Promise<unknown> | undefined
  #controller: AbortController | undefined
  #isAborted = false
  #isStream = false
  /** Set by a failure that asking again would only repeat. */
  #isHopeless = false

  /** `firstAnswer` takes the place of the first attempt. */
  constructor(
    owner: QueryRunOwner,
    setting: RunSetting,
    options: QueryOptions,
    firstAnswer?: Promise<unknown>,
  ) {
    super(owner, setting, options)
    this.#firstAnswer = firstAnswer
  }

  /** The moment up to which its answer meets invalidations. One more page meets none. */
  get freshAt(): number {
    return this.pager?.extends ? 0 : this.requestedAt
  }

  /** Ends the run, and stops its request or stream. */
  abort(): void {
    this.end()
    this.#isAborted = true
    this.#controller?.abort()
  }

  /** What `abort` aborts, for whoever will stop the request by it. */
  signal(): AbortSignal {
    this.isAbortable = true
    return this.aborted
  }

  /** The same signal, for those who only want to know. */
  get aborted(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#isAborted) this.#controller.abort()
    return this.#controller.signal
  }

  protected defaultRetries(): number {
    return environmentManager.isServer() ? 0 : 3
  }

  protected attempt(): void {
    this.setting.scheduler.launch(() => this.#request())
  }

  #request(): void {
    if (!this.pager?.count) {
      this.requestedAt = moment()
      this.owner.onRequest(0)
    }
    const given = this.#firstAnswer
    this.#firstAnswer = undefined
    if (given) return this.await(given)

    const { persister, schema } = this.options
    const pager = (this.pager ??= this.owner.pager())
    if (pager || persister) return this.await(this.#load())

    const result = this.#queryFn()(this.#context())
    if (isStream(result)) this.#follow(result)
    else this.await(schema ? Promise.resolve(result).then((answer) => this.#check(answer)) : result)
  }

  /** Asks for pages, or through a persister. Either takes one answer, even of a stream. */
  #load(): unknown {
    const { pager } = this
    const { persister } = this.options
    const load = (context: QueryFunctionContext): Promise<unknown> =>
      pager
        ? pager.fetch((pageParam, direction) =>
            this.#askOnce(Object.assign(this.#context(), { pageParam, direction })),
          )
        : this.#askOnce(context)
    const context = this.#context()
    return persister ? persister(load, context, this.owner.query as never) : load(context)
  }

  #queryFn(): QuerySource {
    const queryFn = this.owner.queryFn()
    if (typeof queryFn === 'function') return queryFn
    throw this.#hopeless('has no queryFn. Pass one, or set a default.')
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

  override fail(error: unknown): void {
    super.fail(error)
    // A stream that failed on our side is still open.
    if (this.#isStream) this.abort()
  }

  #context(): QueryFunctionContext {
    // The reader's own key. An entry that came from storage or from a server has only its JSON.
    const { queryKey = this.owner.query.queryKey, meta } = this.options
    return new Context(this.setting.client, queryKey, meta, this)
  }

  async #askOnce(context: QueryFunctionContext): Promise<unknown> {
    // An ended run asks for no further page. Nobody hears this error.
    if (this.#isAborted) throw this.signal().reason
    if (this.pager?.count) this.owner.onRequest(this.pager.count)
    const answer = await firstAnswer(this.#queryFn()(context), this.owner.query.queryHash, () =>
      this.signal(),
    )
    if (answer === undefined) throw this.#undefinedAnswer()
    return this.options.schema ? this.#check(answer) : answer
  }

  #check(answer: unknown): Promise<unknown> {
    return checkAnswer(this.options.schema!, answer, this.owner.query.queryHash).catch((error) => {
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
          else this.stumble(endedEmpty(this.owner.query.queryHash))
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
    return new Error(`sigquery: the query ${this.owner.query.queryHash} ${problem}`)
  }
}
