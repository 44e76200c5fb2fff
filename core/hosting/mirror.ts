/**
 * Looks like whatever `read` gives at the time. `shape` is an array or a function, which a proxy
 * can't pretend to be. `member` reads one member with fewer dependencies than the whole has.
 */
export function mirror<T extends object>(
  shape: T,
  read: () => unknown,
  member?: (name: string) => unknown,
): T {
  const current = (): Record<string | symbol, unknown> => Object(read())
  // A proxy must report an array's `length` as its target has it.
  const isFixed = (name: string | symbol): boolean => name === 'length' && Array.isArray(shape)
  return new Proxy(shape, {
    get(_, name) {
      // An array's methods work through the proxy, so they can be taken before there is a value.
      if (Array.isArray(shape) && name !== 'length' && name in shape)
        return Reflect.get(shape, name)
      const value = member && typeof name === 'string' ? member(name) : current()[name]
      // The methods of a Map or a class work only on the value itself.
      return typeof value === 'function' && !Object.hasOwn(current(), name)
        ? value.bind(current())
        : value
    },
    set: () => false,
    has: (_, name) => name in current(),
    ownKeys: () => Reflect.ownKeys(current()),
    getOwnPropertyDescriptor(_, name) {
      const found = Reflect.getOwnPropertyDescriptor(current(), name)
      return found && { ...found, configurable: !isFixed(name), writable: true }
    },
  })
}
