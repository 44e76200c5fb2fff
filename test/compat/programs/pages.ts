import {
  dataOf,
  infiniteQueryOptions,
  keepPreviousData,
  QueryClient,
  skipToken,
  useInfiniteQuery,
  type InfiniteData,
  type InfiniteOptions,
  type InfiniteResult,
  type QueryFunctionContext,
  type QueryKey,
} from 'adapter'
import { get, id, is, loadPage, type Job, type Page, type Refusal } from './app.js'

const client = new QueryClient()
const paging = {
  queryKey: ['jobs'],
  initialPageParam: 0,
  getNextPageParam: (page: Page) => page.next,
}
const feed = infiniteQueryOptions({ ...paging, queryFn: ({ pageParam }) => loadPage(pageParam) })

// Named types.
useInfiniteQuery<Page>(() => ({ ...paging, queryFn: () => get('/jobs') }))
useInfiniteQuery<Page, Refusal>(() => ({
  ...paging,
  queryFn: async () => ({ jobs: [{ id: 1, state: 'done' }], next: null }),
}))
useInfiniteQuery<Page, Refusal, InfiniteData<Page>, QueryKey, number>(() => ({
  ...paging,
  queryFn: ({ pageParam }) => loadPage(pageParam),
}))
is<Job[] | undefined>()(
  dataOf(
    useInfiniteQuery<Page, Error, Job[], string[], number>(() => ({
      ...paging,
      queryFn: () => get('/jobs'),
      select: ({ pages }) => pages.flatMap((page) => page.jobs),
    })),
  ),
)
infiniteQueryOptions<Page>({ ...paging, queryFn: () => get('/jobs') })

// What is inferred.
is<Page[] | undefined>()(dataOf(useInfiniteQuery(() => feed))?.pages)
is<number | undefined>()(
  dataOf(useInfiniteQuery(() => ({ ...feed, select: ({ pages }) => pages.length }))),
)
is<Page[] | undefined>()(
  dataOf(useInfiniteQuery(() => ({ ...feed, placeholderData: keepPreviousData })))?.pages,
)
is<Page[]>()(
  dataOf(useInfiniteQuery(() => ({ ...feed, initialData: { pages: [], pageParams: [] } }))).pages,
)
is<Page[] | undefined>()(
  dataOf(useInfiniteQuery(() => ({ ...paging, queryFn: id ? () => loadPage(0) : skipToken })))
    ?.pages,
)
useInfiniteQuery(() => ({
  queryKey: ['jobs'],
  queryFn: ({ pageParam }) => loadPage(pageParam ?? 0),
  initialPageParam: undefined as number | undefined,
  getNextPageParam: (page) => page.next,
}))
useInfiniteQuery(() => ({
  ...paging,
  queryFn: ({ pageParam }: QueryFunctionContext<string[], number>) => loadPage(pageParam),
}))
useInfiniteQuery(() => feed) satisfies InfiniteResult<InfiniteData<Page>>

// The client.
declare const pages: InfiniteData<Page, number>
client.setQueryData(feed.queryKey, pages)
client.setQueryData(feed.queryKey, (old) => old && { ...old, pages: old.pages.slice(1) })
client.setQueryData<InfiniteData<Page>>(['jobs'], (old) => old && { ...old, pages: [] })
is<Page[] | undefined>()(client.getQueryData(feed.queryKey)?.pages)
is<Page[]>()((await client.fetchInfiniteQuery(feed)).pages)
is<Page[]>()((await client.ensureInfiniteQueryData(feed)).pages)
await client.prefetchInfiniteQuery({ ...feed, pages: 2 })
await client.prefetchInfiniteQuery({
  queryKey: ['jobs'],
  queryFn: ({ pageParam }) => loadPage(pageParam),
  initialPageParam: 0,
})
await client.fetchInfiniteQuery({
  queryKey: ['jobs'],
  queryFn: () => loadPage(0),
  initialPageParam: 0,
})
await client.infiniteQuery({ queryKey: ['jobs'], queryFn: () => loadPage(0), initialPageParam: 0 })
client.setQueryData(feed.queryKey, (old: InfiniteData<Page> | undefined) => old)
// @ts-expect-error These are other pages.
client.setQueryData(feed.queryKey, { pages: [1], pageParams: [0] })

// A generated client leaves the paging to its user, and relies on the type of a call that fails.
const unpaged = infiniteQueryOptions<Page, Error, InfiniteData<Page>, QueryKey, number>(
  // @ts-expect-error It needs a first parameter.
  { queryKey: ['jobs'], queryFn: () => loadPage(0) },
)
const generated = unpaged as Omit<typeof unpaged, 'initialData'>
is<Page[] | undefined>()(
  dataOf(
    useInfiniteQuery(() => ({
      ...generated,
      initialPageParam: 0,
      getNextPageParam: (page) => page.next,
    })),
  )?.pages,
)

// Wrappers.
export function useFeed<T = InfiniteData<Page>>(
  select?: (data: InfiniteData<Page>) => T,
): InfiniteResult<T> {
  return useInfiniteQuery(() => ({ ...paging, queryFn: () => loadPage(0), select }))
}
export function useAny<T, TError, TData, TKey extends QueryKey, TParam>(
  options: InfiniteOptions<T, TError, TData, TKey, TParam>,
): InfiniteResult<TData, TError> {
  return useInfiniteQuery(() => options)
}
export function useAnyNamed<T, TData>(
  options: InfiniteOptions<T, Error, TData, QueryKey, number>,
): InfiniteResult<TData> {
  return useInfiniteQuery<T, Error, TData, QueryKey, number>(() => options)
}
export function usePaged<T>(path: string): InfiniteResult<InfiniteData<T[]>> {
  return useInfiniteQuery(() => ({
    queryKey: [path],
    queryFn: () => get<T[]>(path),
    initialPageParam: 0,
    getNextPageParam: (page) => page.length,
  }))
}
export function feedOptions<T>(select: (data: InfiniteData<Page>) => T) {
  return infiniteQueryOptions({ ...paging, queryFn: () => loadPage(0), select })
}
export function useFeedOptions<T>(select: (data: InfiniteData<Page>) => T): InfiniteResult<T> {
  return useInfiniteQuery(() => feedOptions(select))
}
export const named: ReturnType<typeof useInfiniteQuery<Page>> = useFeed()

// @ts-expect-error It needs a first parameter.
useInfiniteQuery(() => ({
  queryKey: ['jobs'],
  queryFn: () => loadPage(0),
  getNextPageParam: () => 1,
}))
