import type { Signal } from '@angular/core'
import { defineFields, type Readable } from '../../core/hosting/index.js'
import type { Bridge } from './bridge.js'

/** What all results share: a signal for each field, made when it is first asked for. */
export class Signals {
  readonly #bridge: Bridge
  readonly #view: Signal<Readable>
  readonly #fields: Record<string, Signal<unknown>> = {}

  constructor(bridge: Bridge, view: Signal<Readable>) {
    this.#bridge = bridge
    this.#view = view
  }

  /** Gives a subclass these fields. It is a call, so that a bundler can drop an unused class. */
  static withFields<T extends { prototype: Signals }>(subclass: T, names: readonly string[]): T {
    defineFields(subclass.prototype, names, (result, name) => {
      return (result.#fields[name] ??= result.#bridge.signal(result.#view, (view) =>
        view.read(name),
      ))
    })
    return subclass
  }
}
