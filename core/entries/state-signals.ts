import { signal, type Signal } from '@preact/signals-core'
import { moment } from '../base/values.js'
import type { QueryState } from '../types/index.js'

type Name = keyof QueryState

/** An entry's state as signals. Each is made when first read, and wakes only its own readers. */
export class StateSignals {
  /** The state, for reading without tracking. */
  current: QueryState
  /** When one of the signals last changed. A change to a part that nobody has read doesn't count. */
  changedAt = moment()
  #state: Signal<QueryState> | undefined
  /** Apart from the other fields, which saves a tenth of the memory of a query read for its data alone. */
  #data: Signal<unknown> | undefined
  #fields: { name: Name; signal: Signal<unknown> }[] | undefined

  constructor(state: QueryState) {
    this.current = state
  }

  get state(): QueryState {
    return (this.#state ??= signal(this.current)).value
  }

  get data(): unknown {
    return (this.#data ??= signal(this.current.data)).value
  }

  field<TName extends Name>(name: TName): QueryState[TName] {
    let field = (this.#fields ??= []).find((known) => known.name === name)
    if (!field) this.#fields.push((field = { name, signal: signal(this.current[name]) }))
    return field.signal.value as QueryState[TName]
  }

  /** Call it in a transaction, or a reader would see one part change before another. */
  set(state: QueryState): void {
    const before = this.current
    this.current = state
    if (this.#state) this.#write(this.#state, before, state)
    if (this.#data) this.#write(this.#data, before.data, state.data)
    if (!this.#fields) return
    for (const { name, signal } of this.#fields) this.#write(signal, before[name], state[name])
  }

  /** Has the readers of all but the data look again, though the state is the same. */
  wake(): void {
    const spent = [this.#state, ...(this.#fields ?? []).map((field) => field.signal)]
    this.changedAt = moment()
    this.#state = this.#fields = undefined
    spent.forEach(spend)
  }

  /** Has every reader look again, for the entry is no longer the one of its key. */
  retire(): void {
    const data = this.#data
    this.#data = undefined
    spend(data)
    this.wake()
  }

  #write(to: Signal, old: unknown, value: unknown): void {
    if (old === value) return
    to.value = value
    this.changedAt = moment()
  }
}

/** Wakes the readers of a signal that will never be read again. */
function spend(spent: Signal | undefined): void {
  if (spent) spent.value = {}
}
