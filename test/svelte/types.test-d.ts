import {
  createInfiniteQuery,
  createMutation,
  createQueries,
  createQuery,
  queryOptions,
  useIsFetching,
} from 'sigquery/svelte'
import { expectTypeOf, test } from 'vitest'

const count = { queryKey: ['count'], queryFn: async () => 1 }
const name = queryOptions({ queryKey: ['name'], queryFn: async () => 'a' })

test('data is inferred through select', () => {
  const query = createQuery(() => ({ ...count, select: (data) => data.toFixed() }))
  expectTypeOf(query.data).toEqualTypeOf<string | undefined>()
  expectTypeOf(query.select((data) => data.length).current).toEqualTypeOf<number | undefined>()
  expectTypeOf(createQuery(() => name).data).toEqualTypeOf<string | undefined>()
  const feed = createInfiniteQuery(() => ({
    queryKey: ['feed'],
    queryFn: async ({ pageParam }) => [pageParam],
    initialPageParam: 0,
    getNextPageParam: (page) => page.length,
    select: ({ pages }) => pages.flat(),
  }))
  expectTypeOf(feed.data).toEqualTypeOf<number[] | undefined>()
})

test('initialData and isSuccess define the data', () => {
  const seeded = createQuery(() => ({ ...count, initialData: 0, select: (data) => data.toFixed() }))
  expectTypeOf(seeded.data).toEqualTypeOf<string>()
  const query = createQuery(() => count)
  if (query.isSuccess) expectTypeOf(query.data).toEqualTypeOf<number>()
})

test('a list types each of its results, and combine must give an object', () => {
  expectTypeOf(createQueries(() => ({ queries: [count, name] }))[1].data).toEqualTypeOf<
    string | undefined
  >()
  const combined = createQueries(() => ({ queries: [count], combine: ([{ data }]) => ({ data }) }))
  expectTypeOf(combined).toEqualTypeOf<{ data: number | undefined }>()
  // @ts-expect-error
  createQueries(() => ({ queries: [count], combine: () => 1 }))
})

test('mutations and counts have their types, and options must be an accessor', () => {
  const save = createMutation(() => ({ mutationFn: async (text: string) => text.length }))
  expectTypeOf(save.mutateAsync('a')).toEqualTypeOf<Promise<number>>()
  expectTypeOf(useIsFetching().current).toEqualTypeOf<number>()
  // @ts-expect-error
  createQuery(count)
})
