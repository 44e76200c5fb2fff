// The names that mean something else in sigquery/vue.
import * as q from '@tanstack/vue-query'
import { computed, ref } from 'vue'
import { is, job, loadJob, loadPage, saveJob, type Job, type Page } from './app.js'

const queryKey = computed(() => ['job'])

const whole: q.UseQueryOptions<Job> = computed(() => ({ queryKey, queryFn: () => loadJob() }))
is<Job | undefined>()(q.useQuery(whole).data.value)

const selected: q.QueryOptions<Job, Error, number> = {
  queryKey,
  initialData: job,
  select: (found) => found.id,
}
is<number | undefined>()(q.useQuery(selected).data.value)

const save: q.MutationOptions<number, Error, Job> = { mutationFn: saveJob, shallow: true }
q.useMutation(save).mutate(job)

const paging = {
  queryKey,
  queryFn: () => loadPage(0),
  initialPageParam: 0,
  getNextPageParam: () => 1,
  enabled: ref(true),
}
const feed: q.UndefinedInitialDataInfiniteOptions<Page> = paging
const seededFeed: q.DefinedInitialDataInfiniteOptions<Page> = {
  ...paging,
  initialData: { pages: [], pageParams: [] },
}
is<Page[] | undefined>()(q.useInfiniteQuery(feed).data.value?.pages)
is<Page[]>()(q.useInfiniteQuery(seededFeed).data.value.pages)

const client = q.useQueryClient()
new q.QueryClient().isRestoring?.value satisfies boolean | undefined
new q.QueryCache().find({ queryKey })
export const useWith = (given: q.QueryClient = client) => q.useQuery(whole, given)
