import {
  createInfiniteQuery,
  createIsFetching,
  createIsMutating,
  createMutation,
  createMutationState,
  createQueries,
  createQuery,
  dehydrate,
  experimental_streamedQuery,
  hashKey,
  httpRetry,
  hydrate,
  InfiniteQueryObserver,
  MutationObserver,
  QueriesObserver,
  QueryCache,
  QueryClient,
  QueryObserver,
} from 'sigquery'
import { describe, expect, test } from 'vitest'
import { takeLogs } from '../support/console.js'
import { cachedKeys, client, counter, failing, live, MINUTE, pass, queryKey } from './harness.js'
import { append, edit, feedOf } from './readers.js'

/** A mistake throws at the call, with its parts in order and then a remedy, and leaves no trace. */
function expectMistake(call: () => unknown, ...parts: string[]) {
  expect(call).toThrow(TypeError)
  expect(call).toThrow(new RegExp(`^sigquery: .*${parts.join('.*')}.*\\. [A-Z].+\\.$`))
  expect([cachedKeys(), client.getMutationCache().getAll()]).toEqual([[], []])
}

function nested(levels: number, core: unknown = 0): unknown[] {
  let value = [core]
  while (--levels > 0) value = [value]
  return value
}

const cyclic: unknown[] = []
cyclic.push({ back: new Set([cyclic]) })

const badKeys: [string, any, string][] = [
  ['a string', 'todos', '"todos"'],
  ['an object', { id: 1 }, 'an object'],
  ['a function', () => ['todos'], 'a function'],
  ['null', null, 'null'],
  ['cyclic', cyclic, 'cyclic'],
  ['101 levels deep', nested(101), '100 levels'],
]

const takeQueryOptions = Object.entries<(options: any) => unknown>({
  createQuery: (options) => createQuery(client, options),
  'a read of an options function': (options) => createQuery(client, () => options).data.value,
  createInfiniteQuery: (options) => createInfiniteQuery(client, options),
  createQueries: (options) => createQueries(client, { queries: [options] }),
  QueryObserver: (options) => new QueryObserver(client, options),
  QueriesObserver: (options) => new QueriesObserver(client, [options]),
  query: (options) => client.query(options),
  prefetchQuery: (options) => client.prefetchQuery(options),
  ensureInfiniteQueryData: (options) => client.ensureInfiniteQueryData(options),
  setQueryDefaults: ({ queryKey, ...options }) => client.setQueryDefaults(queryKey, options),
})

const takeMutationOptions = Object.entries<(options: any) => unknown>({
  createMutation: (options) => createMutation(client, options),
  'a call with an options function': (options) => createMutation(client, () => options).mutate(),
  MutationObserver: (options) => new MutationObserver(client, options),
  setMutationDefaults: ({ mutationKey = [], ...options }) =>
    client.setMutationDefaults(mutationKey, options),
})

const takeFilters = [
  'getQueriesData',
  'invalidateQueries',
  'refetchQueries',
  'cancelQueries',
  'resetQueries',
  'removeQueries',
  'isFetching',
] as const

const filterBy = (method: (typeof takeFilters)[number], filters: any) =>
  (client[method] as (filters: object) => unknown)(filters)

describe.each(badKeys)('a key that is %s is refused', (_, key, shown) => {
  test('in options', () => {
    for (const [, call] of takeQueryOptions)
      expectMistake(() => call({ queryKey: key }), 'queryKey', shown)
    for (const [, call] of takeMutationOptions)
      expectMistake(() => call({ mutationKey: key }), 'mutationKey', shown)
  })

  test('in reads and writes', () => {
    expectMistake(() => hashKey(key), 'queryKey', shown)
    expectMistake(() => client.getQueryData(key), 'queryKey', shown)
    expectMistake(() => client.setQueryData(key, 1), 'queryKey', shown)
  })

  test('in filters', () => {
    for (const method of takeFilters)
      expectMistake(() => filterBy(method, { queryKey: key }), 'queryKey', shown)
    expectMistake(() => client.isMutating({ mutationKey: key }), 'mutationKey', shown)
  })
})

test('a key of 100 levels, or with the same object twice, is fine', () => {
  const twice = { id: 1 }
  for (const key of [nested(100), [twice, twice]]) client.setQueryData(key, 1)
  expect(client.getQueriesData({ queryKey: nested(100) })).toHaveLength(1)
})

test.each(takeFilters)(
  '%s refuses a key in place of its filters, and a tag for a list',
  (method) => {
    expectMistake(() => filterBy(method, ['todos']), 'filter', 'an array')
    expectMistake(() => filterBy(method, 'todos'), 'filter')
    expectMistake(() => filterBy(method, { tags: 'todos' }), 'tags', '"todos"')
  },
)

describe.each([
  [NaN, 'NaN'],
  ['5s', '"5s"'],
])('a duration of %o is refused', (value: any, shown) => {
  test.each([
    'staleTime',
    'gcTime',
    'retryDelay',
    'refetchInterval',
    'minAwayTime',
    'initialDataUpdatedAt',
  ])('as %s', (name) => {
    for (const [, call] of takeQueryOptions)
      expectMistake(() => call({ queryKey, [name]: value }), name, shown)
    expectMistake(
      () => new QueryClient({ defaultOptions: { queries: { [name]: value } } }),
      name,
      shown,
    )
  })

  test.each(['gcTime', 'retryDelay'])("as a mutation's %s", (name) => {
    for (const [, call] of takeMutationOptions)
      expectMistake(() => call({ [name]: value }), name, shown)
    expectMistake(() => client.setDefaultOptions({ mutations: { [name]: value } }), name, shown)
  })

  test('by httpRetry and a write', () => {
    for (const name of ['retries', 'baseDelay', 'maxDelay'])
      expectMistake(() => httpRetry({ [name]: value }), name, shown)
    expectMistake(() => client.setQueryData(queryKey, 1, { updatedAt: value }), 'updatedAt', shown)
  })

  test.each(['staleTime', 'refetchInterval', 'retryDelay'])(
    'from a %s function, by a report',
    async (name) => {
      const queryFn = failing()
      await live({ queryFn, initialData: 0, retry: 1, [name]: () => value })
      await pass(MINUTE)
      expect(takeLogs()[0]).toContain(`${name} is ${shown}`)
      expect(queryFn.mock.calls.length).toBeLessThanOrEqual(2)
    },
  )
})

test("'static' is a staleTime, and no other duration", () => {
  expectMistake(
    () => createQuery(client, { queryKey, gcTime: 'static' as never }),
    'gcTime',
    '"static"',
  )
})

test.each([
  ['tags', 'todos', '"todos"'],
  ['schema', { parse() {} }, 'an object'],
  ['maxPages', -1, '-1'],
  ['maxPages', NaN, 'NaN'],
])('a query refuses %s set to %o', (name, value, shown) => {
  for (const [, call] of takeQueryOptions)
    expectMistake(() => call({ queryKey, [name]: value }), name, shown)
})

test.each([
  ['invalidates', { queryKey }, 'an object'],
  ['scope', 'series', '"series"'],
])('a mutation refuses %s set to %o', (name, value, shown) => {
  for (const [, call] of takeMutationOptions)
    expectMistake(() => call({ [name]: value }), name, shown)
})

test.each([-1, NaN, '5'])('a cache refuses a maxInactive of %o', (value: any) => {
  expectMistake(() => new QueryCache({ maxInactive: value }), 'maxInactive', value)
})

test('a missing key, list or streamFn is refused', () => {
  expectMistake(() => createQuery(client, {} as never), 'queryKey', 'undefined')
  expectMistake(() => createQueries(client, {} as never), 'queries', 'undefined')
  expectMistake(() => experimental_streamedQuery({} as never), 'streamFn', 'undefined')
})

test.each<any>([undefined, { queryKey }])('%o in place of the client is refused', (given) => {
  for (const take of [
    createQuery,
    createInfiniteQuery,
    createQueries,
    createMutation,
    createMutationState,
    createIsFetching,
    createIsMutating,
    dehydrate,
    hydrate,
  ] as Function[]) {
    expectMistake(() => take(given, {}), 'client', take.name)
  }
  for (const Observer of [
    QueryObserver,
    InfiniteQueryObserver,
    QueriesObserver,
    MutationObserver,
  ] as (new (...args: any[]) => object)[]) {
    expectMistake(() => new Observer(given, {}), 'client')
  }
})

describe.each([
  ['is missing', undefined, /\["key"\] has no queryFn/],
  ['answers undefined', async () => undefined, /\["key"\] got undefined/],
])('a queryFn that %s', (_, queryFn, message) => {
  test("is the query's error at once, and names its key", async () => {
    expect((await live({ queryFn })).error.value!.message).toMatch(message)
    await expect(client.query({ queryKey, queryFn })).rejects.toThrow(message)
  })

  test("is an infinite query's error too", async () => {
    const { feed } = await feedOf([], { queryFn, retry: true })
    expect(feed.error.value!.message).toMatch(message)
  })
})

test("a missing mutationFn is the mutation's error", async () => {
  await expect(createMutation(client, {}).mutateAsync()).rejects.toThrow('no mutationFn')
})

describe('data is never refused', () => {
  class Money {
    constructor(readonly amount: number) {}
  }

  test.each<[string, (n: number) => unknown]>([
    ['cyclic', (n) => ((loop: unknown[]) => (loop.push(loop), loop))([n])],
    ['very deep', (n) => nested(50_000, n)],
    ['frozen', (n) => Object.freeze({ same: Object.freeze([1]), n })],
    ['a class instance', (n) => new Money(n)],
    ['a function', (n) => ({ read: () => n })],
  ])('if it is %s', async (_, make) => {
    let count = 0
    const query = await live({ queryFn: () => [make(++count)], select: (data) => ({ data }) })
    await query.refetch()
    const mutation = await edit(append(make(0)))
    await query.refetch()
    await mutation.answer('ok')
    await query.refetch()
    expect([query.status.value, query.seen.length > 4]).toEqual(['success', true])
    expect(query.data.value.data).toHaveLength(1)
  })

  test('if it has a __proto__ member, which reaches no prototype', async () => {
    const parse = (n: number) => JSON.parse(`{"__proto__":{"isAdmin":true},"n":${n}}`)
    const query = await live({ queryFn: counter(), select: parse })
    await query.refetch()
    expect(JSON.stringify(query.data.value)).toBe(JSON.stringify(parse(2)))
    expect([query.data.value.isAdmin, 'isAdmin' in {}]).toEqual([undefined, false])
  })
})

test('two clients share nothing', async () => {
  const other = new QueryClient()
  other.setQueryDefaults(queryKey, { staleTime: Infinity })
  const answers = [client, other].map((each, id) =>
    each.query({ queryKey, queryFn: async () => id }),
  )
  expect(await Promise.all(answers)).toEqual([0, 1])
  other.clear()
  expect([client.getQueryData(queryKey), client.getQueryDefaults(queryKey)]).toEqual([0, {}])
})
