import {
  dataOf,
  mutationOptions,
  QueryClient,
  useIsMutating,
  useMutation,
  useMutationState,
  type MutateOptions,
  type Mutation,
  type MutationFunction,
  type MutationHookOptions,
  type MutationHookResult,
  type MutationState,
} from 'adapter'
import { get, is, job, saveJob, type Job, type Refusal } from './app.js'

const client = new QueryClient()

useMutation<Job>(() => ({ mutationFn: () => get('/job') }))
useMutation<Job, Refusal, number>(() => ({ mutationFn: async (id) => ({ id, state: 'done' }) }))
useMutation(() => ({ mutationFn: () => get<Job>('/job') })).mutate()
useMutation(() => ({ mutationFn: (id?: number) => get<Job>(`/job/${id}`) })).mutate(undefined)
useMutation(() => ({ mutationKey: ['save'] })).mutate()

const save = useMutation(() => ({
  mutationFn: saveJob,
  onMutate: async (saved) => ({ before: saved.state }),
  onError: (error, saved, prepared, { client }) =>
    client.setQueryData([error.message, saved.id], prepared?.before),
  onSuccess: (count, saved, prepared) =>
    is<[number, Job, Job['state']]>()([count, saved, prepared.before] as [
      typeof count,
      typeof saved,
      typeof prepared.before,
    ]),
  onSettled: () => client.invalidateQueries(),
}))
is<number | undefined>()(dataOf(save))
is<Promise<number>>()(save.mutateAsync(job))
save.mutate(job, {
  onSuccess: (count) => is<number>()(count),
  onSettled: (_count, error) => error?.message,
})
save.mutate(job, {} as MutateOptions<number, Error, Job>)
save satisfies MutationHookResult<number, Error, Job, { before: Job['state'] }>
const mutationFn: MutationFunction<number, Job> = saveJob
useMutation(() => ({ mutationFn })) satisfies MutationHookResult<number, Error, Job>

// Shared options.
const keyed = mutationOptions({
  mutationKey: ['save'],
  mutationFn: saveJob,
  onSuccess: (count) => count.toFixed(),
})
const keyless = mutationOptions({ mutationFn: saveJob, onSuccess: (count) => count.toFixed() })
is<number | undefined>()(dataOf(useMutation(() => keyed)))
is<number | undefined>()(
  dataOf(useMutation(() => ({ ...keyless, onSuccess: (count) => count.toFixed() }))),
)
mutationOptions<Job>({ mutationFn: () => get('/job') })
client.isMutating(keyed)
useIsMutating(() => keyed)
useMutationState(() => ({ filters: keyed }))
// @ts-expect-error It would count every mutation.
client.isMutating(keyless)

// The state of mutations.
type Saving = MutationState<number, Refusal, Job>
useMutationState(() => ({
  filters: { status: 'pending' },
  select: (mutation) => mutation.state.variables as Job,
}))
useMutationState<Job>(() => ({ select: (mutation) => mutation.state.variables as Job }))

// Wrappers.
export function useSave(more?: Omit<MutationHookOptions<number, Refusal, Job>, 'mutationFn'>) {
  return useMutation(() => ({ mutationFn: saveJob, ...more }))
}
export function useAny<T, TError, TVariables, TPrepared>(
  options: MutationHookOptions<T, TError, TVariables, TPrepared>,
): MutationHookResult<T, TError, TVariables, TPrepared> {
  return useMutation(() => options)
}
export function usePost<TBody, T>(post: (body: TBody) => Promise<T>, body: TBody): Promise<T> {
  return useMutation(() => ({ mutationFn: post })).mutateAsync(body)
}
export function useLogged<T, TVariables>(options: MutationHookOptions<T, Error, TVariables>) {
  return useMutation(() => ({ ...options, meta: { logged: true } }))
}
useMutationState<Saving>(() => ({ select: (mutation) => mutation.state }))
useMutationState<Job | undefined, Mutation<number, Refusal, Job>>(() => ({
  select: (mutation) => mutation.state.variables,
}))
useMutationState(() => ({
  select: (mutation: Mutation<number, Refusal, Job>) => mutation.state.variables,
}))
