import { Revision } from './revision.js'

/** A revision of a collection, which can also tell which of its items changed. */
export class Changes<T> extends Revision {
  /**
   * The changed items in order, kept only once someone has set this. It is dropped when catching up
   * by it would cost more than starting over, and at a removal, so that it keeps nothing alive.
   */
  log: T[] | undefined

  /** Notes a change of `item`, in a collection of `size`. Without an item, anything may have changed. */
  note(item: T | undefined, size: number): void {
    if (this.log && (!item || this.log.push(item) > size + 100)) this.log = undefined
    this.bump()
  }
}
