type Members = Record<string | symbol, unknown>

class LazyFields implements ProxyHandler<Members> {
  readonly #names: readonly (string | symbol)[]
  readonly #make: (name: string) => unknown

  constructor(names: readonly string[], make: (name: string) => unknown) {
    this.#names = names
    this.#make = make
  }

  get(members: Members, name: string | symbol): unknown {
    const isDue = !(name in members) && this.#names.includes(name)
    return isDue ? (members[name] = this.#make(name as string)) : members[name]
  }

  has(members: Members, name: string | symbol): boolean {
    return name in members || this.#names.includes(name)
  }

  ownKeys(members: Members): (string | symbol)[] {
    for (const name of this.#names) this.get(members, name)
    return Reflect.ownKeys(members)
  }

  getOwnPropertyDescriptor(members: Members, name: string): PropertyDescriptor | undefined {
    this.get(members, name)
    return Reflect.getOwnPropertyDescriptor(members, name)
  }

  preventExtensions(members: Members): boolean {
    this.ownKeys(members)
    return Reflect.preventExtensions(members)
  }
}

/**
 * `members`, with a field for each of `names` that is made when it is first asked for. A component
 * reads two or three of some twenty. The fields are its own, so a spread copy has them.
 */
export function withLazyFields(
  members: object,
  names: readonly string[],
  make: (name: string) => unknown,
): object {
  return new Proxy(members as Members, new LazyFields(names, make))
}
