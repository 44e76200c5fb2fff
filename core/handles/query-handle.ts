import { computed, type ReadonlySignal } from '@preact/signals-core'
import { QUERY_FIELDS } from './fields.js'
import { Handle } from './handle.js'
import { Lifetime } from './lifetime.js'
import type { Reader } from './reader.js'
import { sharedSelector } from './selection.js'
import type { Result } from './result.js'

/** The class behind `createQuery`. Its methods are getters, so that they survive destructuring. */
export const QuerySignals = /* @__PURE__ */ Handle.withFields(
  class extends Handle {
    declare readonly data: ReadonlySignal
    #select: ((select: (data: unknown) => unknown) => ReadonlySignal) | undefined

    constructor(reader: Reader, options: object) {
      super(new Lifetime(reader, options))
    }

    get refetch(): Result['refetch'] {
      return (Handle.sourceOf(this) as Reader).refetch
    }

    get select(): (select: (data: unknown) => unknown) => ReadonlySignal {
      return (this.#select ??= (select) => {
        const { data } = this
        const shared = sharedSelector(select)
        return computed(() => shared(data.value))
      })
    }
  },
  QUERY_FIELDS,
) as new (reader: Reader, options: object) => Handle
