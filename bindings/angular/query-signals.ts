import { computed, type Signal } from '@angular/core'
import { QUERY_FIELDS } from '../../core/handles/fields.js'
import type { Reader } from '../../core/handles/reader.js'
import { sharedSelector } from '../../core/handles/selection.js'
import type { Result } from '../../core/handles/view.js'
import { Binding, Signals } from './binding.js'
import type { Context } from './context.js'

/** The class behind `injectQuery`. Its methods survive destructuring. */
export const QuerySignals = /* @__PURE__ */ Signals.withFields(
  class extends Signals {
    declare readonly data: Signal<unknown>
    readonly refetch: Result['refetch']

    constructor(context: Context, reader: Reader, options: () => object) {
      super(new Binding(context, reader, options, (view) => [view]))
      this.refetch = reader.refetch
    }

    readonly select = (select: (data: unknown) => unknown): Signal<unknown> => {
      const shared = sharedSelector(select)
      return computed(() => shared(this.data()))
    }
  },
  QUERY_FIELDS,
) as new (context: Context, reader: Reader, options: () => object) => Signals
