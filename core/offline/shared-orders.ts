// Invalidations and removals, as they travel between tabs.
import type { Order } from '../client/query-cache.js'
import type { QueryClient } from '../client/query-client.js'
import type { InvalidateQueryFilters } from '../types/index.js'
import { portableKey } from './portable.js'

/** Milliseconds for which data from before an order may still be on its way. */
const MEMORY = 60_000

/** An order that can be cloned. */
export interface SharedOrder extends Order {
  /** In place of a `predicate`: the entries that passed it in the tab that gave the order. */
  hashes?: string[]
}

/** An order, with the tab that gave it and a time that is later than that tab's last. */
export interface DatedOrder extends SharedOrder {
  tab: string
  time: number
}

/** Which orders a tab has behind it: all up to `until`, and each tab's up to the time in `tabs`. */
export interface Heard {
  until: number
  tabs: Record<string, number>
}

/** `order` as other tabs get it. */
export function toShared(client: QueryClient, { type, filters = {} }: Order): SharedOrder {
  // Named one by one, since a query's whole options, functions and all, often serve as a filter.
  const { queryKey, exact, type: use, stale, fetchStatus, refetchType, predicate } = filters
  const tags = typeof filters.tags === 'object' ? filters.tags : undefined
  const passed = predicate && client.getQueryCache().match({ queryKey, exact, tags, predicate })
  return {
    type,
    filters: {
      queryKey: queryKey && portableKey(queryKey),
      exact,
      tags,
      type: use,
      stale,
      fetchStatus,
      refetchType,
    },
    hashes: passed?.map((query) => query.queryHash),
  }
}

/** Carries out another tab's order. */
export function obey(client: QueryClient, order: SharedOrder): void {
  const { type, filters } = fromShared(order)
  if (type === 'invalidate') void client.invalidateQueries(filters)
  else if (type === 'reset') void client.resetQueries(filters)
  else if (type === 'remove') client.removeQueries(filters)
  else if (type === 'clear') client.getQueryCache().clear()
}

function fromShared({ type, filters, hashes }: SharedOrder): Order {
  const passed = hashes && new Set(hashes)
  const predicate: InvalidateQueryFilters['predicate'] =
    passed && ((query) => passed.has(query.queryHash))
  return { type, filters: { ...filters, predicate } }
}

/** The recent orders of all tabs, for the data that crosses one of them on the channel. */
export class OrderLog {
  /** Orders from before this tab opened can't concern its data. */
  readonly #heard: Heard = { until: Date.now(), tabs: {} }
  readonly #orders: DatedOrder[] = []

  /** The orders that this tab has behind it. */
  heard(): Heard {
    this.#forgetOld()
    return this.#heard
  }

  /** Dates an order of this tab. */
  issue(order: SharedOrder, tab: string): DatedOrder {
    const { tabs, until } = this.heard()
    const time = justAfter(tabs[tab] ?? until)
    return this.note({ ...order, tab, time })
  }

  note(order: DatedOrder): DatedOrder {
    this.#forgetOld()
    this.#orders.push(order)
    this.#heard.tabs[order.tab] = order.time
    return order
  }

  /** The orders that a tab had yet to hear. */
  unknownTo({ until, tabs }: Heard): Order[] {
    this.#forgetOld()
    const now = Date.now()
    const isHeard = ({ tab, time }: DatedOrder): boolean => {
      const last = tabs[tab]
      // A time that its tab will have forgotten says nothing: the clock was set back since.
      return last === undefined
        ? time <= until && until <= now
        : time <= last && last <= now + MEMORY
    }
    return this.#orders.filter((order) => !isHeard(order)).map(fromShared)
  }

  #forgetOld(): void {
    const heard = this.#heard
    // In either direction, as the clock may have been set back.
    while (this.#orders[0] && Math.abs(Date.now() - this.#orders[0].time) > MEMORY) {
      const { tab, time } = this.#orders.shift()!
      if (heard.tabs[tab] === time) delete heard.tabs[tab]
      heard.until = time
    }
    // A time in the future would pass for having heard the orders to come.
    if (heard.until > Date.now()) heard.until = Date.now() - MEMORY
  }
}

/** The time now, or if that is no later than `time`, the nearest that is. */
export function justAfter(time: number): number {
  return Math.max(Date.now(), time + 0.01)
}
