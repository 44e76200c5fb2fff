// Queries, lists and mutations as the values and methods of a host. A binding gives them their shape.
import type { QueryClient } from '../client/query-client.js'
import { MUTATION_FIELDS, PAGE_FIELDS, QUERY_FIELDS } from '../handles/fields.js'
import type { MutationAction } from '../types/index.js'
import { Bridge, type Derived } from './host.js'
import { HostedSource, type Call } from './hosted-source.js'
import { ListReader, type ListView } from '../handles/list-reader.js'
import { MutationReader, type MutationView } from '../handles/mutation-reader.js'
import { infiniteReader } from '../handles/paging.js'
import { Reader } from '../handles/reader.js'
import { Snapshots } from './snapshots.js'
import type { View } from '../handles/view.js'

/** A result, in two halves. */
export interface Hosted {
  fields: Record<string, Derived>
  methods: object
}

/** A query's result, and what it stands on. */
export interface HostedQuery extends Hosted {
  query: HostedSource<View, Reader>
}

export function hostQuery(
  call: Call,
  open = (client: QueryClient) => new Reader(client),
): HostedQuery {
  const query = new HostedSource(call, open, (view: View) => [view])
  const refetch = (options?: object): unknown => query.peek().source.refetch(options)
  return { query, fields: query.fields(QUERY_FIELDS), methods: { refetch } }
}

export function hostInfiniteQuery(call: Call): HostedQuery {
  const { query, fields, methods } = hostQuery(call, infiniteReader)
  const paging = () => query.peek().source.paging!
  return {
    query,
    fields: { ...fields, ...query.fields(PAGE_FIELDS) },
    methods: {
      ...methods,
      fetchNextPage: (options?: object) => paging().fetchNextPage(options),
      fetchPreviousPage: (options?: object) => paging().fetchPreviousPage(options),
    },
  }
}

/** The results of a list, or what its `combine` makes of them. */
export function hostList(call: Call): Derived {
  const open = (client: QueryClient): ListReader => new ListReader(client)
  const list = new HostedSource(call, open, (view: ListView) => view.views)
  const snapshots = new Snapshots()
  const shown = call.host.derive(() => snapshots.ofList(list.view()))
  return list.bridge.derive(
    () => shown.value,
    (results) => results.value,
  )
}

/** Brings a framework's values up to date before the callbacks of a call, which may read them. */
export class EagerMutationReader extends MutationReader {
  wake: (() => void) | undefined

  override onMutationUpdate(action: MutationAction): void {
    this.wake?.()
    super.onMutationUpdate(action)
  }
}

export function hostMutation(call: Call): Hosted {
  const open = (client: QueryClient): MutationReader =>
    Object.assign(new EagerMutationReader(client), { wake: () => mutation.bridge.wake() })
  const mutation: HostedSource<MutationView, MutationReader> = new HostedSource(
    call,
    open,
    () => [],
  )
  const reader = (): MutationReader => mutation.peek().source
  return {
    fields: mutation.fields(MUTATION_FIELDS),
    methods: {
      mutate: (variables: unknown, callbacks?: object) => reader().mutate(variables, callbacks),
      mutateAsync: (variables: unknown, callbacks?: object) =>
        reader().mutateAsync(variables, callbacks),
      reset: () => reader().reset(),
    },
  }
}

/** What `read` tells about a whole client. */
export function hostActivity<T>(
  { host, client, options }: Call,
  read: (client: QueryClient, options: object) => T,
): Derived<T> {
  const input = host.derive(() => [client(), options()] as const)
  // A missing client throws at the call.
  host.untrack(client)
  return new Bridge(host).derive(
    () => input.value,
    (given) => read(...given),
  )
}
