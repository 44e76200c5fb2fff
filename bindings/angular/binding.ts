import {
  computed,
  DestroyRef,
  effect,
  ErrorHandler,
  untracked,
  type Injector,
  type Signal,
} from '@angular/core'
import { effect as watch } from '@preact/signals-core'
import {
  askIntervals,
  asksInterval,
  mistake,
  type ListView,
  type MutationView,
  type Source,
  type View,
} from '../../core/hosting/index.js'
import { Bridge } from './bridge.js'

/** The view of a query, a mutation or a list of queries. */
type AnyView = View | MutationView | ListView

/**
 * Ties a source to an injector. Reads pull the view for the options as they are now, and an effect
 * makes the source follow it. That effect first runs when the inputs are set.
 */
export class Binding<TView extends AnyView> extends Bridge {
  readonly view: Signal<TView>
  readonly #injector: Injector
  readonly #source: Source<never, TView>
  #intervals: Signal<string> | undefined
  #reported: unknown[] | undefined
  #stopReporting: (() => void) | undefined

  constructor(injector: Injector, source: Source<never, TView>, options: () => object) {
    super()
    if (typeof options !== 'function') {
      throw mistake('the first argument', options, 'Pass a function that returns the options.')
    }
    this.#injector = injector
    this.#source = source
    this.view = computed(() => {
      const given = options()
      return untracked(() => source.view(given as never))
    })
    source.latest = this
    untracked(() => effect(() => this.#follow(), { injector }))
    injector.get(DestroyRef).onDestroy(() => {
      this.close()
      this.#stop()
    })
  }

  /** The newest view, for the source's actions. */
  peek(): TView {
    return untracked(this.view)
  }

  #follow(): void {
    let members: readonly View[]
    try {
      members = this.#members()
    } catch (error) {
      this.#stop()
      throw error
    }
    if (members.some(asksInterval)) (this.#intervals ??= this.#askIntervals())()
    untracked(() => this.#source.follow(this.view()))
    this.#report(members)
  }

  #stop(): void {
    this.#stopReporting?.()
    untracked(() => this.#source.stop())
  }

  /** A mutation's view has all that is asked of it here: its options and `errorToThrow`. */
  #members(): readonly View[] {
    const view: AnyView = this.view()
    return 'views' in view ? view.views : [view as View]
  }

  /**
   * What the `refetchInterval` functions answer. They may read Angular's signals, and which ones
   * may depend on the query's state.
   */
  #askIntervals(): Signal<string> {
    const polled = computed(() => this.#members().filter(asksInterval))
    const states = this.signal(polled, (views) => views.map(({ query }) => query.state))
    return computed(() => {
      states()
      return askIntervals(polled())
    })
  }

  /** Hands each failure that `throwOnError` picks to the `ErrorHandler`, once. */
  #report(members: readonly View[]): void {
    this.#stopReporting?.()
    if (!members.some(({ options }) => options.throwOnError)) return (this.#reported = undefined)
    this.#stopReporting = watch(() =>
      untracked(() => {
        const known = this.#reported
        this.#reported = members.flatMap((view) => view.errorToThrow() ?? []).map((x) => x.error)
        for (const error of this.#reported) {
          if (!known?.includes(error)) this.#injector.get(ErrorHandler).handleError(error)
        }
      }),
    )
  }
}
