import {
  createEntity,
  createInfiniteQuery,
  createMutation,
  createQueries,
  createQuery,
  dehydrate,
  entity,
  QueryClient,
  useIsFetching,
  useMutationState,
} from 'sigquery/svelte'
import { render } from 'svelte/server'
import { expect, test, vi } from 'vitest'
import Provided from './components/Provided.svelte'
import Subject from './components/Subject.svelte'

const textOf = (props, component = Provided) =>
  render(component, { props }).body.replace(/<!--.*?-->/g, '')

test("each render shows its own client's hydrated data", () => {
  function setup() {
    const query = createQuery(() => ({ queryKey: ['user'], staleTime: 1000 }))
    const list = createQueries(() => ({ queries: [{ queryKey: ['user'] }] }))
    const initial = query.select((name) => name[0])
    return () => `${query.data} ${list[0].data} ${initial.current} ${query.isStale}`
  }
  const texts = ['Ada', 'Bo'].map((name) => {
    const loader = new QueryClient()
    loader.setQueryData(['user'], name)
    return textOf({ client: new QueryClient(), state: dehydrate(loader), setup })
  })
  expect(texts).toEqual(['Ada Ada A false', 'Bo Bo B false'])
})

test('a render shows the rest as loading, and starts and keeps nothing', () => {
  const client = new QueryClient()
  const queryFn = vi.fn()
  function setup() {
    const query = createQuery(() => ({ queryKey: ['a'], queryFn, refetchInterval: 10 }))
    const feed = createInfiniteQuery(() => ({
      queryKey: ['b'],
      queryFn,
      initialPageParam: 0,
      getNextPageParam: () => 1,
    }))
    const save = createMutation(() => ({}))
    const [count, states] = [useIsFetching(), useMutationState()]
    return () =>
      [query.isLoading, feed.hasNextPage, save.status, count.current, states.length].join()
  }
  expect(textOf({ client, setup })).toBe('true,false,idle,0,0')
  expect([queryFn.mock.calls, client.getQueryCache().getAll(), client.getDeadlines()]).toEqual([
    [],
    [],
    [],
  ])
})

test("a row is known from a hydrated query, and only to that render's client", () => {
  const Book = entity<any>('book')
  function setup() {
    createQuery(() => ({ queryKey: ['books'], entities: [Book] }))
    const book = createEntity(Book, 1)
    return () => book.current?.title ?? 'none'
  }
  const loader = new QueryClient()
  loader.setQueryData(['books'], [{ id: 1, title: 'Dune' }])
  expect(textOf({ client: new QueryClient(), state: dehydrate(loader), setup })).toBe('Dune')
  expect(textOf({ client: new QueryClient(), setup })).toBe('none')
})

test('a later query sees the initialData that an earlier one gave to their key', () => {
  function setup() {
    createQuery(() => ({ queryKey: ['a'], initialData: 'seed' }))
    const query = createQuery(() => ({ queryKey: ['a'] }))
    return () => query.data
  }
  expect(textOf({ client: new QueryClient(), setup })).toBe('seed')
})

test('a missing provider is an error that names the fix', () => {
  const setup = () => createQuery(() => ({ queryKey: ['a'] }))
  expect(() => textOf({ setup }, Subject)).toThrow('QueryClientProvider')
})
