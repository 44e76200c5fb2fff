import * as q from '@tanstack/svelte-query'
import { is, loadJob, loadPage, type Job, type Page } from './app.js'

const shared = q.queryOptions({ queryKey: ['job'], queryFn: () => loadJob() })

q.createQueries(() => ({ queries: [shared, shared] })) satisfies q.CreateQueryResult<Job>[]
;(await q.createQuery(() => shared).refetch()) satisfies q.CreateQueryResult<Job>
is<Job | undefined>()(
  q.createQueries(() => ({ queries: [shared], combine: ([first]) => ({ job: first.data }) })).job,
)
const query = q.createQuery(
  () => shared,
  () => new q.QueryClient(),
)
if (query.isSuccess) is<Job>()(query.data)
is<number>()(q.useIsFetching().current)
export const useUntyped = (options: q.UndefinedInitialDataInfiniteOptions) =>
  q.createInfiniteQuery(() => options)
q.createInfiniteQuery(() => ({
  queryKey: ['jobs'],
  queryFn: () => loadPage(0),
  initialPageParam: 0,
  getNextPageParam: (page: Page) => page.next,
}))
export const stated: q.MutationStateOptions<
  number,
  q.MutationTypeFromResult<q.MutationState<number>>
> = { select: (mutation) => mutation.state.data ?? 0 }
q.useHydrate(JSON.parse('{}') as unknown)
