import {
  itemsOf,
  queryOptions,
  skipToken,
  useQueries,
  type Options,
  type QueryFunctionContext,
  type QueryKey,
  type QueryObserverOptions,
} from 'adapter'
import { get, id, is, job, loadJob, type Job, type Refusal } from './app.js'

const queryKey = ['job']
const queryFn = () => loadJob()
const shared = queryOptions({ queryKey, queryFn })
const ids = [1, 2]

// Items that are written in place.
{
  const [plain, skipped, selected, keyed, bare] = itemsOf(
    useQueries(() => ({
      queries: [
        { queryKey, queryFn },
        { queryKey, queryFn: id ? queryFn : skipToken },
        { queryKey, queryFn, select: (found: Job) => found.id },
        {
          queryKey: ['job', 1] as const,
          queryFn: ({ queryKey }: QueryFunctionContext<readonly ['job', number]>) =>
            loadJob(queryKey[1]),
        },
        { queryKey },
      ],
    })),
  )
  is<Job | undefined>()(plain.data)
  is<Job | undefined>()(skipped.data)
  is<number | undefined>()(selected.data)
  is<Job | undefined>()(keyed.data)
  is<unknown>()(bare.data)
  is<Error | null>()(plain.error)
}
is<Job | undefined>()(
  itemsOf(
    useQueries(() => ({
      queries: ids.map((id) => ({ queryKey: ['job', id], queryFn: () => loadJob(id) })),
    })),
  )[0]!.data,
)
is<Job | undefined>()(
  itemsOf(
    useQueries(() => ({
      queries: ids.map((id) => ({ queryKey: [id], queryFn: id ? () => loadJob(id) : skipToken })),
    })),
  )[0]!.data,
)
is<Job | undefined>()(
  itemsOf(useQueries(() => ({ queries: id ? ids.map(() => ({ queryKey, queryFn })) : [] })))[0]
    ?.data,
)
is<any>()(
  itemsOf(useQueries(() => ({ queries: [{ queryKey, queryFn: () => get<any>('/job') }] })))[0].data,
)
is<Refusal | null>()(
  itemsOf(
    useQueries(() => ({
      queries: [{ queryKey, queryFn, throwOnError: (_error: Refusal) => true }],
    })),
  )[0].error,
)
useQueries(() => ({ queries: [] }))
useQueries(() => ({
  queries: [
    { queryKey, queryFn, staleTime: 'static', networkMode: 'always', refetchOnMount: 'always' },
  ],
}))
useQueries(() => ({
  queries: ids.map(() => ({
    queryKey,
    queryFn,
    networkMode: 'always' as const,
    placeholderData: job,
  })),
}))
useQueries(() => ({
  queries: [
    { queryKey, queryFn, retry: (count: number, error: Error) => count < error.message.length },
  ],
}))
useQueries(() => ({
  queries: [{ queryKey, queryFn, retry: (count, error) => count < error.message.length }],
}))
useQueries(() => ({
  queries: [{ queryKey, queryFn: ({ signal }) => get<Job>(`${signal.aborted}`) }],
}))

// Shared options.
{
  const [plain, selected, spread, refused, skipped] = itemsOf(
    useQueries(() => ({
      queries: [
        shared,
        queryOptions({ queryKey, queryFn, select: (found) => found.id }),
        { ...shared, enabled: false },
        queryOptions<Job, Refusal>({ queryKey, queryFn }),
        queryOptions({ queryKey, queryFn: id ? queryFn : skipToken }),
      ],
    })),
  )
  is<Job | undefined>()(plain.data)
  is<number | undefined>()(selected.data)
  is<Job | undefined>()(spread.data)
  is<Refusal | null>()(refused.error)
  is<Job | undefined>()(skipped.data)
}
is<Job>()(
  itemsOf(
    useQueries(() => ({ queries: [queryOptions({ queryKey, queryFn, initialData: job })] })),
  )[0].data,
)
is<Job | undefined>()(itemsOf(useQueries(() => ({ queries: ids.map(() => shared) })))[0]!.data)
const frozen = [shared, { queryKey, queryFn: async () => 1 }] as const
is<number | undefined>()(itemsOf(useQueries(() => ({ queries: frozen })))[1].data)
declare const stated: Options<Job, Refusal, number>[]
is<number | undefined>()(itemsOf(useQueries(() => ({ queries: stated })))[0]!.data)
is<Refusal | null>()(itemsOf(useQueries(() => ({ queries: stated })))[0]!.error)
const kept = ids.map((id) => ({ queryKey, queryFn: id ? queryFn : skipToken }))
is<Job | undefined>()(itemsOf(useQueries(() => ({ queries: kept })))[0]!.data)
declare const loose: Options[]
useQueries(() => ({ queries: loose }))
declare const core: QueryObserverOptions<Job>[]
useQueries(() => ({ queries: core }))
declare const untyped: any[]
useQueries(() => ({ queries: untyped }))

// Type arguments.
{
  const [answer, refused, selected] = itemsOf(
    useQueries<[[Job], [Job, Refusal], [Job, Refusal, number]]>(() => ({
      queries: [
        { queryKey, queryFn: () => get('/job') },
        { queryKey, queryFn },
        { queryKey, queryFn, select: (found) => found.id },
      ],
    })),
  )
  is<Job | undefined>()(answer.data)
  is<Refusal | null>()(refused.error)
  is<number | undefined>()(selected.data)
}
{
  type Named = [
    { queryFnData: Job },
    { queryFnData: Job; error: Refusal; data: number },
    { data: string },
  ]
  const [answer, selected, only] = itemsOf(
    useQueries<Named>(() => ({
      queries: [
        { queryKey, queryFn: () => get('/job') },
        { queryKey, queryFn, select: (found) => found.id },
        { queryKey, queryFn, select: String },
      ],
    })),
  )
  is<Job | undefined>()(answer.data)
  is<number | undefined>()(selected.data)
  is<Refusal | null>()(selected.error)
  is<string | undefined>()(only.data)
}
is<Job | undefined>()(
  itemsOf(
    useQueries<Options<Job>[]>(() => ({
      queries: ids.map(() => ({ queryKey, queryFn: () => get('/job') })),
    })),
  )[0]!.data,
)
is<Job | undefined>()(
  itemsOf(
    useQueries<{ queryFnData: Job }[]>(() => ({ queries: ids.map(() => ({ queryKey, queryFn })) })),
  )[0]!.data,
)
// @ts-expect-error The answer is no job.
useQueries<[[Job]]>(() => ({ queries: [{ queryKey, queryFn: async () => 1 }] }))

// Wrappers.
export function usePaths<T>(paths: string[]) {
  const results = useQueries(() => ({
    queries: paths.map((path) => ({ queryKey: [path], queryFn: () => get<T>(path) })),
  }))
  return itemsOf(results)
}
is<Job | undefined>()(usePaths<Job>([])[0]!.data)
export function useAll<T>(queries: Options<T>[]) {
  return itemsOf(useQueries(() => ({ queries })))
}
is<Job | undefined>()(useAll<Job>([])[0]!.data)
export function useKeys(keys: QueryKey[]) {
  return useQueries(() => ({ queries: keys.map((queryKey) => ({ queryKey, queryFn })) }))
}
export function useData<T>(paths: string[]): (T | undefined)[] {
  const results = useQueries(() => ({
    queries: paths.map((path) => ({ queryKey: [path], queryFn: () => get<T>(path) })),
  }))
  return itemsOf(results).map((result) => result.data)
}

// @ts-expect-error It needs a key.
useQueries(() => ({ queries: [{ queryFn }] }))
