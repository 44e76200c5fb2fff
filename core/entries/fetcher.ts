import { guard, noop } from '../base/faults.js'
import { soon } from '../base/transaction.js'
import { moment } from '../base/values.js'
import { Pager, type Pages } from '../runs/pages.js'
import { QueryRun, type QueryRunOwner } from '../runs/query-run.js'
import type { Progress } from '../runs/run.js'
import type {
  CancelOptions,
  DefaultError,
  FetchOptions,
  QueryAction,
  QueryOptions,
  QueryState,
} from '../types/index.js'
import { CancelledError } from './cancelled-error.js'
import { incoming, requesting } from './points.js'
import { revert } from './query-state.js'
import type { AnyQuery } from './query.js'

/** A caller that awaits an answer. It belongs to the entry, so it outlasts a replaced run. */
interface Waiter {
  /** Only an answer requested after this moment will do. */
  readonly since: number
  /** What it keeps going when the last reader has left. */
  readonly keeps: 'retries' | 'attempt' | 'nothing'
  resolve(data?: unknown): void
  reject(error: unknown): void
}

/** A fetch under way, or one whose stream is open. */
interface Fetch {
  readonly run: QueryRun
  /** The state to go back to if it is cancelled. Gone once a stream has given its first value. */
  before: QueryState | undefined
  /** The function that it was asked to call, if that is no reader's. */
  readonly ownFunction: QueryOptions['queryFn']
  /** The last reader has left since it began. */
  isAbandoned: boolean
}

/**
 * Fetches for one entry: at most one run at a time, shared by all who ask.
 *
 * Moments decide the races. An answer meets an invalidation only if it was requested after it;
 * otherwise the entry stays invalidated, and a fetch that was asked for meanwhile follows.
 */
export class Fetcher implements QueryRunOwner {
  /** The moment of the last invalidation that no answer has met, or 0. */
  invalidatedAt = 0
  /** The moment of the last edit that a mutation confirmed and no answer has met, or 0. */
  editedAt = 0
  /** The date of the last confirmed edit. */
  editedTime = 0
  /** When the last fetch ended: on the scheduler's time, and as a moment. Both are 0 at first. */
  restingSince = 0
  endedAt = 0

  readonly query: AnyQuery
  #fetch: Fetch | undefined
  #waiters: Waiter[] | undefined
  /** What `promise` gave for this fetch. */
  #promise: Promise<unknown> | undefined
  #isAnnouncing = false
  /** The moment of the last invalidation for which a fetch was asked and is still owed, or 0. */
  #owedSince = 0
  /** The last request took the signal, so one that has yet to start would too. */
  #wasAbortable = false

  constructor(query: AnyQuery) {
    this.query = query
  }

  /** The run under way, or the one whose stream is open. */
  get run(): QueryRun | undefined {
    return this.#fetch?.run
  }

  /** Whether an answer is awaited. An open stream has given its first, so it doesn't count. */
  get isBusy(): boolean {
    return this.#fetch?.before !== undefined
  }

  /** The outcome of the fetch under way. It is still there while the listeners hear of that. */
  get promise(): Promise<unknown> | undefined {
    if (!this.isBusy && !this.#isAnnouncing) return undefined
    if (!this.#promise) (this.#promise = this.wait('attempt')).catch(noop)
    return this.#promise
  }

  /** Starts a fetch, or joins the one under way. */
  start(options?: QueryOptions, request?: FetchOptions): void {
    const { query } = this
    if (!request?.meta?.fetchMore) this.#owedSince = this.invalidatedAt
    if (!this.isBusy) this.#promise = undefined
    else if (!request?.cancelRefetch || query.confirmed.data === undefined) {
      this.run!.mayRetry = true
      return
    }
    // Held before the old run lets go, so that the host's events stay connected.
    query.home.presence.hold()
    this.#close()
    if (options) query.setOptions(options)
    const run = new QueryRun(this, query.home, query.fetchOptions(), request?.initialPromise)
    const given = options?.queryFn
    const isReaders = (query.readers.optionsFor(given)?.queryFn ?? given) === given
    const ownFunction = isReaders || typeof given !== 'function' ? undefined : given
    this.#fetch = { run, before: query.confirmed, ownFunction, isAbandoned: false }
    query.dispatch({ type: 'fetch', meta: request?.meta })
    run.start()
  }

  /** The outcome of the fetch under way, or else of the last one. */
  wait(keeps: Waiter['keeps']): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { data, error, status } = this.query.signals.current
      const waiter = { since: this.#owedSince, keeps, resolve, reject }
      if (this.isBusy) (this.#waiters ??= []).push(waiter)
      else if (status === 'success') resolve(data)
      else reject(error ?? new CancelledError())
    })
  }

  /** A write meets an invalidation, unless an older answer is still to come and overwrite it. */
  noteWrite(): void {
    if (this.isBusy) this.#fetch!.before = this.query.confirmed
    else this.invalidatedAt = 0
  }

  /** The network or the page is back. */
  resume(): void {
    this.run?.resume()
  }

  /** The last reader has left. The fetch stops, unless someone waits for it or it can't. */
  abandon(): void {
    if (!this.#fetch) return
    this.#fetch.isAbandoned = true
    const { run } = this.#fetch
    const isFirst = this.query.confirmed.status === 'pending'
    const canStop =
      run.isAbortable ||
      (run.phase === 'paused' && (isFirst || (!run.requestedAt && this.#wasAbortable)))
    if (!this.isBusy) {
      // A stream would have gone on, so what it left behind can't be trusted.
      this.#close()
      this.query.invalidate()
    } else if (!this.#isAwaited && canStop) {
      this.cancel({ revert: true })
    } else {
      run.mayRetry = this.#waiters?.some((waiter) => waiter.keeps === 'retries') ?? false
    }
  }

  cancel(options?: CancelOptions): void {
    const { query } = this
    const before = this.#fetch?.before
    const run = this.#detach()
    this.#owedSince = 0
    if (!before) return run?.abort()

    const error = new CancelledError(options)
    const waiters = this.#takeWaiters()
    this.#markEnd()
    if (options?.revert)
      query.dispatch({ type: 'setState', state: revert(query.confirmed, before) })
    else query.signals.wake()
    run?.abort()

    const { data } = query.signals.current
    if (options?.silent) {
      // They get the next answer, if this tick asks for one, as a reset does.
      this.#waiters = [...waiters, ...(this.#waiters ?? [])]
      soon(() => {
        if (!this.isBusy) settle(this.#takeWaiters(), 'reject', error)
      })
    } else {
      // It counts as a failure of the request, and like any such is heard a moment later.
      soon(() => {
        if (this.isBusy) return
        if (!options?.revert) this.#record(error)
        query.rest()
      })
      if (options?.revert && data !== undefined) settle(waiters, 'resolve', data)
      else settle(waiters, 'reject', error)
    }
  }

  /**
   * A reader's function may read signals that have moved on to another key, so one that has left is
   * not asked. Of the others the newest is, whose closure has the newest credentials.
   */
  queryFn(): QueryOptions['queryFn'] {
    const { options, readers } = this.query
    const { run, ownFunction } = this.#fetch!
    const latest = typeof options.queryFn === 'function' ? options.queryFn : run.options.queryFn
    return ownFunction ?? readers.optionsFor(latest)?.queryFn ?? latest
  }

  pager(): Pager | undefined {
    const { query } = this
    if (query.queryType !== 'infinite') return undefined
    const { data, fetchMeta } = query.confirmed
    return new Pager(query.fetchOptions(), data as Pages, fetchMeta?.fetchMore?.direction)
  }

  runsHidden(): boolean {
    return this.query.readers.some((options) => options.refetchIntervalInBackground)
  }

  onRequest(page: number): void {
    requesting.ask(this.query, page)
  }

  onProgress(progress: Progress): void {
    this.query.dispatch(progress)
  }

  onAnswer(answer: unknown): void {
    const { query } = this
    const run = this.run!
    const { pager } = run
    if (run.requestedAt < this.editedAt) {
      const wouldUndo = !pager?.extends && query.confirmed.data !== undefined
      if (wouldUndo) return this.#startAgain(true)
      this.#owedSince = this.invalidatedAt = Math.max(this.invalidatedAt, this.editedAt)
    }

    let data: unknown
    try {
      const whole = pager?.extends ? pager.joinedTo(query.confirmed.data as Pages) : answer
      data = query.share(incoming.pass(whole, query, 'answer'))
    } catch (error) {
      run.abort()
      return this.onFailure(error as DefaultError)
    }
    const waiters = this.#finish(run)
    if (run.freshAt > this.invalidatedAt) this.invalidatedAt = 0
    if (run.freshAt > this.editedAt) this.editedAt = 0
    query.edits?.meetAnswer(data, pager?.extends)
    this.#announce({ type: 'success', data }, this.invalidatedAt > 0)
    settle(waiters, 'resolve', query.signals.current.data)
    const { onSuccess, onSettled } = query.home.queries.config
    if (onSuccess) guard(onSuccess, data, query)
    if (onSettled) guard(onSettled, data, query.confirmed.error, query)
    this.#followUp()
  }

  onFailure(error: DefaultError): void {
    settle(this.#finish(this.run!), 'reject', error)
    this.#record(error)
    this.#followUp()
  }

  onStreamEnd(): void {
    this.#detach()
  }

  #record(error: DefaultError): void {
    const { query } = this
    this.#announce({ type: 'error', error })
    const { onError, onSettled } = query.home.queries.config
    if (onError) guard(onError, error, query)
    if (onSettled) guard(onSettled, query.confirmed.data, error, query)
  }

  #announce(outcome: QueryAction, staysInvalid?: boolean): void {
    this.#isAnnouncing = true
    this.query.dispatch(outcome, staysInvalid)
    this.#isAnnouncing = false
    if (!this.isBusy) this.#promise = undefined
  }

  /** Ends the fetch, and gives the waiters that its outcome satisfies. */
  #finish(run: QueryRun): Waiter[] {
    const wasBusy = this.isBusy
    if (run.phase === 'streaming') this.#fetch!.before = undefined
    else this.#detach()
    if (wasBusy) this.#markEnd()
    if (run.freshAt > this.#owedSince) this.#owedSince = 0
    return this.#takeWaiters(run.freshAt)
  }

  get #isAwaited(): boolean {
    return this.#waiters?.some((waiter) => waiter.keeps !== 'nothing') ?? false
  }

  #followUp(): void {
    if (this.isBusy) return
    if (this.#isAwaited || (this.#owedSince && this.query.isActive())) return this.#startAgain()
    this.#owedSince = 0
    settle(this.#takeWaiters(), 'resolve')
    if (this.#fetch?.isAbandoned && this.query.readers.size === 0) this.abandon()
  }

  /** A reader's options may have changed a moment ago, so this is a command like any other. */
  #startAgain(cancelRefetch?: boolean): void {
    this.query.home.command(() => this.start(undefined, { cancelRefetch }))
  }

  /** Takes those for whom an answer that was requested at this moment will do. */
  #takeWaiters(requestedAt = Infinity): Waiter[] {
    const waiters = this.#waiters ?? []
    const left = waiters.filter(({ since }) => since > requestedAt)
    this.#waiters = left.length > 0 ? left : undefined
    return waiters.filter(({ since }) => since <= requestedAt)
  }

  #markEnd(): void {
    this.restingSince = this.query.home.scheduler.now()
    this.endedAt = moment()
    this.query.rest()
  }

  #close(): void {
    this.#detach()?.abort()
  }

  #detach(): QueryRun | undefined {
    const { run } = this
    this.#fetch = undefined
    if (run) {
      run.end()
      if (run.requestedAt) this.#wasAbortable = run.isAbortable
      this.query.home.presence.release()
    }
    return run
  }
}

function settle(waiters: Waiter[], how: 'resolve' | 'reject', outcome?: unknown): void {
  for (const waiter of waiters) waiter[how](outcome)
}
