import {
  Computed,
  computed,
  effect,
  type ReadonlySignal,
  type SignalOptions,
} from '@preact/signals-core'
import { guard, noop } from '../base/faults.js'
import { soon } from '../base/transaction.js'
import { moment } from '../base/values.js'
import type { Readable, Source } from './source.js'

/** The lifetimes that were first watched in this tick. They start together, in one transaction. */
let starting: Lifetime<Readable>[] = []

function startAll(): void {
  const lifetimes = starting
  starting = []
  for (const lifetime of lifetimes) guard(start, lifetime)
}

const start = (lifetime: Lifetime<Readable>): void => lifetime.start()
const stop = ({ source }: Lifetime<Readable>): void => source.stop()

/** A signal that tells a lifetime whether it is watched. */
class Owned extends Computed {
  readonly lifetime: Lifetime<Readable>

  constructor(lifetime: Lifetime<Readable>, read: () => unknown) {
    super(read, HOOKS)
    this.lifetime = lifetime
  }
}

/** Every signal shares these, since two closures for each handle would weigh more than it does. */
const HOOKS: SignalOptions = {
  watched() {
    ;(this as Owned).lifetime.addWatcher()
  },
  unwatched() {
    ;(this as Owned).lifetime.removeWatcher()
  },
}

/** Makes a handle's signals, and keeps its reader live for as long as any of them is watched. */
export class Lifetime<TView extends Readable> {
  readonly source: Source<never, TView> & { watchedAt?: number }
  /** Fixed options have one view for good, and need neither a computed nor an effect. */
  readonly #view: TView | ReadonlySignal<TView>
  #watchers = 0
  /** Set from the start to the stop. */
  #stopFollowing: (() => void) | undefined

  constructor(source: Source<never, TView>, options: object) {
    this.source = source
    if (typeof options !== 'function') this.#view = source.view(options as never)
    else this.#view = source.latest = computed(() => source.view(options() as never))
  }

  /** The view for the options as they are now. A tracked read. */
  get view(): TView {
    return 'read' in this.#view ? this.#view : this.#view.value
  }

  /** A signal of one field. */
  signal(name: string): ReadonlySignal {
    const read = name === 'data' ? this.readData.bind(this) : () => this.view.read(name)
    return new Owned(this, read)
  }

  /** With `throwOnError`, reading the data throws the error. */
  readData(): unknown {
    const { view } = this
    const thrown = view.errorToThrow()
    if (thrown) throw thrown.error
    return view.read('data')
  }

  /** Any signal of the graph may be dropped in the same flush, so a watch starts nothing at once. */
  addWatcher(): void {
    if (this.#watchers++ > 0) return
    this.source.watchedAt = moment()
    if (starting.push(this) === 1) soon(startAll)
  }

  removeWatcher(): void {
    if (--this.#watchers > 0 || !this.#stopFollowing) return
    this.#stopFollowing()
    this.#stopFollowing = undefined
    guard(stop, this)
  }

  start(): void {
    if (this.#watchers === 0 || this.#stopFollowing) return
    this.#stopFollowing = noop
    if ('read' in this.#view) this.#follow()
    else this.#stopFollowing = effect(this.#follow.bind(this))
  }

  #follow(): void {
    let view: TView
    try {
      view = this.view
    } catch {
      // Those who read the handle get this error. Without options there is nothing to follow.
      return this.source.stop()
    }
    this.source.follow(view)
  }
}
