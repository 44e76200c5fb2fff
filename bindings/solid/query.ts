import { PAGE_FIELDS, QUERY_FIELDS } from '../../core/handles/fields.js'
import { infiniteReader } from '../../core/handles/paging.js'
import { Reader } from '../../core/handles/reader.js'
import { sharedSelector } from '../../core/handles/selection.js'
import type { View } from '../../core/handles/view.js'
import type { QueryClient } from '../../core/index.js'
import { Boundaries, type Rules } from './boundaries.js'
import { Link } from './link.js'
import { resultOf } from './result.js'
import { Detour, type Accessor, type Runtime } from './runtime.js'

export const QUERY_MEMBERS = /* @__PURE__ */ ['refetch', 'select'].concat(QUERY_FIELDS)
const PAGED_MEMBERS = /* @__PURE__ */ QUERY_MEMBERS.concat(
  'fetchNextPage',
  'fetchPreviousPage',
  PAGE_FIELDS,
)

export const queryRules: Rules<View> = {
  isAwaited: (view) => view.options.suspense !== false && view.isAwaited(),
  retry: (view) => void view.reader.refetch(),
}

const readField = (view: View, name: string): unknown => view.read(name)
const readData = (view: View): unknown => view.read('data')

export function useQuery(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
  open = (opened: QueryClient): Reader => new Reader(opened),
  names = QUERY_MEMBERS,
): never {
  const link = new Link<View, Reader>(solid, open, options, client)
  const boundaries = new Boundaries(link, queryRules)
  const outcome = (): unknown => boundaries.outcome('data', readData)()
  const data = (): unknown =>
    link.isTracked() ? boundaries.open(outcome) : link.read('data', readData)
  const methods: Record<string, unknown> = {
    refetch: (settings?: object) => link.source.refetch(settings),
    fetchNextPage: (settings?: object) => link.source.paging!.fetchNextPage(settings),
    fetchPreviousPage: (settings?: object) => link.source.paging!.fetchPreviousPage(settings),
    select(select: (data: unknown) => unknown): Accessor<unknown> {
      const shared = sharedSelector(select)
      const selected = solid.memo(() => {
        const value = outcome()
        return value instanceof Detour ? value : shared(value)
      })
      return () => (link.isTracked() ? boundaries.open(selected) : shared(data()))
    },
  }
  return resultOf({
    names,
    get: (name) => (name === 'data' ? data() : (methods[name] ?? link.read(name, readField))),
  })
}

export function useInfiniteQuery(
  solid: Runtime,
  options: Accessor<object>,
  client?: Accessor<QueryClient>,
): never {
  return useQuery(solid, options, client, infiniteReader, PAGED_MEMBERS)
}
