import type { ReadonlySignal } from '@preact/signals-core'
import { defineFields } from './fields.js'
import type { Lifetime } from './lifetime.js'
import type { Readable } from './source.js'

/** What all handles share: a signal for each field, made when it is first asked for. */
export class Handle {
  readonly #lifetime: Lifetime<Readable>
  /** Apart from the others, as in an entry's signals, since many handles are asked for nothing else. */
  #data: ReadonlySignal | undefined
  #others: Record<string, ReadonlySignal> | undefined

  constructor(lifetime: Lifetime<Readable>) {
    this.#lifetime = lifetime
  }

  /** The reader behind `handle`. It is static, so that a handle shows nothing but its own API. */
  static sourceOf(handle: Handle): object {
    return handle.#lifetime.source
  }

  /** Gives a subclass these fields. It is a call, so that a bundler can drop an unused class. */
  static withFields<T extends { prototype: Handle }>(subclass: T, names: readonly string[]): T {
    defineFields(subclass.prototype, names, (handle, name) => {
      if (name === 'data') return (handle.#data ??= handle.#lifetime.signal(name))
      return ((handle.#others ??= {})[name] ??= handle.#lifetime.signal(name))
    })
    return subclass
  }
}
