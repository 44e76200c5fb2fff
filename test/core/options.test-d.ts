import { of } from 'rxjs'
import {
  createInfiniteQuery,
  createIsFetching,
  createMutation,
  createMutationState,
  createQueries,
  createQuery,
  infiniteQueryOptions,
  mutationOptions,
  queryOptions,
  skipToken,
  type InfiniteData,
  type MutationState,
  type QueryClient,
  type QueryObserverResult,
  type StandardSchema,
} from 'sigquery'
import { describe, expectTypeOf, test } from 'vitest'

declare const client: QueryClient
declare const schema: StandardSchema<Date>
declare const maybe: boolean

const count = queryOptions({ queryKey: ['count'], queryFn: async () => 1 })
const feed = infiniteQueryOptions({
  queryKey: ['feed'],
  queryFn: ({ pageParam }) => `page ${pageParam}`,
  initialPageParam: 0,
  getNextPageParam: (_page, pages) => pages.length,
})
type Feed = InfiniteData<string, number>

describe('a key from queryOptions', () => {
  test('types what the client reads', () => {
    expectTypeOf(client.getQueryData(count.queryKey)).toEqualTypeOf<number | undefined>()
    expectTypeOf(client.getQueryState(count.queryKey)!.data).toEqualTypeOf<number | undefined>()
    expectTypeOf(client.getQueryData(feed.queryKey)).toEqualTypeOf<Feed | undefined>()
    expectTypeOf(client.getQueryData(['count'])).toBeUnknown()
  })

  test('types what the client writes', () => {
    const written = client.setQueryData(count.queryKey, (before = 0) => before + 1)
    expectTypeOf(written).toEqualTypeOf<number | undefined>()
    client.setQueryData(feed.queryKey, (before) => {
      expectTypeOf(before).toEqualTypeOf<Feed | undefined>()
      return before
    })
    // @ts-expect-error A count is a number.
    client.setQueryData(count.queryKey, 'one')
    // @ts-expect-error So is what its updater returns.
    client.setQueryData(count.queryKey, () => 'one')
    // @ts-expect-error A feed is pages.
    client.setQueryData(feed.queryKey, 'page 1')
  })

  test('carries the cached type, not the selected one', () => {
    const text = queryOptions({ queryKey: ['n'], queryFn: () => of(1), select: (n) => `${n}` })
    expectTypeOf(client.getQueryData(text.queryKey)).toEqualTypeOf<number | undefined>()
    expectTypeOf(createQuery(client, text).data.value).toEqualTypeOf<string | undefined>()
    expectTypeOf(client.query(text)).resolves.toEqualTypeOf<string>()
  })

  test('carries the type of a schema, and survives skipToken', () => {
    const checked = queryOptions({ queryKey: ['now'], queryFn: () => 'text', schema })
    const skipped = queryOptions({ queryKey: ['n'], queryFn: maybe ? () => 1 : skipToken })
    expectTypeOf(client.getQueryData(checked.queryKey)).toEqualTypeOf<Date | undefined>()
    expectTypeOf(client.fetchQuery(checked)).resolves.toEqualTypeOf<Date>()
    expectTypeOf(client.getQueryData(skipped.queryKey)).toEqualTypeOf<number | undefined>()
  })
})

describe('shared options', () => {
  test('fit the handles, spread or whole', () => {
    const seeded = queryOptions({ ...count, initialData: 0 })
    const even = createQuery(client, () => ({ ...count, select: (n) => n % 2 === 0 }))
    expectTypeOf(createQuery(client, seeded).data.value).toEqualTypeOf<number>()
    expectTypeOf(even.data.value).toEqualTypeOf<boolean | undefined>()
    expectTypeOf(createInfiniteQuery(client, feed).data.value).toEqualTypeOf<Feed | undefined>()
  })

  test("fit the client's methods and filters", () => {
    expectTypeOf(client.ensureQueryData(count)).resolves.toEqualTypeOf<number>()
    expectTypeOf(client.fetchInfiniteQuery(feed)).resolves.toEqualTypeOf<Feed>()
    expectTypeOf(client.infiniteQuery(feed)).resolves.toEqualTypeOf<Feed>()
    expectTypeOf(client.invalidateQueries(count)).resolves.toBeVoid()
    expectTypeOf(createIsFetching(client, count).value).toBeNumber()
    // @ts-expect-error Pages go through the infinite methods.
    void client.fetchQuery(feed)
  })
})

describe('a list of queries', () => {
  test('types each place of a tuple from its own options', () => {
    const [shared, inline, selected, seeded, checked, streamed] = createQueries(client, () => ({
      queries: [
        count,
        { queryKey: ['name'], queryFn: async () => 'Norway' },
        { ...count, select: (n: number) => [n] },
        { ...count, initialData: 0 },
        { queryKey: ['now'], queryFn: () => 'text', schema },
        { queryKey: ['open'], queryFn: () => of([true]) },
      ],
    })).value
    expectTypeOf(shared).toEqualTypeOf<QueryObserverResult<number>>()
    expectTypeOf(inline.data).toEqualTypeOf<string | undefined>()
    expectTypeOf(selected.data).toEqualTypeOf<number[] | undefined>()
    expectTypeOf(seeded.data).toEqualTypeOf<number>()
    expectTypeOf(checked.data).toEqualTypeOf<Date | undefined>()
    expectTypeOf(streamed.data).toEqualTypeOf<boolean[] | undefined>()
  })

  test('types a mapped array, alone or after a fixed item', () => {
    const named = ['a'].map((id) => ({ queryKey: [id], queryFn: () => id }))
    const alone = createQueries(client, { queries: named }).value
    const [first, ...rest] = createQueries(client, { queries: [count, ...named] }).value
    expectTypeOf(alone).toEqualTypeOf<QueryObserverResult<string>[]>()
    expectTypeOf(first.data).toEqualTypeOf<number | undefined>()
    expectTypeOf(rest).toEqualTypeOf<QueryObserverResult<string>[]>()
  })

  test('types an item whose queryFn takes its context', () => {
    const [item] = createQueries(client, {
      queries: [{ queryKey: ['aborted'], queryFn: ({ signal }) => [signal.aborted] }],
    }).value
    expectTypeOf(item.data).toEqualTypeOf<boolean[] | undefined>()
  })

  test('is what combine makes of it', () => {
    const total = createQueries(client, () => ({
      queries: [count, count],
      combine: ([a, b]) => (a.isSuccess && b.isSuccess ? a.data + b.data : null),
    }))
    expectTypeOf(total.value).toEqualTypeOf<number | null>()
  })

  test('refuses an item that does not fit together', () => {
    // @ts-expect-error The data is a number.
    createQueries(client, { queries: [{ ...count, select: (text: string) => text }] })
    // @ts-expect-error It needs a key.
    createQueries(client, { queries: [{ queryFn: () => 1 }] })
  })
})

describe('a mutation', () => {
  const mutationFn = async (name: string) => name.length

  test('types its variables, data and callbacks from mutationFn and onMutate', () => {
    const rename = createMutation(client, () => ({
      mutationFn,
      onMutate: (name) => ({ name }),
      onSuccess: (data, name, prepared) =>
        expectTypeOf([data, name, prepared] as const).toEqualTypeOf<
          readonly [number, string, { name: string }]
        >(),
      invalidates: (data, name) => [{ queryKey: [data.toFixed(), name.trim()] }],
    }))
    expectTypeOf(rename.variables.value).toEqualTypeOf<string | undefined>()
    expectTypeOf(rename.context.value).toEqualTypeOf<{ name: string } | undefined>()
    expectTypeOf(rename.mutateAsync('Noreg')).resolves.toBeNumber()
    expectTypeOf(rename.mutate).returns.toBeVoid()
    // @ts-expect-error It takes a name.
    rename.mutate()
  })

  test('takes its data from an Observable, and may have no variables', () => {
    const ping = createMutation(client, { mutationFn: () => of('pong') })
    expectTypeOf(ping.mutateAsync()).resolves.toBeString()
  })

  test('keeps its types in mutationOptions', () => {
    const keyed = mutationOptions({ mutationKey: ['rename'], mutationFn })
    expectTypeOf(createMutation(client, keyed).data.value).toEqualTypeOf<number | undefined>()
    expectTypeOf(keyed.mutationKey).not.toBeNullable()
    expectTypeOf(client.isMutating(keyed)).toBeNumber()
  })

  test('types an optimistic edit by its key', () => {
    mutationOptions({
      mutationFn,
      optimistic(name, layer) {
        layer.setQueryData(count.queryKey, (before = 0) => before + name.length)
        // @ts-expect-error A count is a number.
        layer.setQueryData(count.queryKey, name)
      },
    })
  })

  test('is listed by its state, or by what select takes', () => {
    const times = createMutationState(client, { select: ({ state }) => state.submittedAt })
    expectTypeOf(createMutationState(client).value).toEqualTypeOf<MutationState[]>()
    expectTypeOf(times.value).toEqualTypeOf<number[]>()
  })
})
