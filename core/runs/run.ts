import { focusManager, onlineManager } from '../base/environment.js'
import { checkDuration, guard } from '../base/faults.js'
import type { Scheduler, Task } from '../base/scheduler.js'
import { soon, transact } from '../base/transaction.js'
import { resolve } from '../base/values.js'
import type {
  DefaultError,
  NetworkMode,
  QueryFunctionContext,
  QueryKey,
  RetryOptions,
} from '../types/index.js'

/** What happens to a run on the way to its outcome. */
export type Progress =
  | { type: 'failed'; failureCount: number; error: DefaultError }
  | { type: 'pause' }
  | { type: 'continue' }

/** What to do about a failure, whatever `retry` says. A `pause` lasts until the run is resumed. */
export type Excuse = 'retry' | 'pause' | 'fail'

/** Where a run takes place. */
export interface RunSetting {
  /** The client, which is only passed on to the application's functions. */
  readonly client: QueryFunctionContext['client']
  readonly scheduler: Scheduler
}

/** Whoever a run works for. It hears nothing once the run has ended. */
export interface RunOwner {
  onProgress(progress: Progress): void
  onAnswer(answer: unknown): void
  onFailure(error: DefaultError): void
  /** Whether it is this run's turn. Without this, it always is. */
  hasTurn?(): boolean
  /** Whether retries go on while the tab is hidden. */
  runsHidden?(): boolean | undefined
  /** Asked of each failure. One that it excuses uses up no retry. */
  excuse?(error: DefaultError): Excuse | undefined
}

/** Whether a first attempt may go out under this mode. */
export function mayStart(networkMode: NetworkMode = 'online'): boolean {
  return networkMode !== 'online' || onlineManager.isOnline()
}

/** After so many failures in a row, nobody should wait for a run's outcome before going on. */
const PATIENCE = 3

function backOff(failures: number): number {
  return Math.min(2 ** failures, 30) * 1000
}

/**
 * One try at getting an answer, over as many attempts as the options allow. It pauses while it
 * can't go on, and knows nothing of queries or mutations: a subclass says what an attempt is.
 */
export abstract class Run<
  TOptions extends RetryOptions & { queryKey?: QueryKey } = RetryOptions,
  TOwner extends RunOwner = RunOwner,
> {
  phase: 'asking' | 'waiting' | 'paused' | 'streaming' | 'ended' = 'waiting'
  /** Turned off when nobody wants the answer enough to ask again. */
  mayRetry = true

  readonly options: TOptions
  protected readonly owner: TOwner
  protected readonly setting: RunSetting
  #failures = 0
  #excused = 0
  #failuresAtResume = 0
  #lastError: unknown
  #retry: Task | undefined

  constructor(owner: TOwner, setting: RunSetting, options: TOptions) {
    this.owner = owner
    this.setting = setting
    this.options = options
  }

  /** Makes one attempt, which ends in `answer`, `stumble` or `fail`. A throw is a stumble. */
  protected abstract attempt(): void

  /** How often to retry when the options don't say. */
  protected abstract defaultRetries(): number

  /** Whether no outcome is in sight: it is paused, or keeps failing. */
  get isStuck(): boolean {
    return this.phase === 'paused' || this.#failures - this.#failuresAtResume > PATIENCE
  }

  /** Whether `start` would send a request rather than pause. */
  canStart(): boolean {
    return mayStart(this.options.networkMode) && this.owner.hasTurn?.() !== false
  }

  start(): void {
    if (this.phase === 'ended') return
    if (this.canStart()) this.#ask()
    else this.#pause()
  }

  /** Goes on, if it is paused and the reason has passed. */
  resume(): void {
    if (this.phase !== 'paused' || !(this.#failures ? this.#canGoOn() : this.canStart())) return
    this.phase = 'waiting'
    this.#failuresAtResume = this.#failures
    // Not at once: whatever else the same event sets off may yet cancel or replace this run.
    soon(() => {
      if (this.phase === 'waiting') this.owner.onProgress({ type: 'continue' })
      if (this.phase === 'waiting') this.#ask()
    })
  }

  /** Stops for good. Whatever arrives later is dropped. */
  end(): void {
    this.phase = 'ended'
    this.setting.scheduler.cancel(this.#retry)
  }

  /** Takes the outcome of an attempt from a promise, or from a plain value. */
  protected await(outcome: unknown): void {
    Promise.resolve(outcome).then(
      (answer) => this.answer(answer),
      (error) => this.stumble(error),
    )
  }

  protected answer(answer: unknown): void {
    if (this.phase === 'ended') return
    this.phase = 'ended'
    transact(() => this.owner.onAnswer(answer))
  }

  /** Ends in `error`, with no retry. */
  fail(error: unknown): void {
    if (this.phase === 'ended') return
    this.end()
    transact(() => this.owner.onFailure(error as DefaultError))
  }

  /** Deals with a failed attempt: plans the next, or fails. */
  protected stumble(reason: unknown): void {
    if (this.phase === 'ended') return
    const error = reason as DefaultError
    transact(() => {
      const excuse = this.owner.excuse?.(error)
      const delay = guard(() => this.#delayAfter(error, excuse))
      if (this.phase === 'ended') return
      if (delay === undefined || !this.mayRetry) return this.fail(error)
      this.phase = 'waiting'
      this.#lastError = error
      this.#retry = this.setting.scheduler.after('retry', this.options.queryKey, delay, () => {
        if (this.#canGoOn()) this.#ask()
        else this.#pause()
      })
      this.owner.onProgress({ type: 'failed', failureCount: ++this.#failures, error })
      if (excuse === 'pause' && this.phase === 'waiting') this.#pause()
    })
  }

  #delayAfter(error: DefaultError, excuse: Excuse | undefined): number | undefined {
    const { retry = this.defaultRetries(), retryDelay = backOff } = this.options
    const delay = checkDuration('retryDelay', resolve(retryDelay, this.#failures, error)) ?? 0
    if (excuse) {
      this.#excused++
      return excuse === 'fail' ? undefined : delay
    }
    const count = this.#failures - this.#excused
    const allowed = resolve<boolean | number, [number, DefaultError]>(retry, count, error)
    return (typeof retry === 'number' ? count < retry : allowed) ? delay : undefined
  }

  #canGoOn(): boolean {
    return (
      (this.options.networkMode === 'always' || onlineManager.isOnline()) &&
      (focusManager.isFocused() || !!this.owner.runsHidden?.()) &&
      this.owner.hasTurn?.() !== false
    )
  }

  #pause(): void {
    this.phase = 'paused'
    this.setting.scheduler.cancel(this.#retry)
    this.owner.onProgress({ type: 'pause' })
  }

  #ask(): void {
    if (this.#failures > 0 && !this.mayRetry) return soon(() => this.fail(this.#lastError))
    this.phase = 'asking'
    try {
      this.attempt()
    } catch (error) {
      this.await(Promise.reject(error))
    }
  }
}
