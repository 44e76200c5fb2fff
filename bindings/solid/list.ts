import {
  ListReader,
  mirror,
  QUERY_FIELDS,
  resolve,
  type ListOptions,
  type ListView,
} from '../../core/hosting/index.js'
import { noop, type QueryClient } from '../../core/index.js'
import { connect } from './connect.js'
import type { Connection, Kind } from './connection.js'
import { resultOf } from './result.js'
import type { Accessor, Runtime } from './runtime.js'
import type { SolidOptions } from './types.js'

const ITEM_MEMBERS = /* @__PURE__ */ ['refetch'].concat(QUERY_FIELDS)

const listKind: Kind<ListView> = {
  open: (client) => new ListReader(client),
  blank: { queries: [] },
  queries: (list) => list.views,
  // The list's one suspending read has no value, so it wakes nobody for an item's sake.
  data: noop,
  errors: {
    areThrown: (list) => list.views.some((view) => view.options.throwOnError),
    current: (list) => list.errorToThrow(),
    reset(list) {
      for (const view of list.views) if (view.errorToThrow()) void view.reader.refetch()
    },
  },
}

export function useQueries(
  solid: Runtime,
  options: Accessor<ListOptions & SolidOptions>,
  client?: Accessor<QueryClient>,
): never {
  let isCombined: boolean | undefined
  const withShared = (): ListOptions => {
    const { queries, combine, ...shared } = options()
    isCombined ??= !!combine
    return { combine, queries: queries?.map?.((query) => ({ ...shared, ...query })) ?? queries }
  }
  const link = connect(
    solid,
    listKind,
    typeof options === 'function' ? withShared : options,
    client,
  )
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
    const get = (name: string): unknown => {
      if (name === 'refetch') return refetch
      if (name === 'data') link.data()
      return link.read(`${index} ${name}`, (list) => list.views[index]?.read(name))
    }
    return resultOf({ names: ITEM_MEMBERS, get })
  }
  return mirror([], () => {
    // Destructuring is safe, so it shouldn't get Solid's warning about an untracked read.
    const length = solid.isTracking() ? link.read('length', readLength) : readLength(link.peek())
    while (made.length < length) made.push(item(made.length))
    return shown.length === length ? shown : (shown = made.slice(0, length))
  })
}

function whole(link: Connection<ListView>): unknown {
  link.data()
  return link.read('', (list) => list.read())
}

/** What `combine` makes: an array, or else an accessor which also has the members of the value. */
function combined(link: Connection<ListView>): object {
  const read = (): unknown => whole(link)
  if (startsAsArray(link)) return mirror([], read)
  return mirror(read, read, (name) => {
    // A member that is named after a status field is one, and so doesn't suspend.
    if (name === 'data' || !ITEM_MEMBERS.includes(name)) link.data()
    return link.read(`.${name}`, (list) => Object(list.read())[name])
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
