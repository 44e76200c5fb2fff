// The names that mean something else in sigquery/solid1.
import * as q from '@tanstack/solid-query'
import { is, job, loadJob, loadPage, saveJob, type Job, type Page } from './app.js'

const shared = q.queryOptions({ queryKey: ['job'], queryFn: () => loadJob() })

is<Job | undefined>()(q.createQuery(() => shared).data)
is<number | undefined>()(q.createMutation(() => ({ mutationFn: saveJob })).data)
is<Job | undefined>()(q.createQueries(() => ({ queries: [shared] }))[0].data)

export const selected: q.QueryOptions<Job, Error, number> = {
  queryKey: ['job'],
  initialData: job,
  select: (found) => found.id,
}
is<number | undefined>()(q.useQuery(() => selected).data)

const plain: q.UndefinedInitialDataOptions<Job> = () => ({ queryKey: ['job'] })
const seeded: q.DefinedInitialDataOptions<Job> = () => ({ queryKey: ['job'], initialData: job })
is<Job | undefined>()(q.useQuery(plain).data)
is<Job>()(q.useQuery(seeded).data)

const paging = {
  queryKey: ['jobs'],
  queryFn: () => loadPage(0),
  initialPageParam: 0,
  getNextPageParam: () => 1,
}
const feed: q.UndefinedInitialDataInfiniteOptions<Page> = () => paging
const seededFeed: q.DefinedInitialDataInfiniteOptions<Page> = () => ({
  ...paging,
  initialData: { pages: [], pageParams: [] },
})
is<Page[] | undefined>()(q.useInfiniteQuery(feed).data?.pages)
is<Page[]>()(q.useInfiniteQuery(seededFeed).data.pages)
