import { untracked } from '@preact/signals-core'
import { askIntervals, asksInterval, Tap, untrackWith } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { suspends, type Connection, type Followable, type Kind } from './connection.js'
import { Failure } from './failure.js'
import { followHydrated } from './hydration.js'
import { AWAITED, type Accessor, type Runtime, type Trigger } from './runtime.js'

const isData = (outcome: unknown): boolean => outcome !== AWAITED && !(outcome instanceof Failure)

/**
 * A hook's connection in a browser. The view is a memo of the options, and each field is a memo of
 * the view, made at its first tracked read. So a transition holds a new key back, and commits it,
 * for all the fields at once.
 */
export class Link<TView, TSource extends Followable<TView>> implements Connection<TView, TSource> {
  readonly #solid: Runtime
  readonly #kind: Kind<TView, TSource>
  readonly #own: <T>(make: () => T) => T
  readonly #id: string | undefined
  readonly #view: Accessor<TView>
  #source: TSource
  /** The view that is followed. During a transition, the screen shows an older one. */
  #newest: TView | undefined
  /** Absent once the owner is gone. */
  #taps: Tap[] | undefined = []
  #fields: Map<string, Accessor<unknown>> | undefined
  /** One memo for the readers that have no boundary, and one for those that have. */
  readonly #outcomes: Accessor<unknown>[] = []
  #suspend: (() => void) | undefined
  #failure: Failure | undefined
  #isWatching = false

  constructor(
    solid: Runtime,
    kind: Kind<TView, TSource>,
    options: Accessor<unknown>,
    client: Accessor<QueryClient>,
  ) {
    let opened = solid.untrack(client)
    let fault: unknown
    untrackWith(solid.untrack)
    this.#solid = solid
    this.#kind = kind
    this.#own = solid.scope()
    this.#id = solid.hydrationId()
    this.#source = kind.open(opened)
    solid.onCleanup(() => {
      for (const tap of this.#taps ?? []) tap.close()
      this.#taps = undefined
      this.#source.stop()
    })
    this.#view = solid.memo(() => {
      const given = options()
      if (opened !== client()) {
        this.#source.stop()
        this.#source = kind.open((opened = client()))
      }
      try {
        // Not left to an effect: a transition holds effects back until the fetch has ended.
        return untracked(() => this.#follow(this.#source.view(given as never)))
      } catch (error) {
        throw (fault = error)
      }
    })
    // A memo keeps its error for its readers, but a mistake should throw at the call.
    if (fault) throw fault
  }

  source(): TSource {
    this.peek()
    return this.#source
  }

  peek(): TView {
    return this.#newest ? this.#solid.untrack(this.#view) : this.#blank()
  }

  read<T>(name: string, get: (view: TView, name: string) => T): T {
    if (!this.#isTracked()) return get(this.#newest ? this.#view() : this.#blank(), name)
    let field = (this.#fields ??= new Map<string, Accessor<unknown>>()).get(name)
    if (!field) this.#fields.set(name, (field = this.#field(name, (view) => get(view, name))))
    return field() as T
  }

  data(): unknown {
    if (!this.#isTracked()) return this.read('', this.#kind.data!)
    return this.#open(this.#outcome(this.#solid.hasBoundary()))
  }

  select(select: (data: unknown) => unknown): Accessor<unknown> {
    const outcome = this.#outcome(true)
    const selected = this.#solid.memo(() => {
      const value = outcome()
      return isData(value) ? select(value) : value
    })
    return () => (this.#isTracked() ? this.#open(selected) : select(this.data()))
  }

  #isTracked(): boolean {
    return !!this.#taps && this.#solid.isTracking()
  }

  #blank(): TView {
    return this.#source.view(this.#kind.blank as never)
  }

  #follow(view: TView): TView {
    const queries = this.#kind.queries?.(view) ?? []
    const follow = (): void => this.#source.follow(view)
    this.#newest = view
    if (this.#id) followHydrated(this.#solid, this.#id, queries, follow)
    else follow()
    if (!this.#isWatching && (this.#kind.errors?.areThrown(view) || queries.some(asksInterval))) {
      this.#isWatching = true
      // The watchers read the view, which is still being computed.
      queueMicrotask(() => this.#taps && this.#own(() => this.#watch()))
    }
    return view
  }

  #trigger(): Trigger {
    return this.#solid.trigger(() => !!this.#newest && this.peek() !== this.#newest)
  }

  /** For one computation: gives the value of `get`, and has it run again when that differs. */
  #pull<T>(get: (view: TView) => T, trigger = this.#trigger()): () => T {
    const tap = new Tap(trigger.wake)
    this.#taps?.push(tap)
    return () => {
      trigger.track()
      const view = this.#view()
      return tap.read(() => get(view))
    }
  }

  #field(name: string, get: (view: TView) => unknown): Accessor<unknown> {
    const trigger = this.#trigger()
    // Hydration starts from the value that the server rendered.
    let rendered = this.#id && (this.#solid.take(`${this.#id} ${name}`) as [unknown] | undefined)
    if (rendered) {
      queueMicrotask(() => {
        rendered = undefined
        trigger.wake()
      })
    }
    const pull = this.#pull((view) => (rendered ? rendered[0] : get(view)), trigger)
    const meanwhile = this.#newest ? undefined : () => get(this.#blank())
    return this.#own(() => this.#solid.memo(pull, meanwhile))
  }

  /**
   * The memo of the outcome: the data, `AWAITED` or a `Failure`. The means to suspend weigh as much
   * as the rest of a hook, so they are made only if asked for.
   */
  #outcome(maySuspend: boolean): Accessor<unknown> {
    return (this.#outcomes[+maySuspend] ??= this.#own(() => {
      const { queries, data } = this.#kind
      /** A view that must not suspend any more, since it has given a value. */
      let settled: TView | undefined
      const pull = this.#pullFailure((view) =>
        view !== settled && queries!(view).some(suspends) ? AWAITED : data!(view),
      )
      const outcome = this.#solid.memo(() => {
        const value = pull()
        settled = isData(value) && !this.#solid.suspendsAgain ? this.#view() : undefined
        return value
      })
      if (maySuspend) this.#suspend = this.#solid.suspender(outcome)
      return outcome
    }))
  }

  /** Pulls the failure that must be thrown, or else the value of `get`. */
  #pullFailure(get?: (view: TView) => unknown): () => unknown {
    const trigger = this.#trigger()
    return this.#pull((view) => {
      const thrown = this.#kind.errors?.current(view)
      if (!thrown || thrown.error !== this.#failure?.error) {
        this.#failure = thrown && new Failure(thrown.error)
      }
      this.#failure?.holders.add(trigger)
      return this.#failure ?? get?.(view)
    }, trigger)
  }

  /** The data in an outcome. It suspends or throws in the caller, so as to reach its boundary. */
  #open(outcome: Accessor<unknown>): unknown {
    const value = this.#unlessFailed(outcome)
    this.#suspend?.()
    return value === AWAITED ? undefined : value
  }

  #unlessFailed(outcome: Accessor<unknown>): unknown {
    let value = outcome()
    if (value instanceof Failure && value.isShown) {
      // The reset of a boundary tells nobody. It only has the children read again.
      this.#failure = undefined
      untracked(() => this.#kind.errors!.reset(this.peek()))
      for (const holder of value.holders) holder.fire()
      value = outcome()
    }
    return value instanceof Failure ? value.throw() : value
  }

  /** Starts the computations that only `throwOnError` and an interval function need. */
  #watch(): void {
    const solid = this.#solid
    const intervals = this.#pull((view) => askIntervals(this.#kind.queries?.(view) ?? []))
    solid.watch(() => intervals() && this.#source.follow(this.#newest!))

    const outcome = solid.memo(this.#pullFailure())
    const alarm = this.#trigger()
    let unclaimed: unknown
    solid.watch(() => {
      alarm.track()
      const failure = outcome() as Failure | undefined
      if (!failure) return
      if (failure === unclaimed) return void this.#unlessFailed(outcome)
      // The readers of the data go first, since their boundary may be nearer than the owner's.
      queueMicrotask(() => {
        if (failure.isThrown) return
        unclaimed = failure
        alarm.wake()
      })
    })
  }
}
