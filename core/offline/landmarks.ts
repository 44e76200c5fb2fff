import type { DatedOrder } from './shared-orders.js'

/** More openings and logouts than can cross each other on a channel. */
const REMEMBERED = 16

/**
 * Tells the last user's data from the next one's, by the openings and logouts that its sender had
 * heard of. It uses no clock: a tab that stood still may send what it had hours later, unaware.
 */
export class Landmarks {
  /** The last ones that this tab has heard of. */
  heard: string[]
  /**
   * Those from the last logout on. A new tab can't know of one, and begins with its own opening:
   * whoever has heard of that has read all before it, and then repeats its recent changes.
   */
  #current: string[]

  constructor(tab: string) {
    this.heard = this.#current = [tab]
  }

  noteOpening(tab: string): void {
    this.#add(tab)
  }

  /** Takes an order of any tab. */
  noteOrder({ type, tab, time }: DatedOrder): void {
    if (type !== 'clear') return
    this.#current = []
    this.#add(`${tab}/${time}`)
  }

  /** Whether a tab that has `heard` of these may have a logout still to read. */
  isBehind(heard: readonly string[]): boolean {
    return !heard.some((landmark) => this.#current.includes(landmark))
  }

  #add(landmark: string): void {
    this.heard = [...this.heard, landmark].slice(-REMEMBERED)
    this.#current = [...this.#current, landmark].slice(-REMEMBERED)
  }
}
