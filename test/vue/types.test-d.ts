import type { StandardSchema } from 'sigquery'
import {
  infiniteQueryOptions,
  QueryClient,
  queryOptions,
  skipToken,
  useInfiniteQuery,
  useMutation,
  useMutationState,
  useQueries,
  useQuery,
  type InfiniteData,
  type UseQueryOptions,
} from 'sigquery/vue'
import { expectTypeOf, test } from 'vitest'
import { computed, ref } from 'vue'

const id = ref(1)
const count = { queryKey: ['count', id], queryFn: async () => 1 }
const name = queryOptions({ queryKey: ['name', id], queryFn: async () => 'a', enabled: ref(true) })

test('data is inferred through select, from an object, a getter or a ref', () => {
  type Text = string | undefined
  expectTypeOf(useQuery({ ...count, select: (n) => n.toFixed() }).data.value).toEqualTypeOf<Text>()
  expectTypeOf(
    useQuery(() => ({ ...count, select: (n) => n.toFixed() })).data.value,
  ).toEqualTypeOf<Text>()
  expectTypeOf(useQuery(computed(() => name)).data.value).toEqualTypeOf<Text>()
  expectTypeOf(useQuery(count).select((n) => n.toFixed()).value).toEqualTypeOf<Text>()
  const queryFn = computed(() => (id.value ? async () => 'a' : skipToken))
  expectTypeOf(useQuery({ queryKey: ['a'], queryFn }).data.value).toEqualTypeOf<Text>()
})

test('initialData and isSuccess define the data, and a schema types it', () => {
  expectTypeOf(
    useQuery({ ...count, initialData: 0, shallow: true }).data.value,
  ).toEqualTypeOf<number>()
  const { state } = useQuery(count)
  if (state.isSuccess) expectTypeOf(state.data).toEqualTypeOf<number>()
  const schema = {} as StandardSchema<Date>
  expectTypeOf(useQuery({ ...count, schema }).data.value).toEqualTypeOf<Date | undefined>()
})

test('queryFn gets the key without refs and getters', () => {
  useQuery({
    queryKey: ['item', { id, page: (): string => 'a' }] as const,
    queryFn: ({ queryKey }) =>
      expectTypeOf(queryKey).toEqualTypeOf<
        readonly ['item', { readonly id: number; readonly page: string }]
      >(),
    enabled: () => id.value > 0,
    staleTime: id,
  })
  useQuery({
    queryKey: computed(() => ['item', id] as const),
    queryFn: ({ queryKey }) => expectTypeOf(queryKey[1]).toEqualTypeOf<number>(),
  })
  // @ts-expect-error
  useQuery({ ...count, enabled: ref('yes') })
})

test('shared options fit the composables and the client', async () => {
  const client = new QueryClient({ defaultOptions: { queries: { shallow: true } } })
  expectTypeOf(useQuery(name).data.value).toEqualTypeOf<string | undefined>()
  expectTypeOf(useQuery({ ...name, select: (text) => text.length }).data.value).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(client.getQueryData(name.queryKey)).toEqualTypeOf<string | undefined>()
  expectTypeOf(await client.fetchQuery(name)).toEqualTypeOf<string>()
  await client.invalidateQueries({ queryKey: computed(() => ['name', id]), exact: ref(true) })
  const useWith = (more: Partial<UseQueryOptions<number>>) => useQuery({ ...count, ...more })
  expectTypeOf(useWith({ enabled: ref(false) }).data.value).toEqualTypeOf<number | undefined>()
})

test('pages keep the type of their parameter', () => {
  const feed = infiniteQueryOptions({
    queryKey: ['feed', id],
    queryFn: async ({ pageParam }) => [pageParam],
    initialPageParam: 0,
    getNextPageParam: (page) => page.length,
  })
  type Pages = InfiniteData<number[], number> | undefined
  expectTypeOf(useInfiniteQuery(feed).data.value).toEqualTypeOf<Pages>()
  const inline = useInfiniteQuery({
    queryKey: ['feed', id],
    queryFn: async ({ pageParam }) => [pageParam],
    initialPageParam: 0,
    getNextPageParam: (page) => page.length,
  })
  expectTypeOf(inline.data.value).toEqualTypeOf<Pages>()
})

test('a list types each of its results', () => {
  const [first, second] = useQueries({ queries: [{ ...count, enabled: ref(true) }, name] }).value
  expectTypeOf(first.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(second.data).toEqualTypeOf<string | undefined>()
  const names = useQueries({
    queries: computed(() => [1, 2].map(() => name)),
    combine: (results) => results.map(({ data }) => data),
  })
  expectTypeOf(names.value).toEqualTypeOf<(string | undefined)[]>()
  expectTypeOf(useQueries({ queries: () => [1].map(() => count) }).value[0]!.data).toEqualTypeOf<
    number | undefined
  >()
})

test("a mutation takes its function's variables and gives its answer", () => {
  const { mutate, data } = useMutation({
    mutationKey: ['save', id],
    mutationFn: async (text: string) => text.length,
    onSuccess: (length) => expectTypeOf(length).toEqualTypeOf<number>(),
  })
  expectTypeOf(data.value).toEqualTypeOf<number | undefined>()
  // @ts-expect-error
  mutate(1)
  expectTypeOf(useMutationState({ select: ({ mutationId }) => mutationId }).value).toEqualTypeOf<
    number[]
  >()
})

test("the client takes refs in its defaults and last arguments, and still types the defaults' functions", () => {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: ref(5) } } })
  client.setDefaultOptions({ queries: ref({ retry: 2 }) })
  void client.invalidateQueries({ queryKey: ['item', id] }, { throwOnError: ref(true) })
  client.setQueryData(['item', id], 1, { updatedAt: ref(4) })
  new QueryClient({
    defaultOptions: {
      queries: {
        retry: (count) => expectTypeOf(count).toEqualTypeOf<number>(),
        enabled: (query) => query.state.status === 'error',
        queryFn: ({ queryKey }) => queryKey.length,
      },
    },
  })
  expectTypeOf(client.isRestoring?.value).toEqualTypeOf<boolean | undefined>()
})
