/** What stands behind a result: the names of its members, and their values. */
export interface Members {
  readonly names: readonly string[]
  get(name: string): unknown
}

const has = (members: Members, name: string | symbol): name is string =>
  members.names.includes(name as string)

const traps: ProxyHandler<Members> = {
  get: (members, name) => (has(members, name) ? members.get(name) : Reflect.get({}, name)),
  set: () => false,
  has,
  ownKeys: (members) => members.names,
  getOwnPropertyDescriptor: (members, name) =>
    has(members, name)
      ? { enumerable: true, configurable: true, get: () => members.get(name) }
      : undefined,
}

/** An object with a getter for each member. A proxy, so that one costs nothing until it is read. */
export function resultOf(members: Members): never {
  return new Proxy(members, traps) as never
}
