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
import { mistake } from '../../core/base/faults.js'
import { ask } from '../../core/entries/reader-options.js'
import type { Readable, Source } from '../../core/handles/source.js'
import type { View } from '../../core/handles/view.js'
import { Bridge } from './bridge.js'

/** The view of one query or mutation. */
interface Member extends Readable {
  options: { throwOnError?: unknown; refetchInterval?: unknown }
}

/**
 * Ties a source to an injector. Reads pull the view for the options as they are now, and an effect
 * makes the source follow it. That effect first runs when the inputs are set.
 */
export class Binding<
  TView extends Member | (Readable & { views: readonly View[] }),
> extends Bridge {
  readonly view: Signal<TView>
  readonly #injector: Injector
  #intervals: Signal<string> | undefined
  #reported: unknown[] | undefined
  #stopReporting: (() => void) | undefined

  constructor(injector: Injector, source: Source<never, TView>, options: () => object) {
    super()
    if (typeof options !== 'function') {
      throw mistake('the first argument', options, 'Pass a function that returns the options.')
    }
    this.#injector = injector
    this.view = computed(() => {
      const given = options()
      return untracked(() => source.view(given as never))
    })
    source.latest = { peek: () => untracked(this.view) }

    const stop = (): void => {
      this.#stopReporting?.()
      source.stop()
    }
    const follow = (): void => {
      let members: readonly Member[]
      try {
        members = this.#members()
      } catch (error) {
        untracked(stop)
        throw error
      }
      if (members.some(asksInterval)) (this.#intervals ??= this.#askIntervals())()
      untracked(() => {
        source.follow(this.view())
        this.#report(members)
      })
    }
    untracked(() => effect(follow, { injector }))
    injector.get(DestroyRef).onDestroy(() => {
      this.close()
      untracked(stop)
    })
  }

  #members(): readonly Member[] {
    const view = this.view()
    return 'views' in view ? view.views : [view]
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
      return polled()
        .map(({ options, query }) => ask(options.refetchInterval, query))
        .join()
    })
  }

  /** Hands each failure that `throwOnError` picks to the `ErrorHandler`, once. */
  #report(members: readonly Member[]): void {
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

function asksInterval(member: Member): member is View {
  return typeof member.options.refetchInterval === 'function'
}
