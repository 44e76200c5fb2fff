import type { ReadonlySignal } from '@preact/signals-core'
import { defineFields } from './fields.js'
import type { Lifetime } from './lifetime.js'
import type { Readable } from './source.js'

/** What all handles share: a signal for each field, made when it is first asked for. */
export class Handle {
  readonly #lifetime: Lifetime<Readable>
  readonly #signals: Record<string, ReadonlySignal> = {}

  constructor(lifetime: Lifetime<Readable>) {
    this.#lifetime = lifetime
  }

  /** Gives a subclass these fields. It is a call, so that a bundler can drop an unused class. */
  static withFields<T extends { prototype: Handle }>(subclass: T, names: readonly string[]): T {
    defineFields(subclass.prototype, names, (handle, name) => {
      const lifetime = handle.#lifetime
      return (handle.#signals[name] ??= lifetime.signal(() => lifetime.read(name)))
    })
    return subclass
  }
}
