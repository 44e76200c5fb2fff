import { untracked } from '@preact/signals-core'
import { failuresOf, moment, retryFailures, type AnyView } from '../../core/hosting/index.js'
import type { Fields } from './fields.js'
import { Failure } from './outcome.js'
import type { Accessor, Readers, Trigger } from './runtime.js'

/** Takes the failures of one hook to the right error boundary. */
export class Failures<TView extends AnyView> {
  readonly #hook: Fields<TView>
  /** When a boundary last tried again, which it may have done by making this hook. */
  #resetAt = moment()
  /** `holders` are the triggers of the memos that have it as their value. */
  #current: { cause: object; failure: Failure; holders: Set<Trigger> } | undefined
  #readers: Readers | undefined

  constructor(hook: Fields<TView>) {
    this.#hook = hook
  }

  /** Pulls the failure that must be thrown, or else the value of `get`. */
  pull(get?: (view: TView) => unknown): () => unknown {
    const trigger = this.#hook.trigger()
    return this.#hook.pull((view) => {
      const [cause] = failuresOf(view, this.#resetAt)
      if (cause !== this.#current?.cause) {
        this.#current = cause && { cause, failure: this.#make(cause.error), holders: new Set() }
      }
      this.#current?.holders.add(trigger)
      return this.#current?.failure ?? get?.(view)
    }, trigger)
  }

  /** The value of `outcome`, for a reader of the data. A failure is thrown. */
  open(outcome: Accessor<unknown>): unknown {
    const { solid } = this.#hook
    ;(this.#readers ??= solid.readers()).add()
    let value = outcome()
    if (!(value instanceof Failure)) return value
    value.isClaimed = true
    solid.raise(value, outcome)
    value = outcome()
    if (value instanceof Failure) throw value.error
    return value
  }

  /** Throws the failures that no reader does. */
  watch(): void {
    const { id, solid } = this.#hook
    const readers = (this.#readers ??= solid.readers())
    const outcome = solid.derive(this.pull())
    const alarm = this.#hook.trigger()
    let failure: Failure | undefined
    let unclaimed: Failure | undefined
    const handOn = (): void => {
      if (!failure || failure !== this.#current?.failure) return
      if (failure.isClaimed || failure === unclaimed) return
      if (id && solid.take(`${id} is read`)) readers.addRemote()
      if (readers.take(failure)) return
      unclaimed = failure
      alarm.wake()
    }
    solid.effect(
      () => {
        alarm.track()
        failure = outcome() as Failure | undefined
        if (failure && failure === unclaimed) solid.raise(failure, outcome)
      },
      // The readers of the data go first, since their boundary may be nearer than the owner's.
      () => queueMicrotask(handOn),
    )
  }

  #make(error: unknown): Failure {
    const failure = new Failure(error, () => {
      // Several readers may tell of one reset, and one may still see a key that has been left.
      if (this.#current?.failure !== failure) return
      const { holders } = this.#current
      this.#current = undefined
      untracked(() => retryFailures(this.#hook.newest!))
      this.#resetAt = moment()
      for (const holder of holders) holder.fire()
    })
    return failure
  }
}
