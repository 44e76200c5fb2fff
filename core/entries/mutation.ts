import { signal, type Signal } from '@preact/signals-core'
import { guard, noop, report } from '../base/faults.js'
import { transact } from '../base/transaction.js'
import { isObject, resolve } from '../base/values.js'
import { MutationRun, type MutationRunOwner } from '../runs/mutation-run.js'
import type { AnyMutationObserver, MutationConfig } from '../types/entries.js'
import type {
  DefaultError,
  MutationAction,
  MutationFunctionContext,
  MutationMeta,
  MutationOptions,
  MutationState,
} from '../types/index.js'
import { CancelledError } from './cancelled-error.js'
import { Collectable } from './collectable.js'
import type { Courier } from './courier.js'
import type { Queue } from './home.js'
import { Layer } from './layer.js'
import { IDLE, reduce } from './mutation-state.js'
import { answered } from './points.js'

/** A mutation of any types. */
export type AnyMutation = Mutation<any, any, any, any>

/** What a mutation knows of someone who watches it. */
export interface MutationWatcher {
  onMutationUpdate(action: MutationAction): void
}

/** One call of `mutate`. Applications meet it in filters, callbacks and cache events. */
export class Mutation<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> extends Collectable {
  /** Counts up with each mutation of a cache. */
  readonly mutationId: number
  /** The options in force. */
  options!: MutationOptions<TData, TError, TVariables, TPrepared>
  /** @internal */
  courier: Courier | undefined
  /** @internal Its optimistic edits. */
  layer: Layer | undefined

  readonly #cache: Queue
  readonly #state: Signal<MutationState>
  readonly #watchers = new Set<MutationWatcher>()
  #run: MutationRun | undefined
  #answer: Promise<unknown> | undefined
  /** What `execute` gave: the answer, once the callbacks have run. */
  #outcome: Promise<unknown> | undefined
  #isHoldingPresence = false
  /** What it fails with, if it was removed before it had an outcome. */
  #withdrawal: CancelledError | undefined

  constructor(config: MutationConfig<TData, TError, TVariables, TPrepared>) {
    super(config.client)
    this.mutationId = config.mutationId
    this.#cache = config.mutationCache
    this.#state = signal({ ...((config.state as MutationState | undefined) ?? IDLE) })
    this.setOptions(config.options)
    this.planCollection()
    this.#holdPresence(config.state?.isPaused === true)
  }

  /** The state. A computed or an effect that reads it follows it. */
  get state(): MutationState<TData, TError, TVariables, TPrepared> {
    return this.#state.value as MutationState<TData, TError, TVariables, TPrepared>
  }

  set state(state: MutationState<TData, TError, TVariables, TPrepared>) {
    this.#state.value = state as MutationState
  }

  /** The `meta` option. */
  get meta(): MutationMeta | undefined {
    return this.options.meta
  }

  /** Replaces the options. Callbacks that have yet to run come from the new ones. */
  setOptions(options: MutationOptions<TData, TError, TVariables, TPrepared>): void {
    this.options = options
    this.keepFor(options.gcTime)
  }

  /** Registers a watcher, which keeps the mutation in the cache. */
  addObserver(watcher: MutationWatcher | AnyMutationObserver): void {
    if (this.#watchers.has(watcher)) return
    this.#watchers.add(watcher)
    this.cancelCollection()
    this.#cache.notify({
      type: 'observerAdded',
      mutation: this,
      observer: watcher as AnyMutationObserver,
    })
  }

  /** Forgets a watcher. */
  removeObserver(watcher: MutationWatcher | AnyMutationObserver): void {
    this.#watchers.delete(watcher)
    if (this.#cache.has(this)) this.planCollection()
    this.#cache.notify({
      type: 'observerRemoved',
      mutation: this,
      observer: watcher as AnyMutationObserver,
    })
  }

  /** Goes on if it is paused, or starts if it was restored. Resolves with the answer. */
  continue(): Promise<unknown> {
    transact(() => this.#run?.resume())
    return this.#answer ?? this.execute(this.#state.peek().variables as TVariables)
  }

  /** Runs the mutation, with all its callbacks. */
  execute(variables: TVariables): Promise<TData> {
    return (this.#outcome = transact(() => this.#execute(variables))) as Promise<TData>
  }

  /** Sends nothing more. Unless it is at the server, it fails, and its edits vanish. */
  destroy(): void {
    this.cancelCollection()
    this.#holdPresence(false)
    const { status, isPaused } = this.#state.peek()
    if (status === 'pending') this.#withdrawal ??= new CancelledError()
    if (isPaused || this.#run?.phase === 'waiting') this.layer?.end('failed')
    this.#run?.withdraw(this.#withdrawal)
  }

  /** @internal Whether it is pending with no outcome in sight. */
  get isStuck(): boolean {
    return (this.#run?.isStuck ?? true) && !this.courier?.isComing()
  }

  /** @internal The last argument of `mutationFn` and the callbacks. */
  context(): MutationFunctionContext {
    const { client } = this.home
    const { meta, mutationKey } = this.options
    return { client, meta, mutationKey, ...this.courier?.context }
  }

  /** @internal Applies the `optimistic` option, once. */
  showEdits(variables: TVariables, rank?: number): void {
    const { optimistic } = this.options
    if (!optimistic || this.layer) return
    const layer = (this.layer = new Layer(this.home, rank))
    transact(() => guard(() => optimistic(variables, layer)))
  }

  /** @internal */
  collect(): void {
    if (this.#watchers.size > 0) return
    const isOver = this.#state.peek().status !== 'pending' && !this.#run?.isReading
    if (isOver) this.#cache.remove(this)
    else if (this.gcTime > 0) this.planCollection()
  }

  async #execute(this: AnyMutation, given: unknown): Promise<unknown> {
    // Those of the call. By the time it succeeds, its reader's options may be about another record.
    const { invalidates } = this.options
    let invalidate: (() => void) | undefined
    const run = this.#open(() => invalidate?.())
    this.#holdPresence(true)
    if (this.#withdrawal) run.withdraw(this.#withdrawal)
    else this.#prepare(run, given).catch((error) => run.fail(error))
    let data: unknown
    try {
      data = await this.#answer
    } catch (error) {
      // A logout is no fault, so a caller who doesn't wait needn't catch it.
      if (this.#withdrawal) this.#outcome?.catch(noop)
      await this.#fail(error as DefaultError)
      throw error
    }

    const { config } = this.#cache
    const { variables, context: prepared } = this.state
    const context = this.context()
    this.layer?.succeed()
    answered.ask(this, data)
    await this.#call(() => config.onSuccess?.(data, variables, prepared, this, context))
    await this.#call(() => this.options.onSuccess?.(data, variables, prepared, context))
    invalidate = () =>
      guard(() => resolve(invalidates, data, variables)?.forEach(this.home.invalidate))
    invalidate()
    await this.#call(() => config.onSettled?.(data, null, variables, prepared, this, context))
    await this.#call(() => this.options.onSettled?.(data, null, variables, prepared, context))
    transact(() => {
      this.layer?.end('settled')
      this.#end({ type: 'success', data })
    })
    return data
  }

  /** Makes the run. `onStreamEnd` is called if the stream that gave the answer goes on, and then ends. */
  #open(this: AnyMutation, onStreamEnd: () => void): MutationRun {
    this.#answer = new Promise((onAnswer, onFailure) => {
      const owner: MutationRunOwner = {
        onAnswer,
        onFailure,
        onProgress: (action) => {
          this.#dispatch(action)
          // Only its cache would resume it.
          if (action.type === 'pause' && !this.#cache.has(this)) this.destroy()
        },
        hasTurn: () => this.#cache.canRun(this) && this.courier?.hasTurn() !== false,
        runsHidden: () => this.courier?.runsHidden,
        excuse: (error) => this.courier?.excuse?.(error),
        send: (read) => {
          const attempt = (): unknown => read(this.#send())
          return this.courier?.send ? this.courier.send(attempt) : attempt()
        },
        isInterim: (value) => this.home.interim.ask(value, this),
        onStreamEnd: (failure) => {
          if (failure) report(failure.error)
          onStreamEnd()
          if (this.#cache.has(this)) this.planCollection()
        },
      }
      this.#run = new MutationRun(owner, this.home, this.options)
    })
    return this.#run!
  }

  /** All that comes before the first attempt. The mutation may be removed at each `await`. */
  async #prepare(this: AnyMutation, run: MutationRun, variables: unknown): Promise<void> {
    const { config } = this.#cache
    const isRestored = this.state.status === 'pending'
    const isPaused = !run.canStart()
    if (isRestored) this.state = { ...this.state, variables }
    else this.#dispatch({ type: 'pending', variables, isPaused })
    if (isRestored && !isPaused) this.#dispatch({ type: 'continue' })
    if (this.#withdrawal) return
    this.showEdits(variables)
    if (!isRestored) {
      if (config.onMutate) await config.onMutate(variables, this, this.context())
      if (this.#withdrawal) return
      const context = await this.options.onMutate?.(variables, this.context())
      if (this.#withdrawal) return
      if (context !== undefined) this.#dispatch({ type: 'pending', variables, isPaused, context })
    }
    if (this.courier) await this.courier.prepare()
    // Whatever held it back at first may have passed while `onMutate` ran.
    if (this.state.isPaused && run.canStart()) this.#dispatch({ type: 'continue' })
    transact(() => run.start())
  }

  #send(this: AnyMutation): unknown {
    // It may have been removed while its courier waited.
    if (this.#withdrawal) throw this.#withdrawal
    const { mutationFn } = this.options
    if (!mutationFn) {
      throw new Error('sigquery: the mutation has no mutationFn. Pass one, or set a default.')
    }
    if (this.layer?.phase === 'unsent') this.layer.phase = 'sent'
    return mutationFn(this.#state.peek().variables, this.context())
  }

  async #fail(this: AnyMutation, error: DefaultError): Promise<void> {
    const { config } = this.#cache
    const { variables, context: prepared } = this.state
    const context = this.context()
    this.layer?.end('failed')
    // After a logout, a rollback in `onError` would put the last user's data back.
    if (!this.#withdrawal || error !== this.#withdrawal) {
      await this.#call(() => config.onError?.(error, variables, prepared, this, context))
      await this.#call(() => this.options.onError?.(error, variables, prepared, context))
      await this.#call(() =>
        config.onSettled?.(undefined, error, variables, prepared, this, context),
      )
      await this.#call(() =>
        this.options.onSettled?.(undefined, error, variables, prepared, context),
      )
    }
    transact(() => this.#end({ type: 'error', error }))
  }

  /** The server has had its say, so a callback's fault is reported and changes no outcome. */
  #call(callback: () => unknown): unknown {
    const layer = this.layer
    if (layer) layer.isSpeaking = true
    const done = guard(() => {
      const result = callback()
      return isObject(result) ? Promise.resolve(result) : undefined
    })
    if (layer) layer.isSpeaking = false
    return done?.catch(noop)
  }

  #end(action: MutationAction): void {
    this.#dispatch(action)
    if (this.gcTime === 0 && this.#cache.has(this)) this.planCollection()
    this.#cache.runNext(this).catch(noop)
    this.#holdPresence(false)
  }

  #dispatch(action: MutationAction): void {
    transact(() => {
      this.#state.value = reduce(this.#state.value, action)
      for (const watcher of [...this.#watchers]) guard(() => watcher.onMutationUpdate(action))
      this.#cache.notify({ type: 'updated', mutation: this, action })
    })
  }

  #holdPresence(isNeeded: boolean): void {
    if (isNeeded === this.#isHoldingPresence) return
    this.#isHoldingPresence = isNeeded
    if (isNeeded) this.home.presence.hold()
    else this.home.presence.release()
  }
}
