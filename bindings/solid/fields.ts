import { Bridge } from '../../core/hosting/index.js'
import type { Accessor, Runtime, Scope, Trigger } from './runtime.js'

/**
 * A hook's view as a memo of its options, and each field as a memo of the view, made at its first
 * tracked read. So a transition holds a new key back, and commits it, for all the fields at once.
 */
export abstract class Fields<TView> {
  readonly solid: Runtime
  readonly bridge: Bridge
  /** Adds to the hook's owner, whichever computation is running. */
  readonly own: Scope
  /** What the server's values for this hook are filed under. */
  readonly id: string | undefined
  abstract readonly view: Accessor<TView>
  /** The view that was made last. During a transition, the screen shows an older one. */
  newest: TView | undefined
  #memos: Map<string, Accessor<unknown>> | undefined

  constructor(solid: Runtime) {
    this.solid = solid
    this.own = solid.scope()
    this.id = solid.hydrationId()
    this.bridge = new Bridge(solid)
    solid.onEnd(() => this.bridge.close())
  }

  /** Stands in for the view while the first options wait for async data. */
  abstract blank(): TView

  peek(): TView {
    return this.newest ? this.solid.untrack(this.view) : this.blank()
  }

  read(name: string, get: (view: TView, name: string) => unknown): unknown {
    if (this.isTracked()) return this.field(name, get)()
    return get(this.newest ? this.view() : this.blank(), name)
  }

  protected isTracked(): boolean {
    return !this.bridge.isClosed && this.solid.isTracking()
  }

  /** The memo called `name`, which lasts as long as the hook. */
  protected memo(name: string, make: () => Accessor<unknown>): Accessor<unknown> {
    let memo = (this.#memos ??= new Map()).get(name)
    if (!memo) this.#memos.set(name, (memo = this.own(make)))
    return memo
  }

  protected field(name: string, get: (view: TView, name: string) => unknown): Accessor<unknown> {
    return this.memo(name, () => {
      const trigger = this.trigger()
      // Hydration starts from the value that the server rendered.
      let rendered = this.id && (this.solid.take(`${this.id} ${name}`) as [unknown] | undefined)
      if (rendered) {
        queueMicrotask(() => {
          rendered = undefined
          trigger.wake()
        })
      }
      const pull = this.pull((view) => (rendered ? rendered[0] : get(view, name)), trigger)
      return this.solid.derive(pull, this.newest ? undefined : () => get(this.blank(), name))
    })
  }

  /** For one computation: gives the value of `get`, and has it run again when that differs. */
  pull<T>(get: (view: TView) => T, trigger = this.trigger()): () => T {
    return this.bridge.pull(this.view, get, trigger)
  }

  trigger(): Trigger {
    return this.solid.trigger(() => !!this.newest && this.peek() !== this.newest)
  }
}
