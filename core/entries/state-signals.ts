import { signal, type Signal } from '@preact/signals-core'
import type { DefaultError, FetchStatus, QueryState } from '../types/index.js'

/** An entry's state as signals. Each is made when first read, and wakes only its own readers. */
export class StateSignals {
  /** The state, for reading without tracking. */
  current: QueryState
  #state: Signal<QueryState> | undefined
  #data: Signal<unknown> | undefined
  #error: Signal<DefaultError | null> | undefined
  #fetchStatus: Signal<FetchStatus> | undefined

  constructor(state: QueryState) {
    this.current = state
  }

  get state(): QueryState {
    return (this.#state ??= signal(this.current)).value
  }

  get data(): unknown {
    return (this.#data ??= signal(this.current.data)).value
  }

  get error(): DefaultError | null {
    return (this.#error ??= signal(this.current.error)).value
  }

  get fetchStatus(): FetchStatus {
    return (this.#fetchStatus ??= signal(this.current.fetchStatus)).value
  }

  /** Call it in a transaction, or a reader would see one part change before another. */
  set(state: QueryState): void {
    this.current = state
    if (this.#state) this.#state.value = state
    if (this.#data) this.#data.value = state.data
    if (this.#error) this.#error.value = state.error
    if (this.#fetchStatus) this.#fetchStatus.value = state.fetchStatus
  }

  /** Has the readers of the fetch status look again, though it is the same. */
  wake(): void {
    const spent = [this.#state, this.#fetchStatus]
    this.#state = this.#fetchStatus = undefined
    spend(spent)
  }

  /** Has every reader look again, for the entry is no longer the one of its key. */
  retire(): void {
    const spent = [this.#data, this.#error]
    this.#data = this.#error = undefined
    spend(spent)
    this.wake()
  }
}

/** Wakes the readers of signals that will never be read again. */
function spend(signals: (Signal | undefined)[]): void {
  for (const spent of signals) if (spent) spent.value = signals
}
