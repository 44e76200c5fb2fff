import { signal, type Signal } from '@preact/signals-core'
import { guard, noop } from '../base/faults.js'
import { transact } from '../base/transaction.js'
import { isObject, resolve } from '../base/values.js'
import type { MutationCache } from '../client/mutation-cache.js'
import type { QueryClient } from '../client/query-client.js'
import type { MutationObserver } from '../observers/mutation-observer.js'
import { MutationRun } from '../runs/mutation-run.js'
import type {
  DefaultError,
  MutationAction,
  MutationFunctionContext,
  MutationMeta,
  MutationOptions,
  MutationState,
} from '../types/index.js'
import { Collectable } from './collectable.js'
import { Layer } from './layer.js'
import { IDLE, reduce } from './mutation-state.js'

/** A mutation of any types. */
export type AnyMutation = Mutation<any, any, any, any>
type AnyObserver = MutationObserver<any, any, any, any>

/** What a mutation knows of someone who watches it. */
export interface MutationWatcher {
  onMutationUpdate(action: MutationAction): void
}

/** The arguments of `new Mutation`. */
export interface MutationConfig<TData, TError, TVariables, TPrepared> {
  client: QueryClient
  mutationId: number
  mutationCache: MutationCache
  options: MutationOptions<TData, TError, TVariables, TPrepared>
  state?: MutationState<TData, TError, TVariables, TPrepared>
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
  /** @internal Set for a stored mutation. */
  idempotencyKey: string | undefined
  /** @internal Its optimistic edits. */
  layer: Layer | undefined

  readonly #cache: MutationCache
  readonly #state: Signal<MutationState>
  readonly #watchers = new Set<MutationWatcher>()
  #run: MutationRun | undefined
  #answer: Promise<unknown> | undefined
  #isHoldingPresence = false

  constructor(config: MutationConfig<TData, TError, TVariables, TPrepared>) {
    super(config.client)
    this.mutationId = config.mutationId
    this.#cache = config.mutationCache
    this.#state = signal((config.state as MutationState | undefined) ?? IDLE)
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
  addObserver(watcher: MutationWatcher | AnyObserver): void {
    if (this.#watchers.has(watcher)) return
    this.#watchers.add(watcher)
    this.cancelCollection()
    this.#cache.notify({ type: 'observerAdded', mutation: this, observer: watcher as AnyObserver })
  }

  /** Forgets a watcher. */
  removeObserver(watcher: MutationWatcher | AnyObserver): void {
    this.#watchers.delete(watcher)
    if (this.#cache.has(this)) this.planCollection()
    this.#cache.notify({
      type: 'observerRemoved',
      mutation: this,
      observer: watcher as AnyObserver,
    })
  }

  /** Goes on if it is paused, or starts if it was restored. Resolves with the answer. */
  continue(): Promise<unknown> {
    transact(() => this.#run?.resume())
    return this.#answer ?? this.execute(this.#state.peek().variables as TVariables)
  }

  /** Runs the mutation, with all its callbacks. */
  execute(variables: TVariables): Promise<TData> {
    return transact(() => this.#execute(variables)) as Promise<TData>
  }

  /** Stops its timer. If it is paused it will never be sent, so its edits vanish. */
  destroy(): void {
    this.cancelCollection()
    this.#holdPresence(false)
    if (this.#state.peek().isPaused) this.layer?.end('failed')
  }

  /** @internal The last argument of `mutationFn` and the callbacks. */
  context(): MutationFunctionContext {
    const { client, idempotencyKey } = this
    const { meta, mutationKey } = this.options
    return { client, meta, mutationKey, ...(idempotencyKey && { idempotencyKey }) }
  }

  /** @internal Applies the `optimistic` option, once. */
  showEdits(variables: TVariables): void {
    const { optimistic } = this.options
    if (!optimistic || this.layer) return
    const layer = (this.layer = new Layer(this.client))
    transact(() => guard(() => optimistic(variables, layer)))
  }

  /** @internal */
  collect(): void {
    if (this.#watchers.size > 0) return
    if (this.#state.peek().status !== 'pending') this.#cache.remove(this)
    else if (this.gcTime > 0) this.planCollection()
  }

  async #execute(this: AnyMutation, variables: unknown): Promise<unknown> {
    const { config } = this.#cache
    this.#holdPresence(true)
    const run = this.#prepareRun(variables)
    let data: unknown
    try {
      const isRestored = this.state.status === 'pending'
      const isPaused = !run.canStart()
      this.#dispatch(isRestored ? { type: 'continue' } : { type: 'pending', variables, isPaused })
      this.showEdits(variables)
      if (!isRestored) {
        if (config.onMutate) await config.onMutate(variables, this, this.context())
        const context = await this.options.onMutate?.(variables, this.context())
        if (context !== undefined) this.#dispatch({ type: 'pending', variables, isPaused, context })
      }
      if (this.#cache.beforeSend) await this.#cache.beforeSend(this)
      // Whatever held it back at first may have passed while `onMutate` ran.
      if (this.state.isPaused && run.canStart()) this.#dispatch({ type: 'continue' })
      transact(() => run.start())
      data = await this.#answer
    } catch (error) {
      run.end()
      await this.#fail(error as DefaultError, variables)
      throw error
    }
    await this.#succeed(data, variables)
    return data
  }

  #prepareRun(this: AnyMutation, variables: unknown): MutationRun {
    const send = (): unknown => {
      const { mutationFn } = this.options
      if (!mutationFn)
        throw new Error('sigquery: the mutation has no mutationFn. Pass one, or set a default.')
      if (this.layer?.phase === 'unsent') this.layer.phase = 'sent'
      return mutationFn(variables, this.context())
    }
    this.#answer = new Promise((onAnswer, onFailure) => {
      const onProgress = (action: MutationAction): void => {
        this.#dispatch(action)
        // Only its cache would resume it.
        if (action.type === 'pause' && !this.#cache.has(this)) this.destroy()
      }
      const hasTurn = (): boolean => this.#cache.canRun(this)
      // A stored mutation holds a lock, for which the visible tabs would wait.
      const runsHidden = (): boolean => this.idempotencyKey !== undefined
      const owner = { onAnswer, onFailure, onProgress, hasTurn, runsHidden }
      this.#run = new MutationRun(owner, this.client.scheduler, this.options, send)
    })
    return this.#run!
  }

  async #succeed(this: AnyMutation, data: unknown, variables: unknown): Promise<void> {
    const { config } = this.#cache
    const { context: prepared } = this.state
    const context = this.context()
    this.layer?.succeed()
    await this.#call(() => config.onSuccess?.(data, variables, prepared, this, context))
    await this.#call(() => this.options.onSuccess?.(data, variables, prepared, context))
    guard(() => {
      for (const filters of resolve(this.options.invalidates, data, variables) ?? []) {
        void this.client.invalidateQueries(filters)
      }
    })
    await this.#call(() => config.onSettled?.(data, null, variables, prepared, this, context))
    await this.#call(() => this.options.onSettled?.(data, null, variables, prepared, context))
    transact(() => {
      this.layer?.end('settled')
      this.#end({ type: 'success', data })
    })
  }

  async #fail(this: AnyMutation, error: DefaultError, variables: unknown): Promise<void> {
    const { config } = this.#cache
    const { context: prepared } = this.state
    const context = this.context()
    this.layer?.end('failed')
    await this.#call(() => config.onError?.(error, variables, prepared, this, context))
    await this.#call(() => this.options.onError?.(error, variables, prepared, context))
    await this.#call(() => config.onSettled?.(undefined, error, variables, prepared, this, context))
    await this.#call(() => this.options.onSettled?.(undefined, error, variables, prepared, context))
    this.#end({ type: 'error', error })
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
    if (isNeeded) this.client.presence.hold()
    else this.client.presence.release()
  }
}
