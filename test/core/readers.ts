import {
  createInfiniteQuery,
  createMutation,
  createQueries,
  createQuery,
  QueriesObserver,
  QueryObserver,
  type MutationObserverOptions,
} from 'sigquery'
import {
  atEnd,
  client,
  fieldsOf,
  pass,
  queryKey,
  remote,
  started,
  watch,
  type Options,
} from './harness.js'

interface Reading {
  result(): Record<string, any>
  stop(): void
}

function fromSignals(read: () => object): Reading {
  const { seen, stop } = watch(read)
  return { result: () => seen.at(-1)!, stop }
}

/** Each way of watching a query. `result` is what the watcher was last told. */
export const readers: [name: string, read: (options: Options) => Reading][] = [
  [
    'a handle',
    (options) => {
      const query = createQuery(client, { queryKey, ...options })
      return fromSignals(() => fieldsOf(query))
    },
  ],
  [
    'a handle with an options function',
    (options) => {
      const query = createQuery(client, () => ({ queryKey, ...options }))
      return fromSignals(() => fieldsOf(query))
    },
  ],
  [
    'a list',
    (options) => {
      const list = createQueries(client, { queries: [{ queryKey, ...options } as never] })
      return fromSignals(() => list.value[0]!)
    },
  ],
  [
    'an observer',
    (options) => {
      const observer = new QueryObserver(client, { queryKey, ...options })
      let told = observer.getCurrentResult()
      return { stop: atEnd(observer.subscribe((result) => (told = result))), result: () => told }
    },
  ],
  [
    'an observer of a list',
    (options) => {
      const observer = new QueriesObserver(client, [{ queryKey, ...options }])
      let told = observer.getCurrentResult()
      return { stop: atEnd(observer.subscribe((all) => (told = all))), result: () => told[0]! }
    },
  ],
]

/** Paging options for pages that are numbered from 0, without end. */
export const numbered = {
  initialPageParam: 0,
  getNextPageParam: (_page: unknown, _pages: unknown[], param: number) => param + 1,
  getPreviousPageParam: (_page: unknown, _pages: unknown[], param: number) => param - 1,
}

/** A started infinite query that holds `pages`, with the `api` that answers its requests. */
export async function feedOf(pages: unknown[], options: object = {}) {
  const api = remote({ takesSignal: true })
  const all = { queryKey, queryFn: api, retry: false, ...numbered, ...options }
  const feed = await started(createInfiniteQuery<any, Error, any, string[], number>(client, all))
  for (const [index, page] of pages.entries()) {
    if (index > 0) void feed.fetchNextPage()
    await api.answer(page)
  }
  api.mockClear()
  return {
    feed,
    api,
    pages: () => feed.data.value?.pages as unknown[],
    asked: () => api.mock.calls.map(([context]) => context.pageParam),
  }
}

/** Starts a mutation that shows `update` at once. Returns what answers it. */
export async function edit(update: unknown, options?: MutationObserverOptions<any>) {
  const mutationFn = remote()
  createMutation(client, {
    mutationFn,
    optimistic: (_, layer) => layer.setQueryData(queryKey, update),
    ...options,
  }).mutate()
  await pass()
  return mutationFn
}

/** An updater that adds `item` to a list. */
export function append(item: unknown) {
  return (list?: unknown[]) => list && [...list, item]
}

/** An updater of an infinite query that changes each page. */
export function eachPage(change: (page: any) => unknown) {
  return (data: any) => data && { ...data, pages: data.pages.map(change) }
}

/** A stream that the test feeds. */
export interface Channel<TStream> {
  stream: TStream
  isOpen(): boolean
  send(value: unknown): Promise<void>
  fail(): Promise<void>
  end(): Promise<void>
}

/** An async iterable that the test feeds, a value whenever one is awaited. */
export function channel(): Channel<AsyncIterable<unknown>> {
  const steps = remote()
  let isOpen = true
  const iterator: AsyncIterator<unknown> = {
    next: steps,
    return: async () => ((isOpen = false), { done: true, value: undefined }),
  }
  return {
    stream: { [Symbol.asyncIterator]: () => iterator },
    isOpen: () => isOpen,
    send: (value) => steps.answer({ value }),
    fail: () => steps.fail(),
    end: () => steps.answer({ done: true }),
  }
}
