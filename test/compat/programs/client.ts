import {
  dehydrate,
  hydrate,
  MutationCache,
  MutationObserver,
  QueriesObserver,
  QueryCache,
  QueryClient,
  QueryObserver,
  queryOptions,
  shouldThrowError,
  type DataTag,
  type DefaultOptions,
  type FetchQueryOptions,
  type Query,
  type QueryClientConfig,
  type QueryFilters,
  type QueryFunction,
  type QueryKey,
  type Updater,
} from 'adapter'
import { get, is, job, loadJob, saveJob, type Job, type Refusal } from './app.js'

const defaultOptions: DefaultOptions = {
  queries: { staleTime: 1, retry: (count, error) => count < error.message.length },
}
const config: QueryClientConfig = { defaultOptions }
new QueryClient(config)
const fallback: QueryFunction = ({ queryKey }) => get(queryKey.join('/'))
const client = new QueryClient({
  queryCache: new QueryCache({ onError: (error, query) => [error.message, query.meta?.quiet] }),
  mutationCache: new MutationCache({
    onSuccess: (_data, _variables, _prepared, mutation) => mutation.options.mutationKey,
  }),
  defaultOptions: {
    queries: { queryFn: fallback },
    mutations: { onError: (error) => error.message },
    dehydrate: { shouldDehydrateQuery: (query) => query.state.status === 'pending' },
  },
})
export class OwnClient extends QueryClient {
  constructor() {
    super(config)
  }
  override clear(): void {
    super.clear()
  }
}
new OwnClient() satisfies QueryClient

const shared = queryOptions({ queryKey: ['job'], queryFn: () => loadJob() })
is<Job | undefined>()(client.getQueryData(shared.queryKey))
is<Job | undefined>()(client.getQueryData<Job>(['job']))
is<Job | undefined>()(client.getQueryData(['job'] as DataTag<string[], Job>))
is<Job | undefined>()(client.getQueryState<Job>(['job'])?.data)
is<Job | undefined>()(client.getQueriesData<Job>({ queryKey: ['job'] })[0]?.[1])
export const assigned: Job | undefined = client.getQueryData(['job'])

client.setQueryData(shared.queryKey, { id: 1, state: 'done' })
client.setQueryData(shared.queryKey, (old) => old && { ...old, state: 'done' as const })
client.setQueryData<Job>(['job'], (old) => old && { ...old, state: 'done' })
client.setQueryData<Job[]>(['jobs'], (old = []) => [...old, job])
client.setQueryData(['jobs'], (old: Job[]) => [...old, job])
client.setQueryData(['jobs'], (old: Job[] | undefined) => old?.slice(1))
client.setQueriesData<Job>({ queryKey: ['job'] }, (old) => old)
client.setQueriesData({ queryKey: ['job'] }, (old: Job | undefined) => old)
// @ts-expect-error The key holds a job.
client.setQueryData(shared.queryKey, 'done')
// @ts-expect-error The type argument asks for a job.
client.setQueryData<Job>(['job'], 'done')

is<Job>()(await client.fetchQuery(shared))
is<Job>()(await client.ensureQueryData({ ...shared, revalidateIfStale: true }))
is<Job>()(await client.fetchQuery<Job>({ queryKey: ['job'], queryFn: () => get('/job') }))
is<number>()(await client.query({ ...shared, select: (found) => found.id }))
await client.prefetchQuery(shared)
await client.invalidateQueries(shared)
await client.invalidateQueries(
  { queryKey: shared.queryKey, refetchType: 'none' },
  { cancelRefetch: false },
)
await client.invalidateQueries({ predicate: (query) => query.queryKey[0] === 'job' })
await client.cancelQueries({} as QueryFilters)
client.setQueryDefaults(['job'], { queryFn: () => loadJob(), staleTime: 1 })
client.setMutationDefaults(['save'], { mutationFn: saveJob, onSuccess: (count) => count.toFixed() })
is<Job | undefined>()(client.getQueryCache().find<Job>({ queryKey: ['job'] })?.state.data)
client.getQueryCache().getAll() satisfies Query[]
client
  .getQueryCache()
  .subscribe(
    (event) => event.type === 'updated' && event.action.type === 'success' && event.action.manual,
  )
client.getMutationCache().subscribe((event) => event.mutation?.state.status)
hydrate(client, JSON.parse(JSON.stringify(dehydrate(client))))
shouldThrowError((error: Refusal) => error.code > 499, [{ code: 500 }])

new QueryObserver(client, { queryKey: ['job'], queryFn: () => loadJob() }).subscribe((result) =>
  is<Job | undefined>()(result.data),
)
new QueryObserver<Job>(client, { queryKey: ['job'], queryFn: () => get('/job') })
new QueriesObserver(client, [{ queryKey: ['job'], queryFn: () => loadJob() }]).subscribe(
  (results) => results[0]?.data,
)
is<number>()(await new MutationObserver(client, { mutationFn: saveJob }).mutate(job))

export function read<T>(key: QueryKey): T | undefined {
  return client.getQueryData<T>(key)
}
export function edit<T>(key: QueryKey, change: (old: T[]) => T[]): void {
  client.setQueryData<T[]>(key, (old) => old && change(old))
}
export function editAll<T>(
  filters: QueryFilters,
  updater: Updater<T | undefined, T | undefined>,
): void {
  client.setQueriesData<T>(filters, updater)
}
export function write<T>(key: QueryKey, value: T): void {
  client.setQueryData<T>(key, value)
}
export function writeTagged<T>(key: DataTag<QueryKey, T>, value: T): void {
  client.setQueryData(key, value)
}
export function load<T>(options: FetchQueryOptions<T>): Promise<T> {
  return client.fetchQuery(options)
}
