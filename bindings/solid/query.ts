import { PAGE_FIELDS, QUERY_FIELDS } from '../../core/handles/fields.js'
import { infiniteReader } from '../../core/handles/paging.js'
import { Reader } from '../../core/handles/reader.js'
import { sharedSelector } from '../../core/handles/selection.js'
import type { View } from '../../core/handles/view.js'
import type { QueryClient } from '../../core/index.js'
import { connect } from './connect.js'
import type { Kind } from './connection.js'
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

export function useQuery(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
  kind = queryKind,
  names = QUERY_MEMBERS,
): never {
  const link = connect(solid, kind, options, client)
  let methods: Record<string, unknown> | undefined
  const get = (name: string): unknown => {
    if (name === 'data') return link.data()
    methods ??= {
      refetch: (settings?: object) => link.source().refetch(settings),
      fetchNextPage: (settings?: object) => link.source().paging!.fetchNextPage(settings),
      fetchPreviousPage: (settings?: object) => link.source().paging!.fetchPreviousPage(settings),
      select: (select: (data: unknown) => unknown) => link.select(sharedSelector(select)),
    }
    return methods[name] ?? link.read(name, readField)
  }
  return resultOf({ names, get })
}

export function useInfiniteQuery(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  const names = [...QUERY_MEMBERS, ...PAGE_FIELDS, 'fetchNextPage', 'fetchPreviousPage']
  return useQuery(solid, options, client, { ...queryKind, open: infiniteReader }, names)
}
