import {
  infiniteReader,
  PAGE_FIELDS,
  QUERY_FIELDS,
  Reader,
  sharedSelector,
  type View,
} from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'
import { connect } from './connect.js'
import type { Connection, Kind } from './connection.js'
import { resultOf } from './result.js'
import type { Accessor, Runtime } from './runtime.js'

const QUERY_MEMBERS = /* @__PURE__ */ ['refetch', 'select'].concat(QUERY_FIELDS)

const readField = (view: View, name: string): unknown => view.read(name)

const queryKind: Kind<View, Reader> = {
  open: (client) => new Reader(client),
  blank: { queryKey: ['sigquery: no options yet'], enabled: false },
  queries: (view) => [view],
  data: (view) => view.read('data'),
  errors: {
    areThrown: (view) => !!view.options.throwOnError,
    current: (view) => view.errorToThrow(),
    reset: (view) => void view.reader.refetch(),
  },
}

type QueryLink = Connection<View, Reader>

const queryMethods = (link: QueryLink): Record<string, unknown> => ({
  refetch: (settings?: object) => link.source().refetch(settings),
  select: (select: (data: unknown) => unknown) => link.select(sharedSelector(select)),
})

const infiniteMethods = (link: QueryLink): Record<string, unknown> => ({
  ...queryMethods(link),
  fetchNextPage: (settings?: object) => link.source().paging!.fetchNextPage(settings),
  fetchPreviousPage: (settings?: object) => link.source().paging!.fetchPreviousPage(settings),
})

function resultFor(link: QueryLink, names: string[], methodsOf: typeof queryMethods): never {
  let methods: Record<string, unknown> | undefined
  const get = (name: string): unknown =>
    name === 'data'
      ? link.data()
      : ((methods ??= methodsOf(link))[name] ?? link.read(name, readField))
  return resultOf({ names, get })
}

export function useQuery(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  return resultFor(connect(solid, queryKind, options, client), QUERY_MEMBERS, queryMethods)
}

export function useInfiniteQuery(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  const names = [...QUERY_MEMBERS, ...PAGE_FIELDS, 'fetchNextPage', 'fetchPreviousPage']
  const link = connect(solid, { ...queryKind, open: infiniteReader }, options, client)
  return resultFor(link, names, infiniteMethods)
}
