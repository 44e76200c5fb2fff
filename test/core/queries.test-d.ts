import type { ReadonlySignal } from '@preact/signals-core'
import { of } from 'rxjs'
import {
  createInfiniteQuery,
  createQuery,
  infiniteQueryOptions,
  keepPreviousData,
  QueryClient,
  QueryObserver,
  skipToken,
  type InfiniteData,
  type InfiniteQueryObserverResult,
  type QueryObserverResult,
  type StandardSchema,
} from 'sigquery'
import { describe, expectTypeOf, test } from 'vitest'

type Country = { name: string; area: number }

declare const client: QueryClient
declare const queryFn: () => Promise<Country>
declare const norway: Country
declare const schema: StandardSchema<Country>
declare const maybe: boolean
const queryKey = ['country']

describe('a query', () => {
  test('has a read-only signal for each field', () => {
    const query = createQuery(client, { queryKey, queryFn })
    expectTypeOf(query.data).toEqualTypeOf<ReadonlySignal<Country | undefined>>()
    expectTypeOf(query.error).toEqualTypeOf<ReadonlySignal<Error | null>>()
    expectTypeOf(query.status.value).toEqualTypeOf<'pending' | 'error' | 'success'>()
    expectTypeOf(query.refetch).returns.resolves.toEqualTypeOf<QueryObserverResult<Country>>()
  })

  test('infers its data through select, from an object or a function', () => {
    const fixed = createQuery(client, { queryKey, queryFn, select: ({ area }) => area })
    const changing = createQuery(client, () => ({ queryKey, queryFn, select: ({ name }) => name }))
    expectTypeOf(fixed.data.value).toEqualTypeOf<number | undefined>()
    expectTypeOf(changing.data.value).toEqualTypeOf<string | undefined>()
    expectTypeOf(changing.select((name) => [name]).value).toEqualTypeOf<string[] | undefined>()
  })

  test('types the callbacks in a function of options, whichever overload fits', () => {
    const plain = createQuery(client, () => ({
      queryKey,
      queryFn: ({ signal }) => (signal.aborted ? norway : queryFn()),
      refetchInterval: (query) => query.state.data?.area,
      select: (country) => country.name,
    }))
    const checked = createQuery(client, () => ({
      queryKey,
      queryFn: ({ signal }): unknown => signal,
      schema,
      select: (country) => country.name,
    }))
    const seeded = createQuery(client, () => ({
      queryKey,
      queryFn: ({ signal }) => (signal.aborted ? norway : queryFn()),
      initialData: norway,
      select: (country) => country.name,
    }))
    expectTypeOf(plain.data.value).toEqualTypeOf<string | undefined>()
    expectTypeOf(checked.data.value).toEqualTypeOf<string | undefined>()
    expectTypeOf(seeded.data.value).toEqualTypeOf<string>()
  })

  test('gives queryFn its key, with the type that it was written in', () => {
    createQuery(client, {
      queryKey: ['country', 1] as const,
      queryFn: (context) => expectTypeOf(context.queryKey).toEqualTypeOf<readonly ['country', 1]>(),
    })
  })

  test('has defined data with initialData that is sure to be there', () => {
    const value = createQuery(client, { queryKey, queryFn, initialData: norway })
    const lazy = createQuery(client, () => ({ queryKey, queryFn, initialData: () => norway }))
    expectTypeOf(value.data.value).toEqualTypeOf<Country>()
    expectTypeOf(lazy.select(({ name }) => name).value).toEqualTypeOf<string>()
  })

  test('may lack data with initialData that may be missing, a placeholder or skipToken', () => {
    const perhaps = maybe ? norway : undefined
    const queries = [
      createQuery(client, { queryKey, queryFn, initialData: perhaps }),
      createQuery(client, { queryKey, queryFn, initialData: () => perhaps }),
      createQuery(client, { queryKey, queryFn, placeholderData: keepPreviousData }),
      createQuery(client, { queryKey, queryFn: maybe ? queryFn : skipToken }),
    ] as const
    expectTypeOf(queries[0].data.value).toEqualTypeOf<Country | undefined>()
    expectTypeOf(queries[1].data.value).toEqualTypeOf<Country | undefined>()
    expectTypeOf(queries[2].data.value).toEqualTypeOf<Country | undefined>()
    expectTypeOf(queries[3].data.value).toEqualTypeOf<Country | undefined>()
  })

  test('takes its data from an Observable or an async iterable, but not inside a promise', () => {
    const observable = createQuery(client, { queryKey, queryFn: () => of(norway) })
    const iterable = createQuery(client, {
      queryKey,
      async *queryFn() {
        yield norway
      },
    })
    const promised = createQuery(client, { queryKey, queryFn: async () => of(norway) })
    expectTypeOf(observable.data.value).toEqualTypeOf<Country | undefined>()
    expectTypeOf(iterable.data.value).toEqualTypeOf<Country | undefined>()
    expectTypeOf(promised.data.value!).toHaveProperty('subscribe')
  })

  test('takes its data from a schema, whatever queryFn returns', () => {
    const options = { queryKey, queryFn: (): unknown => null, schema }
    const selected = createQuery(client, () => ({ ...options, select: ({ area }) => area }))
    const seeded = createQuery(client, { ...options, initialData: norway })
    expectTypeOf(createQuery(client, options).data.value).toEqualTypeOf<Country | undefined>()
    expectTypeOf(selected.data.value).toEqualTypeOf<number | undefined>()
    expectTypeOf(seeded.data.value).toEqualTypeOf<Country>()
  })

  test('gives its data to the tags function', () => {
    createQuery(client, { queryKey, queryFn, tags: ({ name }) => [name] })
    // @ts-expect-error A tag is a string.
    createQuery(client, { queryKey, queryFn, tags: ({ area }: Country) => [area] })
  })

  test('refuses options that do not fit', () => {
    // @ts-expect-error A key is an array.
    createQuery(client, { queryKey: 'country', queryFn })
    // @ts-expect-error It needs a key.
    createQuery(client, { queryFn })
    // @ts-expect-error The initial data is no country.
    createQuery(client, { queryKey, queryFn, initialData: 1 })
    // @ts-expect-error There is no such option.
    createQuery(client, { queryKey, queryFn, staletime: 1 })
  })
})

describe('a result', () => {
  const result = new QueryObserver(client, { queryKey, queryFn }).getCurrentResult()

  test('is narrowed by its status', () => {
    if (result.status === 'success') {
      expectTypeOf(result.data).toEqualTypeOf<Country>()
      expectTypeOf(result.error).toEqualTypeOf<null>()
    } else if (result.status === 'error') {
      expectTypeOf(result.data).toEqualTypeOf<Country | undefined>()
      expectTypeOf(result.error).toEqualTypeOf<Error>()
    } else {
      expectTypeOf(result.data).toEqualTypeOf<undefined>()
    }
  })

  test('is narrowed by its flags, after destructuring too', () => {
    const { data, error, isPending, isError, isRefetchError, isLoadingError } = result
    if (!isPending && !isError) expectTypeOf(data).toEqualTypeOf<Country>()
    if (isRefetchError) expectTypeOf(data).toEqualTypeOf<Country>()
    if (isLoadingError) expectTypeOf(data).toEqualTypeOf<undefined>()
    if (isError) expectTypeOf(error).toEqualTypeOf<Error>()
  })
})

describe('an infinite query', () => {
  const pages = { queryKey, queryFn, initialPageParam: 0, getNextPageParam: () => 1 }
  type Pages = InfiniteData<Country, number>

  test('infers its pages and their parameter', () => {
    const query = createInfiniteQuery(client, () => ({
      queryKey,
      queryFn: ({ pageParam }) => of({ next: pageParam + 1 }),
      initialPageParam: 0,
      getNextPageParam: (page) => page.next,
    }))
    type Data = InfiniteData<{ next: number }, number>
    expectTypeOf(query.data.value).toEqualTypeOf<Data | undefined>()
    expectTypeOf(query.hasNextPage).toEqualTypeOf<ReadonlySignal<boolean>>()
    expectTypeOf(query.fetchNextPage).returns.resolves.toEqualTypeOf<
      InfiniteQueryObserverResult<Data>
    >()
  })

  test('follows select, initialData and schema', () => {
    const initialData = { pages: [norway], pageParams: [0] }
    const selected = createInfiniteQuery(client, { ...pages, select: (data) => data.pages })
    const seeded = createInfiniteQuery(client, { ...pages, initialData })
    const checked = createInfiniteQuery(client, { ...pages, queryFn: (): unknown => null, schema })
    const both = createInfiniteQuery(
      client,
      infiniteQueryOptions({ ...pages, schema, initialData }),
    )
    expectTypeOf(selected.data.value).toEqualTypeOf<Country[] | undefined>()
    expectTypeOf(seeded.data.value).toEqualTypeOf<Pages>()
    expectTypeOf(checked.data.value).toEqualTypeOf<Pages | undefined>()
    expectTypeOf(both.data.value).toEqualTypeOf<Pages>()
  })

  test('refuses a missing or mistyped page parameter', () => {
    // @ts-expect-error It needs a first parameter.
    createInfiniteQuery(client, { queryKey, queryFn, getNextPageParam: () => 1 })
    // @ts-expect-error The parameter is a number.
    createInfiniteQuery(client, { ...pages, getNextPageParam: () => 'next' })
  })
})
