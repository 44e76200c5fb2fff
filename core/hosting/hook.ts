import { effect, untracked } from '@preact/signals-core'
import { moment } from '../base/values.js'
import { Bridge } from './bridge.js'
import { failuresOf, mayFail, type Failure } from './failures.js'
import { Follower, type Leader } from './follower.js'
import type { Call, Trigger } from './host.js'
import { askIntervals, asksInterval } from './intervals.js'
import { queriesOf, type AnyView, type Kind } from './kinds.js'

/**
 * One call of a hook, in a framework that has a `Host`. Reads pull the view for the options as they
 * are now, so they are never behind. An effect follows that view before the next render, so options
 * that change twice in a tick make one request.
 */
export class Hook<TView extends AnyView> implements Leader<TView> {
  readonly kind: Kind<TView>
  readonly bridge: Bridge
  readonly follower: Follower<TView>
  /** The view for the options as they are now. The framework tracks this read. */
  readonly view: () => TView

  readonly #call: Call
  /** Has the effect run again, for news from the core. */
  readonly #alarm: Trigger
  /** A boundary that tries again sets its components up anew. */
  readonly #madeAt = moment()
  /** The view that the effect last saw. It stays once the scope has ended. */
  #seen: TView | undefined
  /** The `changedAt` of the entry's signals, when the fields were last checked. */
  #checkedAt = 0
  #intervals: string | undefined
  #trackPolled: (() => unknown) | undefined
  #failures: Failure[] | undefined
  #unthrown: Failure | undefined
  #stopReporting: (() => void) | undefined

  /** Reads nothing yet: Angular's required inputs are set only later. */
  constructor(call: Call, kind: Kind<TView>) {
    const { host } = call
    this.#call = call
    this.kind = kind
    this.bridge = new Bridge(host)
    this.follower = new Follower(kind, this)
    this.view = host.derive(() => this.follower.view(call.client(), call.options()))
    this.#alarm = host.trigger()
  }

  /** Follows the options until the scope ends. */
  start(): this {
    const { host } = this.#call
    host.onEnd(() => {
      this.bridge.close()
      this.#stop()
      // A mutation that was called before the first render has a reader, though nothing is followed.
      this.follower.reader?.stop()
    })
    host.effect(() => this.#update())
    return this
  }

  peek(): TView {
    return (this.bridge.isClosed && this.#seen) || this.#call.host.untrack(this.view)
  }

  readonly wake = (): void => {
    const view = this.follower.followed
    // One look at a list would run its `combine`, for each answer of a burst.
    if (view && 'views' in view) return this.bridge.markAll()
    if (view && 'query' in view) {
      const { changedAt } = view.query.signals
      if (changedAt === this.#checkedAt) return
      this.#checkedAt = changedAt
    }
    this.bridge.check()
  }

  watch(notify: () => void): (() => void) | undefined {
    return this.#call.host.watch?.(this.view, notify)
  }

  /** The function for a computed of one field. */
  field(name: string, trigger?: Trigger): () => unknown {
    return this.bridge.pull(this.view, (view) => view.read(name), trigger)
  }

  /** A new object with the methods of the result. */
  methods(): object {
    const { host, client } = this.#call
    return this.kind.methods(() =>
      this.bridge.isClosed && this.#seen
        ? this.#seen.reader
        : this.follower.readerFor(host.untrack(client)),
    )
  }

  #update(): void {
    this.#alarm.track()
    let view: TView
    try {
      view = this.view()
    } catch (error) {
      this.#stop()
      throw error
    }
    const isNew = view !== this.#seen || !this.follower.followed
    this.#seen = view
    if (view !== this.follower.followed) this.follower.follow(view)
    if (isNew) this.#reportFailures(view)
    this.#followIntervals(view, isNew)

    const failure = this.#unthrown
    this.#unthrown = undefined
    if (failure) throw failure.error
  }

  #followIntervals(view: TView, isNew: boolean): void {
    const polled = queriesOf(view).filter(asksInterval)
    if (polled.length === 0) return
    // Which of the framework's signals such a function reads may depend on the state of its query.
    this.#trackPolled ??= this.bridge.pull(
      () => queriesOf(this.view()).filter(asksInterval),
      (views) => views.map(({ query }) => query.state),
      this.#alarm,
    )
    this.#trackPolled()
    const before = this.#intervals
    this.#intervals = untracked(() => askIntervals(polled))
    if (!isNew && this.#intervals !== before) this.follower.follow(view)
  }

  /** Hands each failure that `throwOnError` picks to the framework, once. */
  #reportFailures(view: TView): void {
    const { host } = this.#call
    this.#stopReporting?.()
    if (!mayFail(view)) return
    const report = (): void => {
      const known = this.#failures
      this.#failures = failuresOf(view, this.#madeAt)
      for (const failure of this.#failures) {
        if (known?.includes(failure)) continue
        if (host.report) host.report(failure.error)
        else {
          this.#unthrown ??= failure
          this.#alarm.wake()
        }
      }
    }
    this.#stopReporting = effect(() => host.untrack(report))
  }

  #stop(): void {
    this.#stopReporting?.()
    this.follower.stop()
  }
}
