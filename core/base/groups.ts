/** Sets of items by name. A name that has no item is forgotten. */
export class Groups<T, TName = string> {
  readonly #sets = new Map<TName, Set<T>>()

  get size(): number {
    return this.#sets.size
  }

  /** The items under `name`, in the order they were added. */
  get(name: TName): Iterable<T> {
    return this.#sets.get(name) ?? []
  }

  add(name: TName, item: T): void {
    this.#sets.set(name, (this.#sets.get(name) ?? new Set()).add(item))
  }

  delete(name: TName, item: T): void {
    const set = this.#sets.get(name)
    if (set?.delete(item) && set.size === 0) this.#sets.delete(name)
  }
}
