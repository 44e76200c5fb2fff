import * as q from '@tanstack/solid-query'
import { is, loadJob, loadPage, saveJob, type Job, type Page } from './app.js'

const queryKey = ['job']
const queryFn = () => loadJob()
const shared = q.queryOptions({ queryKey, queryFn })
const paging = {
  queryKey,
  queryFn: () => loadPage(0),
  initialPageParam: 0,
  getNextPageParam: (page: Page) => page.next,
}

// The options that only Solid has.
q.queryOptions({ queryKey, queryFn, deferStream: true, reconcile: 'id' })
q.queryOptions({ queryKey, queryFn, reconcile: (_old, next) => next })
q.infiniteQueryOptions({ ...paging, deferStream: true, reconcile: false })
q.useQueries(() => ({ queries: [{ queryKey, queryFn, deferStream: true, reconcile: 'id' }] }))
new q.QueryClient({ defaultOptions: { queries: { reconcile: 'id' } } })

// Names for options.
;({ queryKey, staleTime: 1, enabled: true, deferStream: true }) satisfies q.QueryOptions<Job>
;({ ...paging, staleTime: 1, deferStream: true }) satisfies q.InfiniteQueryOptions<
  Page,
  Error,
  q.InfiniteData<Page>
>
;({ mutationFn: saveJob, throwOnError: true }) satisfies q.MutationOptions<number, Error, Job>
export const useGiven = (options: q.UseQueryOptions<Job>) => q.useQuery(options)
export const useSave = (options: q.MutationOptions<number, Error, Job>) =>
  q.useMutation(() => options)
export const useRest = (more: Omit<q.QueryOptions<Job>, 'queryKey' | 'queryFn'>) =>
  q.useQuery(() => ({ ...more, queryKey, queryFn }))

// Every result is a UseQueryResult.
q.useQueries(() => ({ queries: [shared, shared] })) satisfies q.UseQueryResult<Job>[]
;(await q.useQuery(() => shared).refetch()) satisfies q.UseQueryResult<Job>
const query = q.useQuery(() => shared)
if (query.isSuccess) is<Job>()(query.data)
