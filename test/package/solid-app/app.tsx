import { createSignal, For } from 'solid-js'
import {
  entity,
  Errored,
  Loading,
  queryOptions,
  QueryClientProvider,
  transition,
  useEntity,
  useInfiniteQuery,
  useIsFetching,
  useQueries,
  useQuery,
  QueryClient,
} from '#flavour'

/** Gets the text of an item: from the test itself on the server, and over HTTP in the browser. */
export type Ask = (id: string) => Promise<string>

type Props = { ask: Ask }

const itemOptions = (ask: Ask, id: string) =>
  queryOptions({
    queryKey: ['item', id],
    queryFn: async () => ({ text: await ask(id), at: new Date(0) }),
    retry: false,
  })

/** A query above its boundary, with its status in the shell. */
function Headline(props: Props) {
  const [id, setId] = createSignal('first')
  const item = useQuery(() => itemOptions(props.ask, id()))
  const fetching = useIsFetching()
  return (
    <header>
      <p id="status" class={item.status}>
        {item.isPending ? <i>pending</i> : <b>ready</b>}
      </p>
      <p id="fetching">{fetching()}</p>
      <button onClick={() => transition(() => setId(id() === 'first' ? 'second' : 'first'))}>
        Turn
      </button>
      <Loading fallback={<p>loading</p>}>
        <h1>
          {item.data?.text} of {item.data?.at.getUTCFullYear()}
        </h1>
      </Loading>
    </header>
  )
}

/** Queries inside their boundary: one that another reads too, one that depends on it, and a list. */
function Details(props: Props) {
  const first = useQuery(() => itemOptions(props.ask, 'first'))
  const dependent = useQuery(() => ({
    ...itemOptions(props.ask, `after ${first.data?.text}`),
    enabled: !!first.data,
  }))
  const items = useQueries(() => ({ queries: ['x', 'y'].map((id) => itemOptions(props.ask, id)) }))
  return (
    <ul>
      <li>{dependent.data?.text}</li>
      <For each={items}>{(item) => <li>{item.data?.text}</li>}</For>
    </ul>
  )
}

/** Queries that the server leaves alone. */
function Extras(props: Props) {
  const disabled = useQuery(() => ({ ...itemOptions(props.ask, 'disabled'), enabled: false }))
  const late = useQuery(() => ({ ...itemOptions(props.ask, 'late'), suspense: false }))
  return (
    <footer>
      {disabled.data?.text ?? 'off'}, {late.data?.text ?? 'not yet'}
    </footer>
  )
}

function Failing(props: Props & { id: string; throwOnError: boolean }) {
  const item = useQuery(() => ({
    ...itemOptions(props.ask, props.id),
    throwOnError: props.throwOnError,
  }))
  return <p id={props.id}>{item.data?.text ?? item.status}</p>
}

function Feed(props: Props) {
  const feed = useInfiniteQuery(() => ({
    queryKey: ['feed'],
    queryFn: ({ pageParam }) => props.ask(`page ${pageParam}`),
    initialPageParam: 1,
    getNextPageParam: (_page, pages) => pages.length + 1,
  }))
  return (
    <ul>
      <For each={feed.data?.pages}>{(page) => <li>{page}</li>}</For>
      <button onClick={() => feed.fetchNextPage()}>More</button>
    </ul>
  )
}

const Row = entity<{ id: number; text: string }>('row')

function RowText(props: { id: number }) {
  const row = useEntity(Row, () => props.id)
  return <li>{row() ? <b>{row()!.text}</b> : <i>unknown</i>}</li>
}

/** One row, read in the shell, ahead of its query's data in a boundary, and from that data. */
function Rows(props: Props) {
  const rows = useQuery(() => ({
    queryKey: ['rows'],
    queryFn: async () => [{ id: 1, text: await props.ask('row') }],
    entities: [Row],
  }))
  return (
    <main>
      <ul>
        <RowText id={1} />
        <Loading fallback={<p>loading</p>}>
          <RowText id={1} />
          <For each={rows.data}>{(row) => <RowText id={row.id} />}</For>
        </Loading>
      </ul>
    </main>
  )
}

const pages = {
  '/rows': Rows,
  '/': (props: Props) => (
    <main>
      <Headline ask={props.ask} />
      <Loading fallback={<p>loading</p>}>
        <Details ask={props.ask} />
      </Loading>
      <Loading fallback={<p>loading</p>}>
        <Extras ask={props.ask} />
      </Loading>
    </main>
  ),
  '/feed': (props: Props) => (
    <main>
      <Loading fallback={<p>loading</p>}>
        <Feed ask={props.ask} />
      </Loading>
    </main>
  ),
  '/failures': (props: Props) => (
    <main>
      <Loading fallback={<p>loading</p>}>
        <Failing ask={props.ask} id="inline" throwOnError={false} />
      </Loading>
      <Errored>
        <Loading fallback={<p>loading</p>}>
          <Failing ask={props.ask} id="thrown" throwOnError />
        </Loading>
      </Errored>
    </main>
  ),
}

const asJson = {
  dehydrate: { serializeData: (data: unknown) => JSON.stringify(data) },
  hydrate: { deserializeData: (text: unknown) => JSON.parse(text as string) },
}

export function App(props: Props & { path: string }) {
  const client = new QueryClient({ defaultOptions: props.path === '/feed' ? asJson : {} })
  const Page = pages[props.path as keyof typeof pages]
  return (
    <QueryClientProvider client={client}>
      <Page ask={props.ask} />
    </QueryClientProvider>
  )
}
