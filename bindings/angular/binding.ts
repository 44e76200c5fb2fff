import { computed, DestroyRef, effect, ErrorHandler, untracked, type Signal } from '@angular/core'
import { effect as watch } from '@preact/signals-core'
import { mistake } from '../../core/base/faults.js'
import type { QueryReader } from '../../core/entries/query.js'
import { ask } from '../../core/entries/reader-options.js'
import { defineFields } from '../../core/handles/fields.js'
import type { Readable, Source } from '../../core/handles/source.js'
import type { View } from '../../core/handles/view.js'
import { Bridge } from './bridge.js'
import type { Context } from './context.js'

/** A query or a mutation, as far as `throwOnError` goes. */
type Fallible = Readable & { options: { throwOnError?: unknown } }

/**
 * Ties a source to an injector. Reads pull the view for the options as they are now, and an effect
 * makes the source follow it. That effect first runs when the inputs are set.
 */
export class Binding<TView extends Readable = Readable> extends Bridge {
  readonly #injector: Context['injector']
  readonly #view: Signal<TView>
  readonly #fields: Record<string, Signal<unknown>> = {}
  #intervals: Signal<string> | undefined
  #reported: unknown[] | undefined
  #stopReporting: (() => void) | undefined

  /** `queriesOf` gives the queries behind a view. A mutation has none. */
  constructor(
    { injector }: Context,
    source: Source<never, TView>,
    options: () => object,
    queriesOf?: (view: TView) => readonly View[],
  ) {
    super()
    if (typeof options !== 'function') {
      throw mistake('the first argument', options, 'Pass a function that returns the options.')
    }
    this.#injector = injector
    this.#view = computed(() => {
      const given = options()
      return untracked(() => source.view(given as never))
    })
    source.latest = { peek: () => untracked(this.#view) }

    const stop = (): void => {
      this.#stopReporting?.()
      source.stop()
    }
    const follow = (): void => {
      let view: TView
      try {
        view = this.#view()
      } catch (error) {
        untracked(stop)
        throw error
      }
      const queries = queriesOf?.(view)
      if (queries?.some(asksInterval)) (this.#intervals ??= this.#intervalsOf(queriesOf!))()
      untracked(() => {
        for (const { reader } of queries ?? []) (reader as QueryReader).onQueryUpdate = this.check
        source.follow(view)
        this.#report(queries ?? [view as Readable as Fallible])
      })
    }
    untracked(() => effect(follow, { injector }))
    injector.get(DestroyRef).onDestroy(() => {
      this.close()
      untracked(stop)
    })
  }

  /** The signal of one field, made when it is first asked for. */
  field(name: string): Signal<unknown> {
    return (this.#fields[name] ??= this.signal(this.#view, (view) => view.read(name)))
  }

  /**
   * What the `refetchInterval` functions answer. They may read Angular's signals, and which ones
   * may depend on the query's state.
   */
  #intervalsOf(queriesOf: (view: TView) => readonly View[]): Signal<string> {
    const polled = computed(() => queriesOf(this.#view()).filter(asksInterval))
    const states = this.signal(polled, (views) => views.map(({ query }) => query.state))
    return computed(() => {
      states()
      return polled()
        .map(({ options, query }) => ask(options.refetchInterval, query))
        .join()
    })
  }

  /** Hands each failure that `throwOnError` picks to the `ErrorHandler`, once. */
  #report(views: readonly Fallible[]): void {
    this.#stopReporting?.()
    if (!views.some(({ options }) => options.throwOnError)) return (this.#reported = undefined)
    this.#stopReporting = watch(() =>
      untracked(() => {
        const known = this.#reported
        this.#reported = views.flatMap((view) => view.errorToThrow() ?? []).map((x) => x.error)
        for (const error of this.#reported) {
          if (!known?.includes(error)) this.#injector.get(ErrorHandler).handleError(error)
        }
      }),
    )
  }
}

function asksInterval({ options }: View): boolean {
  return typeof options.refetchInterval === 'function'
}

/** What all results share: a signal for each field. */
export class Signals {
  readonly #binding: Pick<Binding, 'field'>

  constructor(binding: Pick<Binding, 'field'>) {
    this.#binding = binding
  }

  /** Gives a subclass these fields. It is a call, so that a bundler can drop an unused class. */
  static withFields<T extends { prototype: Signals }>(subclass: T, names: readonly string[]): T {
    defineFields(subclass.prototype, names, (result, name) => result.#binding.field(name))
    return subclass
  }
}
