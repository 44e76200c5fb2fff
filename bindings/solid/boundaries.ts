import type { Link } from './link.js'
import { Detour, type Accessor } from './runtime.js'

/** What boundaries ask of a view. */
export interface Guarded {
  errorToThrow(): { error: unknown } | undefined
}

/** How one kind of hook meets boundaries. */
export interface Rules<TView> {
  /** Whether a read of the data should suspend. */
  isAwaited(view: TView): boolean
  /** What the reset of an error boundary does. */
  retry(view: TView): void
}

const AWAITED = {}

/** Makes reads of a link's data suspend, and takes its errors to a boundary. */
export class Boundaries<TView extends Guarded> {
  readonly #link: Link<TView>
  readonly #rules: Rules<TView>
  /** `isShown` once a boundary has had the error and Solid has come to rest. */
  #failure: { error: unknown; detour: Detour; isThrown?: true; isShown?: true } | undefined
  /** The triggers of the memos that may hold the failure. */
  readonly #fires: (() => void)[] = []
  #isWatching = false

  constructor(link: Link<TView>, rules: Rules<TView>) {
    this.#link = link
    this.#rules = rules
  }

  /** The memo `name`: the value of `get`, or a detour. Read it through `open`. */
  outcome(name: string, get: (view: TView) => unknown): Accessor<unknown> {
    return this.#link.field(name, () => {
      const pull = this.#pull(
        (view) => this.#detour(view) ?? (this.#rules.isAwaited(view) ? AWAITED : get(view)),
      )
      return () => {
        const value = pull()
        return value === AWAITED ? this.#link.solid.pending() : value
      }
    })
  }

  /** The value of an outcome. It suspends or throws in the caller, whose boundary is the one. */
  open(outcome: Accessor<unknown>): unknown {
    let value = outcome()
    if (this.#failure?.isShown && value === this.#failure.detour) {
      // A boundary's reset tells nobody. It only has its children read again.
      this.#failure = undefined
      this.#link.solid.untrack(() => this.#rules.retry(this.#link.peek()))
      for (const fire of this.#fires) fire()
      value = outcome()
    }
    return value instanceof Detour ? value.take() : value
  }

  /** From now on, an error that no reader of the data throws is thrown in the hook's owner. */
  watchErrors(): void {
    if (this.#isWatching) return
    this.#isWatching = true
    const { solid, own } = this.#link
    own(() => {
      const outcome = solid.memo(this.#pull((view) => this.#detour(view)))
      const [track, fire] = solid.trigger()
      let unclaimed: unknown
      solid.watch(() => {
        track()
        const detour = outcome()
        if (!detour) return
        if (detour === unclaimed) return void this.open(outcome)
        // The readers go first, since they may have a nearer boundary.
        queueMicrotask(() => {
          if (this.#failure?.detour !== detour || this.#failure.isThrown) return
          unclaimed = detour
          fire()
        })
      })
    })
  }

  #pull<T>(get: (view: TView) => T): () => T {
    const trigger = this.#link.solid.trigger()
    this.#fires.push(trigger[1])
    return this.#link.pull(get, trigger)
  }

  /** The detour that throws the view's error: the same one for as long as that error stands. */
  #detour(view: TView): Detour | undefined {
    const thrown = view.errorToThrow()
    if (!thrown) return (this.#failure = undefined)
    if (!this.#failure || this.#failure.error !== thrown.error) {
      const failure = (this.#failure = {
        error: thrown.error,
        detour: new Detour(() => {
          Object.assign(failure, { isThrown: true })
          queueMicrotask(() => Object.assign(failure, { isShown: true }))
          throw thrown.error
        }),
      })
    }
    return this.#failure.detour
  }
}
