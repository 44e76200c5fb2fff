import { computed, untracked, type Injector, type Signal } from '@angular/core'
import {
  ListReader,
  type ListOptions,
  type ListView,
  type Reader,
} from '../../core/hosting/index.js'
import { replaceEqualDeep } from '../../core/index.js'
import { Binding } from './binding.js'
import { Bridge } from './bridge.js'
import { contextOf, type Context } from './context.js'
import { QuerySignals } from './query-signals.js'
import type { InjectQueriesOptions, InjectQueryOptions, QueriesResults } from './types.js'

/** A list whose queries each have signals of their own, for as long as their key stays in it. */
class SignalList extends ListReader {
  readonly #binding: Binding<ListView>
  readonly #items = new Map<Reader, { bridge: Bridge; result: object }>()
  readonly #views = computed(
    () => new Map(this.#binding.view().views.map((view) => [view.reader, view])),
  )
  readonly #results = computed(
    () => [...this.#views().keys()].map((reader) => this.#resultOf(reader)),
    { equal: (a, b) => a.length === b.length && a.every((result, index) => result === b[index]) },
  )
  #combine: ListOptions['combine']
  #combined: unknown

  /** The results, or what `combine` makes of them. It may read any of Angular's signals. */
  readonly value = computed(() => {
    this.#binding.view()
    const results = this.#results()
    if (!this.#combine) return results
    return (this.#combined = replaceEqualDeep(this.#combined, this.#combine(results as never)))
  })

  constructor({ client, injector }: Context, options: () => ListOptions) {
    super(client)
    this.#binding = new Binding(injector, this, options)
  }

  override view(options: ListOptions): ListView {
    this.#combine = options.combine
    return super.view(options)
  }

  override follow(list: ListView): void {
    const views = this.#views()
    // A reader must have its signals before it starts, or they would hear of changes late.
    for (const reader of views.keys()) this.#resultOf(reader)
    super.follow(list)
    this.#drop((reader) => !views.has(reader))
  }

  override stop(): void {
    super.stop()
    this.#drop(() => true)
  }

  #resultOf(reader: Reader): object {
    const known = this.#items.get(reader)
    if (known) return known.result
    const bridge = new Bridge()
    if (this.#binding.isClosed) bridge.close()
    const view = computed(() => this.#views().get(reader) ?? reader.current)
    reader.latest = { peek: () => untracked(view) }
    const result = new QuerySignals(bridge, view, reader)
    this.#items.set(reader, { bridge, result })
    return result
  }

  #drop(isGone: (reader: Reader) => boolean): void {
    for (const [reader, { bridge }] of this.#items) {
      if (!isGone(reader)) continue
      bridge.close()
      this.#items.delete(reader)
    }
  }
}

/**
 * A list of queries, which may change, as a signal of their results or of what `combine` makes of
 * them. Each result is like that of `injectQuery`. The second argument may be the injector itself.
 *
 * @example
 * readonly names = injectQueries(() => ({
 *   queries: this.codes().map((code) => countryOptions(code)),
 *   combine: (results) => results.map((result) => result.data()?.name),
 * }))
 */
export function injectQueries<T extends readonly unknown[], TCombined = QueriesResults<T>>(
  options: () => InjectQueriesOptions<T, TCombined>,
  injection?: InjectQueryOptions | Injector,
): Signal<TCombined>
export function injectQueries(
  options: () => ListOptions,
  injection?: InjectQueryOptions | Injector,
): Signal<unknown> {
  const given = injection && 'get' in injection ? { injector: injection } : injection
  return new SignalList(contextOf('injectQueries', given), options).value
}
