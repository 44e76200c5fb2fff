import { computed, type Signal } from '@angular/core'
import type { QueryReader } from '../../core/entries/readers.js'
import { QUERY_FIELDS } from '../../core/handles/fields.js'
import type { Reader } from '../../core/handles/reader.js'
import { sharedSelector } from '../../core/handles/selection.js'
import type { Result } from '../../core/handles/result.js'
import type { View } from '../../core/handles/view.js'
import type { Bridge } from './bridge.js'
import { Signals } from './signals.js'

/** The result of one query. Its methods survive destructuring. */
export const QuerySignals = /* @__PURE__ */ Signals.withFields(
  class extends Signals {
    declare readonly data: Signal<unknown>
    readonly refetch: Result['refetch']

    constructor(bridge: Bridge, view: Signal<View>, reader: Reader & QueryReader) {
      super(bridge, view)
      reader.onQueryUpdate = bridge.check
      this.refetch = reader.refetch
    }

    readonly select = (select: (data: unknown) => unknown): Signal<unknown> => {
      const shared = sharedSelector(select)
      return computed(() => shared(this.data()))
    }
  },
  QUERY_FIELDS,
) as new (bridge: Bridge, view: Signal<View>, reader: Reader) => Signals
