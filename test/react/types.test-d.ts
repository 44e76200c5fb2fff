import {
  infiniteQueryOptions,
  queryOptions,
  skipToken,
  useInfiniteQuery,
  useMutation,
  usePrefetchQuery,
  useQueries,
  useQuery,
  useSuspenseInfiniteQuery,
  useSuspenseQueries,
  useSuspenseQuery,
  type InfiniteData,
} from 'sigquery/react'
import { expectTypeOf, test } from 'vitest'

const count = { queryKey: ['count'], queryFn: async () => 1 }
const name = queryOptions({ queryKey: ['name'], queryFn: async () => 'a' })
const feed = infiniteQueryOptions({
  queryKey: ['feed'],
  queryFn: async ({ pageParam }) => [pageParam],
  initialPageParam: 0,
  getNextPageParam: (page) => page.length,
})

test('data is inferred through select, and defined by initialData or by isSuccess', () => {
  const query = useQuery({ ...count, select: (data) => data.toFixed() })
  expectTypeOf(query.data).toEqualTypeOf<string | undefined>()
  expectTypeOf(query.select((data) => data.length)).toEqualTypeOf<number | undefined>()
  if (query.isSuccess) expectTypeOf(query.data).toEqualTypeOf<string>()
  expectTypeOf(useQuery({ ...count, initialData: 0 }).data).toEqualTypeOf<number>()
  expectTypeOf(useInfiniteQuery(feed).data).toEqualTypeOf<
    InfiniteData<number[], number> | undefined
  >()
  expectTypeOf(useQueries({ queries: [count, name] })[1].data).toEqualTypeOf<string | undefined>()
})

test('a hook that suspends always has data, also from shared options', () => {
  expectTypeOf(useSuspenseQuery(count).data).toEqualTypeOf<number>()
  expectTypeOf(useSuspenseQuery(name).data).toEqualTypeOf<string>()
  expectTypeOf(useSuspenseInfiniteQuery(feed).data.pages).toEqualTypeOf<number[][]>()
  const [first, second] = useSuspenseQueries({ queries: [count, name] })
  expectTypeOf([first.data, second.data] as const).toEqualTypeOf<readonly [number, string]>()
  const combined = useSuspenseQueries({
    queries: [1, 2].map(() => name),
    combine: (results) => results.map(({ data }) => data),
  })
  expectTypeOf(combined).toEqualTypeOf<string[]>()
  usePrefetchQuery(name)
})

test('a hook that suspends refuses whatever could leave it without data', () => {
  const skipped = Math.random() > 0.5 ? skipToken : count.queryFn
  // @ts-expect-error
  useSuspenseQuery({ ...count, enabled: false })
  // @ts-expect-error
  useSuspenseQuery({ ...count, placeholderData: 0 })
  // @ts-expect-error
  useSuspenseQuery({ ...count, queryFn: skipped })
  // @ts-expect-error
  useSuspenseInfiniteQuery({ ...feed, enabled: false })
  // @ts-expect-error
  useSuspenseInfiniteQuery({ ...feed, placeholderData: { pages: [], pageParams: [] } })
  // @ts-expect-error
  useSuspenseInfiniteQuery({ ...feed, queryFn: skipToken })
  // @ts-expect-error
  useSuspenseQueries({ queries: [{ ...count, enabled: false }] })
  // @ts-expect-error
  useSuspenseQueries({ queries: [{ ...count, placeholderData: 0 }] })
  // @ts-expect-error
  useSuspenseQueries({ queries: [{ ...count, queryFn: skipToken }] })
})

test("a mutation takes its function's variables and gives its answer", () => {
  const save = useMutation({ mutationFn: async (text: string) => text.length })
  expectTypeOf(save.mutateAsync('a')).toEqualTypeOf<Promise<number>>()
  expectTypeOf(save.mutate('a')).toEqualTypeOf<void>()
  // @ts-expect-error
  save.mutate(1)
})
