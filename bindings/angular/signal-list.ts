import { computed, untracked } from '@angular/core'
import {
  Bridge,
  LIST,
  ListReader,
  QUERY,
  share,
  type Hook,
  type Host,
  type ListOptions,
  type ListView,
  type QueryReader,
  type Reader,
} from '../../core/hosting/index.js'
import type { Context } from './context.js'
import { hookOf, hostOf } from './host.js'
import { querySignals } from './signals.js'

/** A list whose queries each have signals of their own, for as long as their key stays in it. */
export class SignalList extends ListReader {
  readonly #host: Host
  readonly #hook: Hook<ListView>
  readonly #items = new Map<Reader, { bridge: Bridge; result: object }>()
  readonly #views = computed(
    () => new Map(this.#hook.view().views.map((view) => [view.reader, view])),
  )
  readonly #results = computed(
    () => [...this.#views().keys()].map((reader) => this.#resultOf(reader)),
    { equal: (a, b) => a.length === b.length && a.every((result, index) => result === b[index]) },
  )
  #combine: ListOptions['combine']
  #combined: unknown

  /** The results, or what `combine` makes of them. It may read any of Angular's signals. */
  readonly value = computed(() => {
    this.#hook.view()
    const results = this.#results()
    if (!this.#combine) return results
    return (this.#combined = share(this.#combined, this.#combine(results as never)))
  })

  constructor(context: Context, options: () => ListOptions) {
    super(context.client)
    this.#host = hostOf(context.injector)
    this.#hook = hookOf(context, { ...LIST, open: () => this }, options)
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

  #resultOf(reader: Reader & QueryReader): object {
    const known = this.#items.get(reader)
    if (known) return known.result
    const bridge = new Bridge(this.#host)
    if (this.#hook.bridge.isClosed) bridge.close()
    const view = computed(() => this.#views().get(reader) ?? reader.current)
    reader.latest = { peek: () => untracked(view) }
    reader.onQueryUpdate = () => bridge.check()
    const result = querySignals({
      kind: QUERY,
      field: (name) => bridge.pull(view, (shown) => shown.read(name)),
      methods: () => QUERY.methods(() => reader),
    })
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
