// Each field depends on what it needs, and agrees with the whole result.
import { createInfiniteQuery, createQuery, QueryObserver } from 'sigquery'
import { expect, test, vi } from 'vitest'
import {
  client,
  counter,
  fieldsOf,
  listen,
  live,
  pass,
  queryKey,
  remote,
  throwBoom,
  watch,
} from './harness.js'

test.each(['isPending', 'isError', 'status', 'error', 'isFetching', 'isLoading'])(
  'a write works out nothing for a reader of %s',
  async (name) => {
    const enabled = vi.fn(() => true)
    const staleTime = vi.fn(() => 1000)
    const getNextPageParam = vi.fn(() => 1)
    const options = { queryKey, queryFn: counter(), enabled, staleTime }
    watch(createInfiniteQuery(client, { ...options, initialPageParam: 0, getNextPageParam })[name])
    await pass()
    vi.clearAllMocks()
    client.setQueryData(queryKey, { pages: [5], pageParams: [0] })
    expect([enabled, staleTime, getNextPageParam].flatMap(({ mock }) => mock.calls)).toEqual([])
  },
)

test('a refetch works out nothing for a reader of hasNextPage, if the pages are the same', async () => {
  const getNextPageParam = vi.fn(() => 1)
  const options = { queryKey, queryFn: () => 'page', initialPageParam: 0, getNextPageParam }
  watch(createInfiniteQuery(client, options).hasNextPage)
  await pass()
  getNextPageParam.mockClear()
  await client.refetchQueries()
  expect(getNextPageParam).not.toHaveBeenCalled()
})

test.each([
  {},
  { placeholderData: 'placeholder' },
  { placeholderData: 'placeholder', select: throwBoom },
  { select: (data) => (data === 'bad' ? throwBoom() : data) },
  { initialData: 'initial', staleTime: 100, refetchOnMount: 'always' },
])('the fields of a handle with %o equal the result of an observer at each step', async (more) => {
  const queryFn = remote()
  const options = { queryKey, queryFn, retry: 1, ...more } as never
  const observer = new QueryObserver(client, options)
  listen(observer)
  const query = await live(options)
  watch(() => fieldsOf(query))
  for (const step of [
    () => queryFn.fail(),
    () => pass(1000),
    () => queryFn.fail(),
    () => void client.invalidateQueries(),
    () => queryFn.answer('good'),
    () => pass(101),
    () => client.setQueryData(queryKey, 'bad'),
    () => void client.resetQueries(),
    () => client.clear(),
  ]) {
    await step()
    const { refetch: _, errorUpdatedAt: _at, ...result } = observer.getCurrentResult()
    expect(fieldsOf(query)).toMatchObject(result)
  }
})

test('isEnabled follows a function of the entry', async () => {
  const enabled = (query) => query.state.data === undefined
  const { seen } = watch(createQuery(client, { queryKey, queryFn: counter(), enabled }).isEnabled)
  await pass()
  expect(seen).toEqual([true, false])
})
