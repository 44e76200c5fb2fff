import * as q from '@tanstack/vue-query'
import {
  computed,
  reactive,
  ref,
  toRef,
  watch,
  type MaybeRef,
  type MaybeRefOrGetter,
  type Ref,
  type UnwrapRef,
} from 'vue'
import { get, is, job, loadJob, loadPage, saveJob, type Job, type Page } from './app.js'

const id = ref(1)
const queryKey = ['job', id]
const queryFn = () => loadJob(id.value)
const shared = q.queryOptions({ queryKey: ['job'], queryFn })
const client = q.useQueryClient()

// Refs in options.
q.useQuery<Job>({ queryKey, queryFn: () => get('/job'), enabled: computed(() => id.value > 0) })
q.useQuery({
  queryKey: computed(() => ['job', id.value]),
  queryFn,
  staleTime: ref(1),
  enabled: () => true,
})
q.useQuery({
  queryKey: ['job', { id }] as const,
  queryFn: ({ queryKey }) => loadJob(queryKey[1].id),
})
q.useQuery({
  queryKey: ['job', id] as const,
  queryFn: ({ queryKey }: q.QueryFunctionContext<readonly ['job', number]>) => loadJob(queryKey[1]),
})
q.useQuery({ queryKey, queryFn, enabled: ref<boolean>() })
q.useQuery({ queryKey, queryFn, enabled: (query) => !query.state.data })
q.useQuery({ queryKey, queryFn, enabled: toRef(() => true), meta: { id } })
q.useQuery({ queryKey, queryFn, refetchInterval: computed(() => (id.value ? 1000 : false)) })
q.useQuery({ queryKey, queryFn, staleTime: ref<number>() })
q.useQuery(computed(() => ({ queryKey, queryFn })))
q.useQuery(reactive({ queryKey, queryFn }))
is<Job | undefined>()(
  q.useQuery({ queryKey, queryFn: computed(() => (id.value ? queryFn : q.skipToken)) }).data.value,
)
is<Job | undefined>()(q.useQuery({ queryKey, queryFn, placeholderData: ref(job) }).data.value)
export const useEnabled = (enabled: MaybeRefOrGetter<boolean>, id: MaybeRef<number>) =>
  q.useQuery({ queryKey: ['job', id], queryFn, enabled })
export const useMore = (more?: Omit<q.UseQueryOptions<Job>, 'queryKey' | 'queryFn'>) =>
  q.useQuery({ ...more, queryKey, queryFn })
export const useUnwrapped = (more?: Partial<UnwrapRef<q.UseQueryOptions<Job>>>) =>
  q.useQuery({ queryKey, queryFn, ...more })
export const useGiven = (options: q.UseQueryOptions<Job>) => q.useQuery(options)
export const enabled: q.VueQueryEnabledOption<Job, Error, Job, q.QueryKey> = ref(true)
q.useMutation({
  mutationKey: ['save', id],
  mutationFn: saveJob,
  retry: ref(1),
  scope: { id: computed(() => 'a') },
})
q.useMutation(computed(() => ({ mutationFn: saveJob })))
q.useIsFetching({ queryKey, exact: ref(true) })
q.useIsMutating(() => ({ mutationKey: ['save', id] }))
q.useMutationState({
  filters: { mutationKey: computed(() => ['save']), status: ref('pending' as const) },
})

// Results.
const query = reactive(q.useQuery(shared))
if (query.isSuccess) is<Job>()(query.data)
if (query.isError) is<Error>()(query.error)
const save = reactive(q.useMutation({ mutationFn: saveJob }))
if (save.isSuccess) is<number>()(save.data)
if (save.status === 'error') is<Error>()(save.error)
const { data, status, suspense } = q.useQuery(shared)
data satisfies Ref<Job | undefined>
watch(data, (found) => is<Job | undefined>()(found))
watch([data, status], ([found, now]) => [found?.id, now === 'error'])
is<Job | undefined>()((await suspense()).data)
q.useIsFetching() satisfies Ref<number>
export type Saving = q.UseMutationReturnType<
  number,
  Error,
  Job,
  unknown,
  q.MutationResult<number, Error, Job, unknown>
>
const saving = q.useMutation({ mutationFn: saveJob })
saving satisfies Saving

// Helpers.
const lazy = q.queryOptions(() => ({
  queryKey: ['job', id.value],
  queryFn,
  select: (found) => found.id,
}))
is<number | undefined>()(q.useQuery(lazy).data.value)
is<Job | undefined>()(client.getQueryData(lazy().queryKey))
const seeded = q.queryOptions(() => ({ queryKey: ['job'], queryFn, initialData: job }))
seeded().initialData satisfies Job | (() => Job)
q.queryOptions({
  queryKey: computed(() => ['job', id.value]),
  queryFn,
  enabled: () => true,
  shallow: true,
})
shared satisfies q.UndefinedInitialQueryOptionsWithDataTag<Job, Error, Job, string[]>
q.queryOptions<Job>({
  queryKey,
  initialData: job,
}) satisfies q.DefinedInitialQueryOptionsWithDataTag<Job>
export const passOn = (options: q.QueryOptions) => q.queryOptions(options)
;({ queryKey, staleTime: 1, enabled: ref(true) }) satisfies q.QueryOptions<Job>
;({ mutationFn: saveJob, throwOnError: true, shallow: true }) satisfies q.MutationOptions<
  number,
  Error,
  Job
>
q.useMutation(
  q.mutationOptions(() => ({ mutationKey: ['save', id.value], mutationFn: saveJob })),
).mutate(job)
q.useMutation(
  q.mutationOptions(() => ({ mutationFn: saveJob, onSuccess: (count) => count.toFixed() })),
).mutate(job)
q.mutationOptions({ mutationKey: ['save', id], mutationFn: saveJob, shallow: true })
const feed = q.infiniteQueryOptions({
  queryKey,
  queryFn: ({ pageParam }) => loadPage(pageParam),
  initialPageParam: ref(0),
  getNextPageParam: (page) => page.next,
})
is<Page[] | undefined>()(q.useInfiniteQuery(feed).data.value?.pages)

// Lists.
is<Job | undefined>()(
  q.useQueries({ queries: computed(() => [1].map(() => shared)) }).value[0]!.data,
)
is<Job | undefined>()(q.useQueries({ queries: () => [shared] }).value[0]!.data)
is<Job | undefined>()(
  q.useQueries({ queries: [{ queryKey, queryFn, enabled: ref(true) }] }).value[0].data,
)
is<Job | undefined>()(
  q.useQueries({
    queries: [{ queryKey, queryFn: computed(() => (id.value ? queryFn : q.skipToken)) }],
  }).value[0].data,
)
is<Job | undefined>()(
  q.useQueries({ queries: [computed(() => ({ queryKey, queryFn }))] }).value[0].data,
)
is<boolean>()(q.useQueries({ queries: [shared], combine: (all) => all[0].isPending }).value)

// The client.
is<Job | undefined>()(client.getQueryData<Job>(computed(() => ['job', id.value])))
is<Job | undefined>()(client.getQueryState<Job>(ref(['job']))?.data)
is<Job | undefined>()(
  client.setQueryData<Job>(ref(['job']), (old) => old && { ...old, state: 'done' }),
)
is<Job | undefined>()(client.getQueriesData<Job>({ queryKey: ref(['job']) })[0]?.[1])
client.setQueriesData<Job>({ queryKey: ref(['job']) }, (old) => old && { ...old, state: 'done' })
is<Job>()(
  await client.fetchQuery({ queryKey: computed(() => ['job']), queryFn, staleTime: ref(1) }),
)
is<Job>()(await client.ensureQueryData(ref({ queryKey: ['job'], queryFn })))
is<Job>()(await client.fetchQuery(lazy))
is<Job>()(await client.query({ queryKey: computed(() => ['job']), queryFn }))
await client.prefetchQuery({ queryKey: ref(['job']), queryFn })
await client.prefetchInfiniteQuery({
  queryKey: ref(['jobs']),
  queryFn: () => loadPage(0),
  initialPageParam: 0,
})
await client.invalidateQueries(() => ({ queryKey: ['job'] }))
client.setQueryDefaults(ref(['job']), { staleTime: ref(1) })
client.setMutationDefaults(ref(['save']), { mutationFn: saveJob, retry: ref(1) })
client.setDefaultOptions(ref({ queries: { staleTime: 1 } }))
// @ts-expect-error There is nothing to fetch.
q.usePrefetchQuery({ queryKey, queryFn: q.skipToken })
q.usePrefetchQuery({ queryKey, queryFn })
q.usePrefetchQuery(() => ({ queryKey, queryFn }))
export const plugin: q.VueQueryPluginOptions = {
  queryClientConfig: { defaultOptions: { queries: { shallow: true } } },
  enableDevtoolsV6Plugin: true,
}
