import { signal } from '@preact/signals-core'
import { guard, noop } from '../base/faults.js'
import { hashKey } from '../base/keys.js'
import { transact } from '../base/transaction.js'
import { resolve } from '../base/values.js'
import type { QueryClient } from '../client/query-client.js'
import { IDLE } from '../entries/mutation-state.js'
import type { Mutation, MutationWatcher } from '../entries/mutation.js'
import type {
  DefaultError,
  MutateOptions,
  MutationAction,
  MutationObserverBaseResult,
  MutationObserverOptions,
} from '../types/index.js'
import type { Readable, Source } from './source.js'

type Options = MutationObserverOptions<unknown, DefaultError, unknown>
type Callbacks = MutateOptions<unknown, DefaultError, unknown>

/** Every field of a mutation's result. */
export type MutationResult = MutationObserverBaseResult<unknown, DefaultError, unknown>

/** A reader's latest mutation, as seen under one set of options. */
export class MutationView implements Readable {
  readonly options: Options
  readonly reader: MutationReader

  constructor(reader: MutationReader, options: Options) {
    this.reader = reader
    this.options = options
  }

  read(name: string): unknown {
    return this.result()[name as keyof MutationResult]
  }

  result(): MutationResult {
    const { call, mutateAsync: mutate, reset } = this.reader
    const { mutation, options } = call.value ?? {}
    const state = mutation && !isOtherKey(options!, this.options) ? mutation.state : IDLE
    const { status } = state
    return {
      ...state,
      isPending: status === 'pending',
      isSuccess: status === 'success',
      isError: status === 'error',
      isIdle: status === 'idle',
      mutate,
      reset,
    }
  }

  errorToThrow(): { error: DefaultError } | undefined {
    const { throwOnError } = this.options
    if (!throwOnError) return undefined
    const { isError, error } = this.result()
    return isError && resolve(throwOnError, error!) ? { error: error! } : undefined
  }
}

/** Starts mutations, and follows the latest of them. */
export class MutationReader implements MutationWatcher, Source<object, MutationView> {
  latest: { peek(): MutationView } | undefined
  /** The view that it follows. Before it starts, the last one that was made. */
  current!: MutationView
  readonly call = signal<{ mutation: Mutation; options: Options; callbacks?: Callbacks }>()
  /** Once stopped, as when its component is gone, it no longer runs the callbacks of a call. */
  phase: 'new' | 'live' | 'stopped' = 'new'

  /** Called at once after each change, and so before the callbacks of a call. */
  wake: (() => void) | undefined = undefined

  readonly client: QueryClient
  /** Whoever the mutation and the cache's events see: an observer, or else the reader itself. */
  readonly #face: MutationWatcher

  constructor(client: QueryClient, face?: MutationWatcher) {
    this.client = client
    this.#face = face ?? this
  }

  get options(): Options {
    return this.current.options
  }

  /** Starts a mutation, and resolves with its answer or rejects with its error. */
  readonly mutateAsync = (variables?: unknown, callbacks?: Callbacks): Promise<unknown> =>
    transact(() => {
      const { options } = this.latest?.peek() ?? this.current
      this.#mutation?.removeObserver(this.#face)
      const mutation: Mutation = this.client.getMutationCache().build(this.client, options)
      this.call.value = { mutation, options, callbacks }
      mutation.addObserver(this.#face)
      return mutation.execute(variables)
    })

  /** Starts a mutation. Its outcome shows in the result. */
  readonly mutate = (variables?: unknown, callbacks?: Callbacks): void => {
    this.mutateAsync(variables, callbacks).catch(noop)
  }

  readonly reset = (): void => {
    transact(() => {
      this.#mutation?.removeObserver(this.#face)
      this.call.value = undefined
    })
  }

  view(options: object): MutationView {
    const view = new MutationView(this, this.client.defaultMutationOptions(options))
    if (this.phase !== 'live') this.current = view
    return view
  }

  /** Takes new options. A pending mutation gets them too, unless they are for another key. */
  apply(view: MutationView): void {
    transact(() => {
      const call = this.call.peek()
      this.current = view
      if (call && isOtherKey(call.options, view.options)) this.reset()
      else if (call) call.options = view.options
      if (this.#mutation?.state.status === 'pending') this.#mutation.setOptions(view.options)
    })
  }

  follow(view: MutationView): void {
    this.phase = 'live'
    this.apply(view)
    this.#mutation?.addObserver(this.#face)
  }

  stop(): void {
    this.phase = 'stopped'
    this.#mutation?.removeObserver(this.#face)
  }

  onMutationUpdate(action: MutationAction): void {
    this.wake?.()
    const { mutation, callbacks } = this.call.peek() ?? {}
    if (!mutation || (action.type !== 'success' && action.type !== 'error')) return
    const { data, error, variables, context: prepared } = mutation.state
    const context = mutation.context()
    if (this.phase !== 'stopped') {
      if (action.type === 'success')
        guard(() => callbacks?.onSuccess?.(data, variables, prepared, context))
      else guard(() => callbacks?.onError?.(action.error, variables, prepared, context))
      guard(() => callbacks?.onSettled?.(data, error, variables, prepared, context))
    }
    // Nobody may ever stop this reader, so it must not keep the mutation from being collected.
    if (this.phase !== 'live' && this.#face === this) mutation.removeObserver(this)
  }

  get #mutation(): Mutation | undefined {
    return this.call.peek()?.mutation
  }
}

/** Whether both have a key, and the two differ. Another key starts from idle. */
export function isOtherKey({ mutationKey: a }: Options, { mutationKey: b }: Options): boolean {
  return !!a && !!b && a !== b && hashKey(a) !== hashKey(b)
}
