import { computed, type Signal } from '@angular/core'
import {
  QUERY_FIELDS,
  sharedSelector,
  type QueryReader,
  type Reader,
  type Result,
  type View,
} from '../../core/hosting/index.js'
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
