import type { Readable } from '../../core/hosting/index.js'

/** What stands behind a result. */
interface Members {
  readonly methods: Record<string | symbol, unknown>
  readonly fields: readonly string[]
  read(name: string): unknown
}

const isField = (members: Members, name: string | symbol): name is string =>
  members.fields.includes(name as string)

const get = (members: Members, name: string | symbol): unknown =>
  isField(members, name) ? members.read(name) : members.methods[name]

const has = (members: Members, name: string | symbol): boolean =>
  isField(members, name) || Object.hasOwn(members.methods, name)

const traps: ProxyHandler<Members> = {
  get,
  has,
  set: () => false,
  ownKeys: ({ methods, fields }) => [...Object.keys(methods), ...fields],
  getOwnPropertyDescriptor: (members, name) =>
    has(members, name)
      ? { enumerable: true, configurable: true, get: () => get(members, name) }
      : undefined,
}

/** `methods`, with a getter for each field. A proxy, so that one costs nothing until it is read. */
export function resultOf(methods: object, fields: readonly string[], read: Members['read']): never {
  return new Proxy({ methods, fields, read } as Members, traps) as never
}

export const readField = (view: Readable, name: string): unknown => view.read(name)
