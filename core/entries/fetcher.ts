import { guard } from '../base/faults.js'
import { soon } from '../base/transaction.js'
import { moment } from '../base/values.js'
import type { Pages } from '../runs/pages.js'
import { QueryRun, type QueryRunOwner } from '../runs/query-run.js'
import type { Progress } from '../runs/run.js'
import type { CancelOptions, DefaultError, FetchOptions, QueryOptions } from '../types/index.js'
import { CancelledError } from './cancelled-error.js'
import { revert } from './query-state.js'
import type { AnyQuery, Query } from './query.js'
import { join, settle, type Waiter, type Waiters } from './waiters.js'

const STILL_INVALID = { isInvalidated: true }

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
  /** The time of the last confirmed edit. Most entries never have one, and get no slot for it. */
  declare editedTime?: number
  /**
   * When the last fetch ended: as a time, and as a moment. The time doesn't start at 0, or the
   * engine would have to reshape every fetcher once a small integer's slot has to hold a time.
   */
  endedTime = -Infinity
  endedAt = 0

  /** The run under way, or the one whose stream is open. */
  run: QueryRun | undefined

  readonly #query: Query
  #waiters: Waiters
  /** The moment of the last invalidation for which a fetch was asked and is still owed, or 0. */
  #owedSince = 0
  /** The last request took the signal, so one that has yet to start would too. */
  #wasAbortable = false

  constructor(query: Query) {
    this.#query = query
  }

  /** Whether an answer is awaited. An open stream has given its first, so it doesn't count. */
  get isBusy(): boolean {
    return this.run?.before !== undefined
  }

  /** Starts a fetch, or joins the one under way. */
  start(options?: QueryOptions, request?: FetchOptions): void {
    const query = this.#query
    if (!request?.meta?.fetchMore) this.#owedSince = this.invalidatedAt
    if (this.isBusy && !(request?.cancelRefetch && query.confirmed.data !== undefined)) {
      this.run!.mayRetry = true
      return
    }
    // Held before the old run lets go, so that the host's events stay connected.
    query.client.presence.hold()
    this.#close()
    if (options) query.setOptions(options)
    const run = (this.run = new QueryRun(this, query, query.fetchOptions(), request))
    query.dispatch({ type: 'fetch', meta: request?.meta })
    run.start()
  }

  /** The outcome of the fetch under way, or else of the last one. */
  wait(keeps: Waiter['keeps']): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { data, error, status } = this.#query.signals.current
      if (this.isBusy)
        this.#waiters = join(this.#waiters, { since: this.#owedSince, keeps, resolve, reject })
      else if (status === 'success') resolve(data)
      else reject(error ?? new CancelledError())
    })
  }

  /** A write meets an invalidation, unless an older answer is still to come and overwrite it. */
  noteWrite(): void {
    if (this.isBusy) this.run!.before = this.#query.confirmed
    else this.invalidatedAt = 0
  }

  /** The network or the page is back. */
  resume(): void {
    this.run?.resume()
  }

  /** The last reader has left. The fetch stops, unless someone waits for it or it can't. */
  abandon(): void {
    const run = this.run
    if (!run) return
    run.isAbandoned = true
    const isFirst = this.#query.confirmed.status === 'pending'
    const canStop =
      run.isAbortable ||
      (run.phase === 'paused' && (isFirst || (!run.requestedAt && this.#wasAbortable)))
    if (!this.isBusy) {
      // A stream would have gone on, so what it left behind can't be trusted.
      this.#close()
      this.#query.invalidate()
    } else if (!this.#isAwaited && canStop) {
      this.cancel({ revert: true })
    } else {
      run.mayRetry = this.#waiters?.some((waiter) => waiter.keeps === 'retries') ?? false
    }
  }

  cancel(options?: CancelOptions): void {
    const query = this.#query
    const before = this.run?.before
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
      for (const waiter of waiters ?? []) this.#waiters = join(this.#waiters, waiter)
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

  runsHidden(): boolean {
    return this.#query.readers.some((options) => options.refetchIntervalInBackground)
  }

  onProgress(progress: Progress): void {
    this.#query.dispatch(progress)
  }

  onAnswer(answer: unknown): void {
    const query: AnyQuery = this.#query
    const run = this.run!
    const { pager } = run
    if (run.requestedAt < this.editedAt) {
      const wouldUndo = !pager?.extends && query.confirmed.data !== undefined
      if (wouldUndo) return this.start(undefined, { cancelRefetch: true })
      this.#owedSince = this.invalidatedAt = Math.max(this.invalidatedAt, this.editedAt)
    }

    let data: unknown
    try {
      data = query.share(pager?.extends ? pager.joinedTo(query.confirmed.data as Pages) : answer)
    } catch (error) {
      run.abort()
      return this.onFailure(error as DefaultError)
    }
    const waiters = this.#finish(run)
    if (run.freshAt > this.invalidatedAt) this.invalidatedAt = 0
    if (run.freshAt > this.editedAt) this.editedAt = 0
    query.edits?.meetAnswer(data, pager?.extends)
    query.dispatch({ type: 'success', data }, this.invalidatedAt ? STILL_INVALID : undefined)
    settle(waiters, 'resolve', query.signals.current.data)
    const { onSuccess, onSettled } = query.cache.config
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
    const query: AnyQuery = this.#query
    query.dispatch({ type: 'error', error })
    const { onError, onSettled } = query.cache.config
    if (onError) guard(onError, error, query)
    if (onSettled) guard(onSettled, query.confirmed.data, error, query)
  }

  /** Ends the fetch, and gives the waiters that its outcome satisfies. */
  #finish(run: QueryRun): Waiters {
    const wasBusy = this.isBusy
    if (run.phase === 'streaming') run.before = undefined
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
    if (this.#isAwaited || (this.#owedSince && this.#query.isActive())) return this.start()
    this.#owedSince = 0
    settle(this.#takeWaiters(), 'resolve')
    if (this.run?.isAbandoned && this.#query.getObserversCount() === 0) this.abandon()
  }

  /** Takes those for whom an answer that was requested at this moment will do. */
  #takeWaiters(requestedAt = Infinity): Waiters {
    const waiters = this.#waiters
    let taken: Waiters
    if (!waiters) return taken
    this.#waiters = undefined
    for (const waiter of waiters) {
      if (waiter.since > requestedAt) this.#waiters = join(this.#waiters, waiter)
      else taken = join(taken, waiter)
    }
    return taken
  }

  #markEnd(): void {
    this.endedTime = Date.now()
    this.endedAt = moment()
    this.#query.rest()
  }

  #close(): void {
    this.#detach()?.abort()
  }

  #detach(): QueryRun | undefined {
    const run = this.run
    this.run = undefined
    if (run) {
      run.end()
      if (run.requestedAt) this.#wasAbortable = run.isAbortable
      this.#query.client.presence.release()
    }
    return run
  }
}
