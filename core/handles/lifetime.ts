import {
  Computed,
  computed,
  effect,
  type ReadonlySignal,
  type SignalOptions,
} from '@preact/signals-core'
import { guard, noop } from '../base/faults.js'
import { soon } from '../base/transaction.js'
import type { Readable, Source } from './source.js'

/** The lifetimes that were first watched in this tick. They start together, in one transaction. */
let starting: Lifetime<Readable>[] = []

function startAll(): void {
  const lifetimes = starting
  starting = []
  for (const lifetime of lifetimes) guard(() => lifetime.start())
}

/** A signal that tells a lifetime whether it is watched. */
class Owned extends Computed {
  readonly lifetime: Lifetime<Readable>

  constructor(lifetime: Lifetime<Readable>, read: () => unknown) {
    super(read, HOOKS)
    this.lifetime = lifetime
  }
}

/** Every signal shares these. Two closures for each would add 7% to a query's memory. */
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
  readonly source: Source<never, TView>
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
    this.source.client.catchUp.add(startAll)
    if (starting.push(this) === 1) soon(startAll)
  }

  removeWatcher(): void {
    if (--this.#watchers > 0 || !this.#stopFollowing) return
    this.#stopFollowing()
    this.#stopFollowing = undefined
    guard(() => this.source.stop())
  }

  start(): void {
    if (this.#watchers === 0 || this.#stopFollowing) return
    this.#stopFollowing = noop
    if ('read' in this.#view) return this.source.follow(this.#view)

    let followed: TView | undefined
    const follow = (): void => {
      const view = this.#viewIfAny()
      if (view === followed) return
      followed = view
      if (view) this.source.follow(view)
      else this.source.stop()
    }
    // Inside a batch the effect has yet to run, and a command can't wait for that.
    const unplug = this.source.client.catchUp.plug(follow)
    const stopEffect = effect(follow)
    this.#stopFollowing = () => {
      unplug()
      stopEffect()
    }
  }

  /** If the options throw, those who read the handle get the error, and there is nothing to follow. */
  #viewIfAny(): TView | undefined {
    try {
      return this.view
    } catch {
      return undefined
    }
  }
}
