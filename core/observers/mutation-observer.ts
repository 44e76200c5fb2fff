import { Emitter } from '../base/emitter.js'
import { transact } from '../base/transaction.js'
import { haveSameFields } from '../base/values.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import { isOtherKey, MutationReader } from '../handles/mutation-reader.js'
import type {
  DefaultError,
  MutateOptions,
  MutationAction,
  MutationObserverOptions,
  MutationObserverResult,
} from '../types/index.js'

/**
 * A mutation as a result object and listeners, for code that has no signals.
 *
 * @example
 * const observer = new MutationObserver(client, { mutationFn: api.rename })
 * await observer.mutate({ code: 'NO', name: 'Noreg' })
 */
export class MutationObserver<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> extends Emitter<MutationObserverResult<TData, TError, TVariables, TPrepared>> {
  readonly #client: QueryClient
  readonly #reader: MutationReader
  /** The key as it was given. The options hold a copy, which is new each time. */
  #givenKey: unknown
  #result!: MutationObserverResult<TData, TError, TVariables, TPrepared>

  constructor(
    client: QueryClient,
    options: MutationObserverOptions<TData, TError, TVariables, TPrepared>,
  ) {
    super()
    this.#client = checkClient(client, 'an observer')
    this.#reader = new MutationReader(client, this)
    // The callbacks of a call run only for an observer that has subscribers.
    this.#reader.phase = 'stopped'
    this.#reader.view(options)
    this.#givenKey = options?.mutationKey
    this.mutate = this.mutate.bind(this)
    this.reset = this.reset.bind(this)
    this.#refresh()
  }

  /** The options in force, with the client's defaults. */
  get options(): MutationObserverOptions<TData, TError, TVariables, TPrepared> {
    return this.#reader.options as never
  }

  /** Replaces the options. A pending mutation gets them too; another `mutationKey` resets. */
  setOptions(options: MutationObserverOptions<TData, TError, TVariables, TPrepared>): void {
    transact(() => {
      const reader = this.#reader
      const { options: before } = reader
      const mutation = reader.call.value?.mutation
      const view = (reader.current = reader.view(options))
      const isSame = haveSameFields<object>(
        { ...before, mutationKey: this.#givenKey },
        { ...view.options, mutationKey: (this.#givenKey = options?.mutationKey) },
      )
      if (!isSame) {
        this.#client
          .getMutationCache()
          .notify({ type: 'observerOptionsUpdated', mutation, observer: this })
      }
      if (isOtherKey(before, view.options)) this.reset()
      else reader.apply(view)
    })
  }

  /** The result of the latest call. */
  getCurrentResult(): MutationObserverResult<TData, TError, TVariables, TPrepared> {
    return this.#result
  }

  /** Starts a mutation, and resolves with its answer or rejects with its error. */
  mutate(
    variables: TVariables,
    callbacks?: MutateOptions<TData, TError, TVariables, TPrepared>,
  ): Promise<TData> {
    return this.#reader.mutateAsync(variables, callbacks as never) as Promise<TData>
  }

  /** Goes back to `'idle'`. A mutation under way goes on, unseen. */
  reset(): void {
    transact(() => {
      this.#reader.reset()
      this.#refresh()
      this.emit(this.#result)
    })
  }

  /** Called by the mutation after each change. */
  onMutationUpdate(action: MutationAction<any, any, any, any>): void {
    this.#refresh()
    this.#reader.onMutationUpdate(action)
    this.emit(this.#result)
  }

  /** @internal */
  override onListenersChange(): void {
    const reader = this.#reader
    if (!this.hasListeners()) return reader.stop()
    if (reader.phase === 'live') return
    reader.follow(reader.current)
    this.#refresh()
  }

  #refresh(): void {
    const { mutate, reset } = this
    const result = { ...transact(() => this.#reader.current.result()), mutate, reset }
    if (!this.#result || !haveSameFields<object>(this.#result, result))
      this.#result = result as never
  }
}
