import {
  keepPreviousData,
  queryOptions,
  skipToken,
  useQuery,
  type DefinedResult,
  type Options,
  type QueryFunction,
  type QueryFunctionContext,
  type QueryKey,
  type Result,
  type QueryObserverOptions,
  dataOf,
  errorOf,
} from 'adapter'
import { get, id, is, job, loadJob, type Job, type Refusal } from './app.js'

const queryKey = ['job']
const queryFn = () => loadJob()

// A named data type reaches into the body of queryFn.
useQuery<Job>(() => ({ queryKey, queryFn: () => get('/job') }))
useQuery<Job>(() => ({ queryKey, queryFn: async () => get('/job') }))
useQuery<Job>(() => ({ queryKey, queryFn: async () => await get('/job') }))
useQuery<Job>(() => ({ queryKey, queryFn: ({ queryKey }) => get(queryKey.join('/')) }))
useQuery<Job>(() => ({ queryKey, queryFn: () => ({ id: 1, state: 'done' }) }))
useQuery<Job>(() => ({ queryKey, queryFn: async () => ({ id: 1, state: 'done' }) }))
useQuery<Job>(() => ({ queryKey, queryFn: () => new Promise((give) => give(job)) }))
useQuery<Job>(() => ({
  queryKey,
  queryFn: () => get<number>('/id').then((id) => ({ id, state: 'done' })),
}))
useQuery<Job>(() => ({ queryKey, queryFn: id ? () => get('/job') : skipToken }))
useQuery<Job>(() => ({
  queryKey,
  queryFn: () => get('/job'),
  initialData: { id: 1, state: 'done' },
}))
useQuery<Job>(() => ({ queryKey, initialData: () => ({ id: 1, state: 'done' }) }))
useQuery<Job>(() => ({ queryKey, placeholderData: () => ({ id: 1, state: 'done' }) }))
useQuery<[number, string]>(() => ({
  queryKey,
  queryFn: () => Promise.all([get<number>('/a'), get<string>('/b')]),
}))
useQuery<Job, Refusal, 'a' | 'b'>(() => ({ queryKey, queryFn, select: () => 'a' }))
queryOptions<Job>({ queryKey, queryFn: () => get('/job') })
queryOptions<Job>({ queryKey, queryFn: async () => ({ id: 1, state: 'done' }) })

// What is inferred.
is<Job | undefined>()(dataOf(useQuery(() => ({ queryKey, queryFn }))))
is<Job | undefined>()(dataOf(useQuery(() => ({ queryKey, queryFn: id ? queryFn : skipToken }))))
is<Job | undefined>()(
  dataOf(useQuery(() => ({ queryKey, queryFn, placeholderData: keepPreviousData }))),
)
is<Job | undefined>()(
  dataOf(useQuery(() => ({ queryKey, queryFn, placeholderData: (last) => last }))),
)
is<Job | undefined>()(
  dataOf(useQuery(() => ({ queryKey, queryFn, initialData: () => (id ? job : undefined) }))),
)
is<Job | null | undefined>()(
  dataOf(useQuery(() => ({ queryKey, queryFn: () => (id ? loadJob(id) : null) }))),
)
is<Job[] | undefined>()(
  dataOf(useQuery(() => ({ queryKey, queryFn: () => get<Job[]>('/jobs'), placeholderData: [] }))),
)
is<number | undefined>()(
  dataOf(useQuery(() => ({ queryKey, queryFn, select: (found) => found.id }))),
)
is<any>()(dataOf(useQuery(() => ({ queryKey, queryFn: () => get<any>('/job') }))))
is<any>()(dataOf(useQuery(() => ({ queryKey, queryFn: () => JSON.parse('1') }))))
is<unknown>()(dataOf(useQuery(() => ({ queryKey }))))
is<Refusal | null>()(errorOf(useQuery<Job, Refusal>(() => ({ queryKey, queryFn }))))
is<Refusal | null>()(
  errorOf(useQuery(() => ({ queryKey, queryFn, retry: (_, error: Refusal) => error.code > 499 }))),
)
is<Refusal | null>()(
  errorOf(
    useQuery(() => ({ queryKey, queryFn, throwOnError: (error: Refusal) => error.code > 499 })),
  ),
)

// The context of queryFn.
const byKey = ({ queryKey: [, id] }: QueryFunctionContext<readonly ['job', number]>) => loadJob(id)
useQuery(() => ({ queryKey: ['job', 1] as const, queryFn: byKey }))
useQuery(() => ({ queryKey: ['job', 1] as const, queryFn: ({ queryKey: [, id] }) => loadJob(id) }))
useQuery(() => ({
  queryKey,
  queryFn: ({ signal, meta, client }) => [signal.aborted, meta?.a, client.isFetching()],
}))
const anyKey: QueryFunction<Job> = queryFn
useQuery(() => ({ queryKey, queryFn: anyKey }))

// Callbacks that are given the query.
useQuery(() => ({
  queryKey,
  queryFn,
  staleTime: (query) => (query.state.data?.state === 'done' ? Infinity : 0),
  refetchInterval: (query) => query.state.data?.state === 'queued' && 500,
  refetchOnWindowFocus: (query) => query.state.status === 'error' && 'always',
  structuralSharing: (_old, next) => next,
  notifyOnChangeProps: ['data'],
}))

// Shared options.
const shared = queryOptions({ queryKey, queryFn })
const seeded = queryOptions({ queryKey, queryFn, initialData: job })
is<Job | undefined>()(dataOf(useQuery(() => shared)))
is<Job>()(dataOf(useQuery(() => seeded)))
is<number | undefined>()(dataOf(useQuery(() => ({ ...shared, select: (found) => found.id }))))
is<Job | undefined>()(dataOf(useQuery(() => ({ ...shared, enabled: false, staleTime: 1 }))))
is<Job | undefined>()(
  dataOf(useQuery(() => queryOptions({ queryKey, queryFn: id ? queryFn : skipToken }))),
)
queryOptions({ ...shared, queryKey: [...shared.queryKey, 'more'] })
useQuery(() => shared) satisfies Result<Job>
useQuery(() => seeded) satisfies DefinedResult<Job>
useQuery(() => seeded) satisfies Result<Job>
useQuery(() => shared) satisfies Result

// Wrappers.
export function useJob(more?: Omit<Options<Job>, 'queryKey' | 'queryFn'>): Result<Job> {
  return useQuery(() => ({ queryKey: ['job', id], queryFn, ...more }))
}
export function useJobOverridden(more?: Partial<Options<Job>>): Result<Job> {
  return useQuery(() => ({ queryKey: ['job', id], queryFn, ...more }))
}
export function useSelected<T = Job>(select?: (job: Job) => T): Result<T> {
  return useQuery(() => ({ queryKey, queryFn, select }))
}
export function useSelectedWith<T = Job>(
  more?: Omit<Options<Job, Refusal, T>, 'queryKey'>,
): Result<T, Refusal> {
  return useQuery(() => ({ queryKey, queryFn, ...more }))
}
export function usePath<T>(path: string): Result<T> {
  return useQuery(() => ({ queryKey: [path], queryFn: () => get<T>(path) }))
}
export function usePathNamed<T>(path: string): Result<T> {
  return useQuery<T>(() => ({ queryKey: [path], queryFn: () => get(path) }))
}
export function useKeyed<T, TKey extends QueryKey>(
  queryKey: TKey,
  load: () => Promise<T>,
): Result<T> {
  return useQuery(() => ({ queryKey, queryFn: load }))
}
export function useAny<T, TError, TData, TKey extends QueryKey>(
  options: Options<T, TError, TData, TKey>,
): Result<TData, TError> {
  return useQuery(() => options)
}
export function useAnyFor<T, TError, TData, TKey extends QueryKey>(
  options: Options<T, TError, TData, TKey>,
): Result<TData, TError> {
  return useQuery(() => ({ ...options, gcTime: 1 }))
}
export function pathOptions<T>(path: string) {
  return queryOptions({ queryKey: [path], queryFn: () => get<T>(path) })
}
export function usePathOptions<T>(path: string): Result<T> {
  return useQuery(() => pathOptions<T>(path))
}
export const useCore = (options: QueryObserverOptions<Job>) => useQuery(() => options)
export const named: ReturnType<typeof useQuery<Job>> = useJob()
export const faked = {} as ReturnType<typeof useQuery> satisfies Result<unknown, unknown>

// Mistakes.
// @ts-expect-error The answer is no job.
useQuery<Job>(() => ({ queryKey, queryFn: async () => 1 }))
// @ts-expect-error It needs a key.
useQuery(() => ({ queryFn }))
// @ts-expect-error It needs a key.
queryOptions({ queryFn })
// @ts-expect-error There is no such option.
queryOptions({ queryKey, queryFn, staletime: 1 })
