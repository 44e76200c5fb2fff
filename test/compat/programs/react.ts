import * as q from '@tanstack/react-query'
import { get, id, is, job, loadJob, loadPage, saveJob, type Job, type Page } from './app.js'

const queryKey = ['job']
const queryFn = () => loadJob()
const shared = q.queryOptions({ queryKey, queryFn })
const paging = { queryKey, initialPageParam: 0, getNextPageParam: (page: Page) => page.next }
const feed = q.infiniteQueryOptions({ ...paging, queryFn: ({ pageParam }) => loadPage(pageParam) })

// The function in shared options can be called.
declare const context: q.QueryFunctionContext<string[]>
is<Job>()(await shared.queryFn!(context))
shared.queryFn satisfies q.QueryFunction<Job, string[]> | undefined
feed.queryFn satisfies q.QueryFunction<Page, string[], number> | undefined
q.queryOptions({ queryKey, queryFn, initialData: job }).queryFn satisfies
  q.QueryFunction<Job, string[]> | undefined
q.queryOptions({ queryKey, queryFn: id ? queryFn : q.skipToken }).queryFn satisfies
  q.QueryFunction<Job, string[]> | q.SkipToken | undefined
is<Job>()({} as Awaited<ReturnType<NonNullable<typeof shared.queryFn>>>)

// The option that only React has.
q.queryOptions({ queryKey, queryFn, subscribed: false }).subscribed
q.infiniteQueryOptions({ ...feed, subscribed: false })
q.useSuspenseQuery({ queryKey, queryFn, subscribed: false })
q.useQueries({ queries: [shared], subscribed: false })
;({ queryKey, subscribed: false }) satisfies q.UndefinedInitialDataOptions
;({ queryKey, initialData: 1, subscribed: false }) satisfies q.DefinedInitialDataOptions<number>

// Shared options fit the names for options.
shared satisfies q.UseQueryOptions<Job, Error, Job, string[]>
shared satisfies q.UseSuspenseQueryOptions<Job, Error, Job, string[]>
shared satisfies q.AnyUseQueryOptions
shared satisfies q.UnusedSkipTokenOptions<Job, Error, Job, string[]>
feed satisfies q.AnyUseInfiniteQueryOptions
export const typed: q.UseQueryOptions<Job> = q.queryOptions<Job>({ queryKey, queryFn })
export const useOf = (options: ReturnType<typeof q.queryOptions<Job>>) => q.useQuery(options)
export const useFirst = (options: Parameters<typeof q.useQuery<Job>>[0]) => q.useQuery(options)

// Every result is a UseQueryResult.
q.useQueries({ queries: [shared, shared] }) satisfies q.UseQueryResult<Job>[]
q.useQueries({ queries: [shared], combine: (all: q.UseQueryResult<Job>[]) => all.length })
q.useSuspenseQueries({ queries: [shared] }) satisfies q.UseSuspenseQueryResult<Job>[]
;(await q.useQuery(shared).refetch()) satisfies q.UseQueryResult<Job>
;(await q.useInfiniteQuery(feed).fetchNextPage()) satisfies q.UseInfiniteQueryResult<
  q.InfiniteData<Page>
>
;({}) as q.QueryObserverSuccessResult<Job> satisfies q.DefinedUseQueryResult<Job>
q.useQuery(shared) satisfies q.QueryObserverResult<Job>
q.useInfiniteQuery(feed) satisfies q.UseQueryResult<q.InfiniteData<Page>>
;({ data: job, isLoading: false }) as q.UseQueryResult<Job>
export const extended: q.UseQueryResult<Job> & { selected: number } = {
  ...q.useQuery(shared),
  selected: 1,
}
export const rested = ({ data, ...rest }: q.UseQueryResult<Job>) => [data, rest.isPending]
export const picked: Pick<q.UseQueryResult<Job>, 'data' | 'isError'> = { data: job, isError: false }
export type DataOf<T> = T extends q.UseQueryResult<infer TData> ? TData : never
is<Job>()({} as DataOf<q.UseQueryResult<Job>>)
export function unwrap<T>(result: q.UseQueryResult<T>): T {
  if (result.isPending || result.isError) throw result.error
  return result.data
}
is<Job>()(unwrap(q.useQuery(shared)))
is<Job>()(unwrap(q.useQueries({ queries: [shared] })[0]))
{
  const { data, status } = q.useQuery(shared)
  if (status === 'success') is<Job>()(data)
  const { error, isError, variables, isPending } = q.useMutation({ mutationFn: saveJob })
  if (isError) is<Error>()(error)
  if (isPending) is<Job>()(variables)
}

// Suspense.
is<Job>()(q.useSuspenseQuery<Job>({ queryKey, queryFn: () => get('/job') }).data)
is<Job>()(q.useSuspenseQuery(q.queryOptions({ queryKey, queryFn, initialData: job })).data)
is<number>()(q.useSuspenseQuery({ ...shared, select: (found) => found.id }).data)
is<q.InfiniteData<Page, number>>()(q.useSuspenseInfiniteQuery(feed).data)
q.useSuspenseInfiniteQuery<Page>({ ...paging, queryFn: () => get('/jobs') })
is<Job>()(
  q.useSuspenseQueries<[[Job]]>({ queries: [{ queryKey, queryFn: () => get('/job') }] })[0].data,
)
is<number>()(
  q.useSuspenseQueries({ queries: [{ ...shared, select: (found: Job) => found.id }] })[0].data,
)
is<Job[]>()(
  q.useSuspenseQueries({
    queries: [1, 2].map(() => shared),
    combine: (all) => all.map(({ data }) => data),
  }),
)
export function useSuspended<T, TData>(options: q.UseSuspenseQueryOptions<T, Error, TData>): TData {
  return q.useSuspenseQuery(options).data
}
export function useSuspendedPages<T, TData>(
  options: q.UseSuspenseInfiniteQueryOptions<T, Error, TData>,
): TData {
  return q.useSuspenseInfiniteQuery(options).data
}
// @ts-expect-error A query that suspends can't be skipped.
q.useSuspenseQueries({ queries: [{ queryKey, queryFn: id ? queryFn : q.skipToken }] })

// Prefetching.
q.usePrefetchQuery(shared)
q.usePrefetchQuery<Job>({ queryKey, queryFn: () => get('/job') })
q.usePrefetchInfiniteQuery(feed)

// Lists by their names.
export function useList<T extends any[]>(
  queries: readonly [...q.QueriesOptions<T>],
): q.QueriesResults<T> {
  return q.useQueries<T>({ queries })
}
is<Job | undefined>()(({} as q.QueriesResults<[q.UseQueryOptions<Job>]>)[0].data)
is<{ total: number }>()(
  q.useQueries({
    queries: [shared, shared],
    combine: ([a, b]) => ({ total: (a.data?.id ?? 0) + (b.data?.id ?? 0) }),
  }),
)

// Options of mutations.
export const callShared = (context: q.MutationFunctionContext): Promise<number> =>
  q.mutationOptions({ mutationFn: saveJob }).mutationFn!(job, context)
// @ts-expect-error It would count every mutation.
q.useIsMutating(q.mutationOptions({ mutationFn: saveJob }))
