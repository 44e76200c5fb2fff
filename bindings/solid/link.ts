import { untracked } from '@preact/signals-core'
import { mistake } from '../../core/base/faults.js'
import { Tap } from '../../core/handles/tap.js'
import type { QueryClient } from '../../core/index.js'
import { clientOf } from './client.js'
import type { Accessor, Runtime } from './runtime.js'

/** The part of the core's `Source` that a link uses. */
export interface Followable<TView> {
  latest?: { peek(): TView } | undefined
  view(options: never): TView
  follow(view: TView): void
  stop(): void
}

/**
 * Ties a source of the core to the current owner. The view is a memo of the options, and each field
 * is a memo of the view, made at its first tracked read. So Solid holds a key change back, or
 * commits it, for all the fields at once.
 */
export class Link<TView, TSource extends Followable<TView> = Followable<TView>> {
  readonly solid: Runtime
  readonly view: Accessor<TView>
  /** The source for the newest client. */
  source!: TSource
  /** Adds nodes to the hook's owner. */
  readonly own: <T>(make: () => T) => T

  readonly #fields = new Map<unknown, Accessor<unknown>>()
  /** Absent once the owner is gone. */
  #taps: Tap[] | undefined = []
  /** The view that is followed. In a transition, the screen still shows an older one. */
  #newest: TView | undefined

  constructor(
    solid: Runtime,
    open: (client: QueryClient) => TSource,
    options: Accessor<unknown>,
    givenClient?: Accessor<QueryClient>,
  ) {
    if (typeof options !== 'function') {
      throw mistake('the options', options, 'Pass an accessor: () => ({ … }).')
    }
    const client = clientOf(solid, givenClient)
    let opened: QueryClient | undefined
    this.solid = solid
    this.own = solid.scope()
    solid.onCleanup(() => {
      for (const tap of this.#taps ?? []) tap.close()
      this.#taps = undefined
      this.source?.stop()
    })
    this.view = solid.memo(() => {
      if (opened !== client()) {
        solid.untrack(() => this.source?.stop())
        this.source = open((opened = client()))
        this.source.latest = this
      }
      const given = options()
      // Not left to an effect: a transition holds effects back until the fetch has ended.
      return this.#quietly(() => {
        const view = (this.#newest = this.source.view(given as never))
        this.source.follow(view)
        return view
      })
    })
  }

  /** The view that the running code sees, without tracking. */
  peek(): TView {
    return this.solid.untrack(this.view)
  }

  /** The value of `get`, which is the field `name`. A tracked read depends on that value alone. */
  read<T>(name: string, get: (view: TView, name: string) => T): T {
    if (this.isTracked()) return this.field(name, () => this.pull((view) => get(view, name)))()
    const view = this.view()
    return this.#quietly(() => get(view, name))
  }

  /** Whether a read now would be followed. */
  isTracked(): boolean {
    return !!this.#taps && this.solid.isTracking()
  }

  /** The memo `name`. The first call makes it, of the function that `make` gives. */
  field<T>(name: string, make: () => () => T): Accessor<T> {
    let field = this.#fields.get(name)
    if (!field) this.#fields.set(name, (field = this.own(() => this.solid.memo(make()))))
    return field as Accessor<T>
  }

  /** For one computation: gives the value of `get`, and has it run again when that differs. */
  pull<T>(get: (view: TView) => T, [track, fire] = this.solid.trigger()): () => T {
    const wake = (): void => this.solid.deliver(fire, () => this.peek() !== this.#newest)
    const tap = new Tap(wake)
    this.#taps?.push(tap)
    return () => {
      track()
      const view = this.view()
      const value = tap.read(() => this.solid.untrack(() => get(view)))
      // Solid 1 doesn't tell a transition of a computation that ran outside it.
      if (view !== this.#newest) this.solid.deliver(fire, () => true)
      return value
    }
  }

  #quietly<T>(task: () => T): T {
    return this.solid.untrack(() => untracked(task))
  }
}
