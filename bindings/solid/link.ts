import { untracked } from '@preact/signals-core'
import {
  askIntervals,
  asksInterval,
  Follower,
  mayFail,
  queriesOf,
  type AnyView,
  type Kind,
} from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import type { Connection } from './connect.js'
import { Failures } from './failures.js'
import { Fields } from './fields.js'
import { followHydrated } from './hydration.js'
import { dataOf, isData, suspends, Wait } from './outcome.js'
import type { Accessor, Runtime } from './runtime.js'
import { keyOf, peekStore, reconciled, reconcileOf, type ReconcileOf } from './store.js'

/** Suits a hook of any kind. */
const NO_OPTIONS = { queryKey: ['sigquery: no options yet'], enabled: false, queries: [] }

const isAwaited = (view: AnyView): boolean => queriesOf(view).some(suspends)

/** A hook's connection in a browser. */
export class Link<TView extends AnyView> extends Fields<TView> implements Connection<TView> {
  readonly view: Accessor<TView>
  readonly #follower: Follower<TView>
  readonly #client: Accessor<QueryClient>
  readonly #failures = new Failures(this)
  #suspend: (() => void) | undefined
  #isWatching = false

  constructor(
    solid: Runtime,
    kind: Kind<TView>,
    options: Accessor<object>,
    client: Accessor<QueryClient>,
  ) {
    super(solid)
    this.#client = client
    solid.untrack(client)
    let catchUp: (() => void) | undefined
    const follower = (this.#follower = new Follower(kind, {
      peek: () => (catchUp?.(), this.newest ?? this.blank()),
    }))
    solid.onEnd(() => follower.stop())

    let fault: unknown
    const memo = solid.deriveOptions(
      () => {
        const [given, current] = [options(), client()]
        try {
          // Not left to an effect: a transition holds effects back until the fetch has ended.
          return untracked(() => this.#follow(follower.view(current, given)))
        } catch (error) {
          throw (fault = error)
        }
      },
      () => follower.stop(),
    )
    // A memo keeps its error for its readers, but a mistake should throw at the call.
    if (fault) throw fault
    this.view = memo.read
    catchUp = memo.catchUp
  }

  reader(): TView['reader'] {
    this.peek()
    return (this.newest ?? this.blank()).reader
  }

  override read(
    name: string,
    get: (view: TView, name: string) => unknown,
    as?: ReconcileOf<TView>,
  ): unknown {
    if (!as || !this.#reconciles(as)) return super.read(name, get)
    const store = () => this.memo(`${name} store`, () => this.#store(this.field(name, get), as))
    return this.isTracked() ? store()() : peekStore(this.solid, super.read(name, get), store)
  }

  data(): unknown {
    const store = this.#reconciles(reconcileOf) && (() => this.#storedOutcome())
    if (this.isTracked()) return this.#open(store ? store() : this.#outcome())
    const data = super.read('', dataOf)
    return store ? peekStore(this.solid, data, store) : data
  }

  select(select: (data: unknown) => unknown): Accessor<unknown> {
    const outcome = this.#outcome()
    const part = this.solid.derive(() => {
      const value = outcome()
      return isData(value) ? select(value) : value
    })
    const selected = this.#reconciles(keyOf) ? this.#store(part, keyOf) : part
    return () => {
      if (this.isTracked()) return this.#open(selected)
      const value = select(super.read('', dataOf))
      return selected === part ? value : peekStore(this.solid, value, () => selected)
    }
  }

  blank(): TView {
    return this.#follower.view(this.solid.untrack(this.#client), NO_OPTIONS)
  }

  #follow(view: TView): TView {
    const queries = queriesOf(view)
    const follow = (): void => this.#follower.follow(view)
    this.newest = view
    if (this.id) followHydrated(this.solid, this.id, queries, follow)
    else follow()
    if (!this.#isWatching && (mayFail(view) || queries.some(asksInterval))) {
      this.#isWatching = true
      // The watchers read the view, which is still being computed.
      queueMicrotask(() => this.bridge.isClosed || this.own(() => this.#watch()))
    }
    return view
  }

  /** While the first options are unknown, they may yet ask for a store. */
  #reconciles(as: ReconcileOf<TView>): boolean {
    return !this.bridge.isClosed && (!this.newest || !!as(this.newest))
  }

  #store(source: Accessor<unknown>, as: ReconcileOf<TView>): Accessor<unknown> {
    const refetch = (view: TView) => Promise.all(queriesOf(view).map((one) => one.reader.refetch()))
    return reconciled(this.solid, source, this.view, as, refetch)
  }

  #storedOutcome(): Accessor<unknown> {
    return this.memo('store', () => this.#store(this.#outcome(), reconcileOf))
  }

  /** The memo of the outcome: the data, a `Wait` or a `Failure`. */
  #outcome(): Accessor<unknown> {
    return this.memo('outcome', () => {
      /** A view that must not suspend any more, since it has given a value. */
      let settled: TView | undefined
      const pull = this.#failures.pull((view) =>
        view !== settled && isAwaited(view) ? Wait : dataOf(view),
      )
      const outcome = this.solid.derive(() => {
        const [pulled, view] = [pull(), this.view()]
        const value = pulled === Wait ? new Wait(() => !isAwaited(view)) : pulled
        settled = isData(value) && !this.solid.suspendsAgain ? view : undefined
        return value
      })
      this.#suspend = this.solid.suspender(outcome)
      return outcome
    })
  }

  /** The data in an outcome. It suspends or throws in the caller, so as to reach its boundary. */
  #open(outcome: Accessor<unknown>): unknown {
    const value = this.#isWatching ? this.#failures.open(outcome) : outcome()
    this.#suspend!()
    return value instanceof Wait ? undefined : value
  }

  /** Starts the computations that only `throwOnError` and an interval function need. */
  #watch(): void {
    const intervals = this.pull((view) => askIntervals(queriesOf(view)))
    this.solid.effect(() => intervals() && this.#follower.follow(this.newest!))
    this.#failures.watch()
  }
}
