// Invalidations and removals, as they travel between tabs.
import type { Order } from '../client/query-cache.js'
import type { QueryClient } from '../client/query-client.js'
import type { InvalidateQueryFilters } from '../types/index.js'

/** Milliseconds for which data from before an order may still be on its way. */
const MEMORY = 60_000

/** An order that can be cloned. */
export interface SharedOrder {
  type: Order['type'] | 'clear-mutations'
  filters?: InvalidateQueryFilters
  /** In place of a `predicate`: the entries that passed it in the tab that gave the order. */
  hashes?: string[]
  /** Later than that of every order which its tab knew of. */
  time: number
}

/** `order` as other tabs get it. */
export function toShared(client: QueryClient, { type, filters }: Order): Omit<SharedOrder, 'time'> {
  const { queryKey, exact, tags, type: use, stale, fetchStatus, refetchType } = filters ?? {}
  // Named one by one, since a query's whole options, functions and all, often serve as a filter.
  const plain = { queryKey, exact, tags, type: use, stale, fetchStatus, refetchType }
  if (!filters?.predicate) return { type, filters: plain }
  const passed = client
    .getQueryCache()
    .match({ queryKey, exact, tags, predicate: filters.predicate })
  return { type, filters: plain, hashes: passed.map((query) => query.queryHash) }
}

/** Carries out another tab's order. */
export function obey(client: QueryClient, order: SharedOrder): void {
  const { type } = order
  if (type === 'invalidate') void client.invalidateQueries(filtersOf(order))
  else if (type === 'reset') void client.resetQueries(filtersOf(order))
  else if (type === 'remove') client.removeQueries(filtersOf(order))
  else if (type === 'clear') client.getQueryCache().clear()
  else if (type === 'clear-mutations') client.getMutationCache().clear()
}

function filtersOf({ filters, hashes }: SharedOrder): InvalidateQueryFilters {
  const passed = hashes && new Set(hashes)
  return { ...filters, predicate: passed && ((query) => passed.has(query.queryHash)) }
}

/** The recent orders of all tabs, for the data that crosses one of them on the channel. */
export class OrderLog {
  /** Orders from before this tab opened can't concern its data. */
  lastTime = Date.now()
  readonly #orders: SharedOrder[] = []

  /** Gives an order of this tab its time. */
  issue(order: Omit<SharedOrder, 'time'>): SharedOrder {
    return this.note({ ...order, time: Math.max(Date.now(), this.lastTime + 0.01) })
  }

  note(order: SharedOrder): SharedOrder {
    const orders = this.#orders
    orders.push(order)
    while (orders[0]!.time < order.time - MEMORY) orders.shift()
    this.lastTime = Math.max(this.lastTime, order.time)
    return order
  }

  /** The orders on queries that came after `time`. */
  since(time: number): Order[] {
    if (time >= this.lastTime) return []
    return this.#orders.flatMap(({ type, ...order }) =>
      order.time > time && type !== 'clear-mutations'
        ? [{ type, filters: filtersOf({ type, ...order }) }]
        : [],
    )
  }
}
