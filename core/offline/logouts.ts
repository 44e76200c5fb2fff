import type { DatedOrder } from './shared-orders.js'

/** More logouts than can cross each other on a channel. */
const REMEMBERED = 8

/** A tab, and the last logouts that it has behind it. */
export interface Standing {
  tab: string
  logouts: string[]
}

/**
 * Tells the last user's data from the next one's. It uses no clock and never forgets: a tab that
 * was frozen may send what it had hours later, before it reads of the logout.
 */
export class Logouts {
  readonly standing: Standing
  /** The tabs that have opened since the last logout, and so won't hear of it. */
  readonly #newcomers = new Set<string>()

  constructor(tab: string) {
    this.standing = { tab, logouts: [] }
  }

  /** Takes an order of any tab. */
  note({ type, tab, time }: DatedOrder): void {
    if (type !== 'clear') return
    this.standing.logouts = [...this.standing.logouts, `${tab}/${time}`].slice(-REMEMBERED)
    this.#newcomers.clear()
  }

  greet(tab: string): void {
    if (this.standing.logouts.length > 0) this.#newcomers.add(tab)
  }

  /** Whether a tab had yet to hear of the last logout. */
  isBehind({ tab, logouts }: Standing): boolean {
    const last = this.standing.logouts.at(-1)
    return last !== undefined && !logouts.includes(last) && !this.#newcomers.has(tab)
  }
}
