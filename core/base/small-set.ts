/** An ordered set that mostly holds one item. A `Set` would add 7% to a query's memory. */
export class SmallSet<T extends object> {
  #first: T | undefined
  #others: Set<T> | undefined

  get size(): number {
    return (this.#first ? 1 : 0) + (this.#others?.size ?? 0)
  }

  /** Says whether `item` is new. */
  add(item: T): boolean {
    if (this.#first === item || this.#others?.has(item)) return false
    if (this.size === 0) this.#first = item
    else (this.#others ??= new Set()).add(item)
    return true
  }

  /** Says whether `item` was there. */
  delete(item: T): boolean {
    if (this.#first !== item) return this.#others?.delete(item) ?? false
    this.#first = undefined
    return true
  }

  clear(): void {
    this.#first = this.#others = undefined
  }

  /** As on a `Set`, an item that is deleted meanwhile is not visited. */
  forEach(visit: (item: T) => void): void {
    if (this.#first) visit(this.#first)
    this.#others?.forEach(visit)
  }

  find(test: (item: T) => unknown): T | undefined {
    const first = this.#first
    if (first && test(first)) return first
    if (this.#others) for (const item of this.#others) if (test(item)) return item
    return undefined
  }

  toArray(): T[] {
    const first = this.#first ? [this.#first] : []
    return this.#others ? first.concat([...this.#others]) : first
  }
}
