import {
  LIST,
  mirror,
  QUERY_FIELDS,
  resolve,
  sharedSelector,
  type ListOptions,
  type ListView,
} from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { checkOptions, connect, type Connection } from './connect.js'
import { resultOf } from './result.js'
import type { Accessor, Runtime } from './runtime.js'
import { keyOf, reconcileOf } from './store.js'
import type { SolidOptions } from './types.js'

export function useQueries(
  solid: Runtime,
  options: Accessor<ListOptions & SolidOptions>,
  client?: Accessor<QueryClient>,
): never {
  checkOptions(options)
  let isCombined: boolean | undefined
  const withShared = (): ListOptions => {
    const { queries, combine, ...shared } = options()
    isCombined ??= !!combine
    return { combine, queries: queries?.map?.((query) => ({ ...shared, ...query })) ?? queries }
  }
  const link = connect(solid, LIST, withShared, client)
  let made: object | undefined
  const result = (): object => {
    if (isCombined === undefined) link.data()
    if (isCombined === undefined) return []
    return (made ??= isCombined ? combined(link) : items(solid, link))
  }
  // While the options wait for async data, the shape of the result can't be known.
  return (isCombined === undefined ? mirror(() => resolve(result()), result) : result()) as never
}

const readLength = (list: ListView): number => list.views.length

/** An array with a lasting result at each place, so that a change to one query wakes only its row. */
function items(solid: Runtime, link: Connection<ListView>): unknown[] {
  const made: unknown[] = []
  let shown: unknown[] = []
  const item = (index: number): unknown => {
    const refetch = (settings?: object): unknown =>
      link.peek().views[index]?.reader.refetch(settings)
    const fieldOf = (name: string) => (list: ListView) => list.views[index]?.read(name)
    const select = (pick: (data: unknown) => unknown): Accessor<unknown> => {
      const part = sharedSelector(pick)
      return link.select(() => part(link.read(`${index} data`, fieldOf('data'))))
    }
    return resultOf({ refetch, select }, QUERY_FIELDS, (name) => {
      if (name !== 'data') return link.read(`${index} ${name}`, fieldOf(name))
      link.data()
      return link.read(`${index} data`, fieldOf(name), (list) => reconcileOf(list, index))
    })
  }
  return mirror([], () => {
    // Destructuring is safe, so it shouldn't get Solid's warning about an untracked read.
    const length = solid.isTracking()
      ? (link.read('length', readLength) as number)
      : readLength(link.peek())
    while (made.length < length) made.push(item(made.length))
    return shown.length === length ? shown : (shown = made.slice(0, length))
  })
}

function whole(link: Connection<ListView>): unknown {
  link.data()
  return link.read('whole', (list) => list.read(), keyOf)
}

/** What `combine` makes: an array, or else an accessor which also has the members of the value. */
function combined(link: Connection<ListView>): object {
  const read = (): unknown => whole(link)
  if (startsAsArray(link)) return mirror([], read)
  return mirror(read, read, (name) => {
    // A member that is named after a status field is one, and so doesn't suspend.
    if (name === 'data' || (!QUERY_FIELDS.some((field) => field === name) && name !== 'refetch'))
      link.data()
    return link.read(`.${name}`, (list) => Object(list.read())[name], keyOf)
  })
}

function startsAsArray(link: Connection<ListView>): boolean {
  try {
    const list = link.peek()
    return !!list.combined && Array.isArray(list.read())
  } catch {
    // Its readers will get the error.
    return false
  }
}
