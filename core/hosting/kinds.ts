// What a hook can stand on: a query, pages, a list of queries or a mutation.
import type { QueryClient } from '../client/query-client.js'
import { MUTATION_FIELDS, PAGE_FIELDS, QUERY_FIELDS } from '../handles/fields.js'
import { ListReader, type ListView } from '../handles/list-reader.js'
import { MutationReader, type MutationView } from '../handles/mutation-reader.js'
import { infiniteReader } from '../handles/paging.js'
import { Reader } from '../handles/reader.js'
import type { View } from '../handles/view.js'

/** What a hook sees under one set of options. Making and reading one starts nothing. */
export type AnyView = View | ListView | MutationView

/** One kind of hook: its reader, and the members of its result. */
export interface Kind<TView extends AnyView> {
  open(client: QueryClient): TView['reader']
  /** The names that `view.read` takes. */
  fields: readonly string[]
  /** The methods of the result. They ask for the reader at each call, as the client may change. */
  methods(reader: () => TView['reader']): object
}

export const QUERY: Kind<View> = {
  open: (client) => new Reader(client),
  fields: QUERY_FIELDS,
  methods: (reader) => ({ refetch: (options?: object) => reader().refetch(options) }),
}

export const INFINITE_QUERY: Kind<View> = {
  open: infiniteReader,
  fields: /* @__PURE__ */ [QUERY_FIELDS, PAGE_FIELDS].flat(),
  methods: (reader) => ({
    ...QUERY.methods(reader),
    fetchNextPage: (options?: object) => reader().paging!.fetchNextPage(options),
    fetchPreviousPage: (options?: object) => reader().paging!.fetchPreviousPage(options),
  }),
}

export const MUTATION: Kind<MutationView> = {
  open: (client) => new MutationReader(client),
  fields: MUTATION_FIELDS,
  methods: (reader) => ({
    mutate: (variables: unknown, callbacks?: object) => reader().mutate(variables, callbacks),
    mutateAsync: (variables: unknown, callbacks?: object) =>
      reader().mutateAsync(variables, callbacks),
    reset: () => reader().reset(),
  }),
}

/** A list has one value, and no members. */
export const LIST: Kind<ListView> = {
  open: (client) => new ListReader(client),
  fields: [],
  methods: () => ({}),
}

/** The queries that a view reads. A mutation has none. */
export function queriesOf(view: AnyView): readonly View[] {
  return 'views' in view ? view.views : 'query' in view ? [view] : []
}
