import { signal, untracked } from '@preact/signals-core'
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import type { QueryReader } from '../entries/readers.js'
import { Bridge, type Derived, type Host } from './host.js'
import { askIntervals, asksInterval } from './intervals.js'
import type { Readable, Source } from '../handles/source.js'
import type { View } from '../handles/view.js'

/** What a hook was called with. The functions may read the host's state. */
export interface Call {
  host: Host
  client(): QueryClient
  options(): object
}

/** A source, and its view for one set of options. */
interface Reading<TSource, TView> {
  client: QueryClient
  source: TSource
  view: TView
}

/**
 * Keeps a source live for as long as a host's scope. Reads pull the view for the options as they
 * are now, so they are never behind. The source follows before the next render, so options that
 * change twice in a tick make one request.
 */
export class HostedSource<TView extends Readable, TSource extends Source<never, TView>> {
  readonly bridge: Bridge
  /** What is followed. Nothing is on a server, or once the scope has ended. */
  readonly followed = signal<Reading<TSource, TView>>()

  readonly #host: Host
  readonly #queriesOf: (view: TView) => readonly View[]
  readonly #reading: Derived<Reading<TSource, TView>>
  /** What was followed when the scope ended. */
  #final: Reading<TSource, TView> | undefined

  /** `queriesOf` gives the queries behind a view. A mutation has none. */
  constructor(
    call: Call,
    open: (client: QueryClient) => TSource,
    queriesOf: (view: TView) => readonly View[],
  ) {
    const { host } = call
    let last: Reading<TSource, TView> | undefined
    this.bridge = new Bridge(host)
    this.#host = host
    this.#queriesOf = queriesOf
    this.#reading = host.derive(() => {
      const [client, options] = [call.client(), call.options()]
      const source = last?.client === client ? last.source : open(client)
      source.latest ??= { peek: () => this.peek().view }
      return (last = { client, source, view: untracked(() => source.view(options as never)) })
    })
    // A mistake in the options throws at the call.
    this.peek()

    host.onEnd(() => {
      this.#final = this.followed.peek()
      this.#final?.source.stop()
      this.followed.value = undefined
    })
    const intervals = host.derive(() => {
      const polled = queriesOf(this.view()).filter(asksInterval)
      // What such a function reads may depend on the state of its query.
      if (polled.length > 0) this.bridge.track()
      return untracked(() => askIntervals(polled))
    })
    host.watch(
      () => [this.view(), intervals.value],
      () => this.follow(),
    )
    const fails = this.bridge.derive(this.view, (view) => !!view.errorToThrow())
    host.watch(
      () => fails.value,
      () => {
        const thrown = untracked(() => this.peek().view.errorToThrow())
        if (thrown) throw thrown.error
      },
    )
  }

  /** The view for the options as they are now. The host tracks this read. */
  readonly view = (): TView => this.#reading.value.view

  /** The source and the view for the options as they are now, without tracking. */
  peek(): Reading<TSource, TView> {
    return this.#final ?? this.#host.untrack(() => this.#reading.value)
  }

  /** A value for each of these fields. None is computed until it is read. */
  fields(names: readonly string[]): Record<string, Derived> {
    const fields: Record<string, Derived> = {}
    for (const name of names)
      fields[name] = this.bridge.derive(this.view, (view) => view.read(name))
    return fields
  }

  /** Follows the options as they are now. */
  follow(): void {
    const [before, next] = [this.followed.peek(), this.peek()]
    // Taps hear of a change when its transaction ends, too late for the callbacks that run in it.
    for (const { reader } of this.#queriesOf(next.view)) {
      ;(reader as QueryReader).onQueryUpdate = this.bridge.wake
    }
    transact(() => {
      if (before?.source !== next.source) before?.source.stop()
      this.followed.value = next
      next.source.follow(next.view)
    })
  }
}
