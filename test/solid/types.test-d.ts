import {
  queryOptions,
  skipToken,
  toAccessors,
  useInfiniteQuery,
  useMutation,
  useMutationState,
  useQueries,
  useQuery,
  type InfiniteData,
  type StandardSchema,
} from 'sigquery/solid'
import type { Accessor } from 'solid-js'
import { expectTypeOf, test } from 'vitest'

declare module 'sigquery/solid' {
  interface Register {
    defaultError: ApiError
  }
}

type ApiError = { status: number }

const text = queryOptions({ queryKey: ['text'], queryFn: async () => 'text' })
const count = queryOptions({ queryKey: ['count'], queryFn: async () => 1 })

test('data is what the queryFn gives, or select makes of it, or a schema allows', () => {
  const schema = {} as StandardSchema<Date>
  const selected = useQuery(() => ({ ...text, select: (data) => data.length, deferStream: true }))
  const skipped = useQuery(() => ({ queryKey: ['a'], queryFn: schema ? async () => 1 : skipToken }))
  const checked = useQuery(() => ({ queryKey: ['a'], queryFn: (): unknown => 0, schema }))
  expectTypeOf(useQuery(() => text).data).toEqualTypeOf<string | undefined>()
  expectTypeOf(selected.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(skipped.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(checked.data).toEqualTypeOf<Date | undefined>()
  expectTypeOf(selected.select((length) => length > 0)).toEqualTypeOf<
    Accessor<boolean | undefined>
  >()
})

test('isSuccess and isError narrow, to the registered error', () => {
  const query = useQuery(() => text)
  expectTypeOf(query.error).toEqualTypeOf<ApiError | null>()
  if (query.isSuccess) expectTypeOf(query.data).toEqualTypeOf<string>()
  if (query.isError) expectTypeOf(query.error).toEqualTypeOf<ApiError>()
})

test('initialData makes the data defined', () => {
  const query = useQuery(() => ({ ...count, initialData: 0 }))
  expectTypeOf(query.data).toEqualTypeOf<number>()
  expectTypeOf(query.select(String)).toEqualTypeOf<Accessor<string>>()
})

test('options must come as an accessor', () => {
  // @ts-expect-error
  useQuery(text)
})

test('toAccessors turns fields into accessors, and leaves methods alone', () => {
  const query = useQuery(() => text)
  const { data, isFetching, refetch } = toAccessors(query)
  expectTypeOf(data()).toEqualTypeOf<string | undefined>()
  expectTypeOf(isFetching()).toEqualTypeOf<boolean>()
  expectTypeOf(refetch).toEqualTypeOf(query.refetch)
})

test('infinite data has typed pages and parameters', () => {
  const feed = useInfiniteQuery(() => ({
    queryKey: ['feed'],
    queryFn: async ({ pageParam }) => [pageParam.toFixed()],
    initialPageParam: 0,
    getNextPageParam: (page) => page.length,
  }))
  expectTypeOf(feed.data).toEqualTypeOf<InfiniteData<string[], number> | undefined>()
})

test('a list has a type at each place, or that of combine', () => {
  const [first, second] = useQueries(() => ({ queries: [text, count] }))
  const all = useQueries(() => ({
    queries: [text, count],
    combine: ([a, b]) => ({ label: `${a.data} ${b.data?.toFixed()}` }),
  }))
  const total = useQueries(() => ({ queries: [count], combine: ([a]) => a.data ?? 0 }))
  expectTypeOf(first.data).toEqualTypeOf<string | undefined>()
  expectTypeOf(second.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(all.label).toEqualTypeOf<string>()
  expectTypeOf(all()).toEqualTypeOf<{ label: string }>()
  expectTypeOf(total()).toEqualTypeOf<number>()
})

test('a mutation has typed variables, data and errors', () => {
  const save = useMutation(() => ({ mutationFn: async (name: string) => name.length }))
  expectTypeOf(save.mutateAsync('Ada')).toEqualTypeOf<Promise<number>>()
  expectTypeOf(save.error).toEqualTypeOf<ApiError | null>()
  if (save.isPending) expectTypeOf(save.variables).toEqualTypeOf<string>()
  // @ts-expect-error
  save.mutate(1)
  const statuses = useMutationState(() => ({ select: (mutation) => mutation.state.isPaused }))
  expectTypeOf(statuses()).toEqualTypeOf<boolean[]>()
})
