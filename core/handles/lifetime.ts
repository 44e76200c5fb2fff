import { computed, effect, type ReadonlySignal } from '@preact/signals-core'
import { guard } from '../base/faults.js'
import { soon } from '../base/transaction.js'
import { moment } from '../base/values.js'
import type { Readable, Source } from './source.js'

/** The lifetimes that were first watched in this tick. They start together, in one transaction. */
let starting: Lifetime<Readable>[] = []

function startAll(): void {
  const lifetimes = starting
  starting = []
  for (const lifetime of lifetimes) guard(() => lifetime.start())
}

/** Makes a handle's signals, and keeps its reader live for as long as any of them is watched. */
export class Lifetime<TView extends Readable> {
  readonly #source: Source<never, TView> & { watchedAt?: number }
  /** Fixed options have one view for good, and need neither a computed nor an effect. */
  readonly #fixed: TView | undefined
  readonly #changing: ReadonlySignal<TView> | undefined
  #watchers = 0
  #isStarted = false
  #stopFollowing: (() => void) | undefined
  /** Any signal of the graph may be dropped in the same flush, so a watch starts nothing at once. */
  readonly #hooks = {
    watched: (): void => {
      if (this.#watchers++ > 0) return
      this.#source.watchedAt = moment()
      if (starting.push(this) === 1) soon(startAll)
    },
    unwatched: (): void => {
      if (--this.#watchers === 0 && this.#isStarted) guard(() => this.#stop())
    },
  }

  constructor(source: Source<never, TView>, options: object) {
    this.#source = source
    if (typeof options !== 'function') this.#fixed = source.view(options as never)
    else source.latest = this.#changing = computed(() => source.view(options() as never))
  }

  /** The view for the options as they are now. A tracked read. */
  get view(): TView {
    return this.#fixed ?? this.#changing!.value
  }

  /** A signal of the handle. */
  signal<T>(read: () => T): ReadonlySignal<T> {
    return computed(read, this.#hooks)
  }

  /** Reads one field. With `throwOnError`, reading the data throws the error. */
  read(name: string): unknown {
    const { view } = this
    const thrown = name === 'data' && view.errorToThrow()
    if (thrown) throw thrown.error
    return view.read(name)
  }

  start(): void {
    if (this.#watchers === 0 || this.#isStarted) return
    this.#isStarted = true
    if (this.#fixed) return this.#source.follow(this.#fixed)
    this.#stopFollowing = effect(() => {
      let view: TView
      try {
        view = this.view
      } catch {
        // Those who read the handle get this error. Without options there is nothing to follow.
        return this.#source.stop()
      }
      this.#source.follow(view)
    })
  }

  #stop(): void {
    this.#isStarted = false
    this.#stopFollowing?.()
    this.#source.stop()
  }
}
