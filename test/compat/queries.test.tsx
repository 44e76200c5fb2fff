import {
  focusManager,
  keepPreviousData,
  skipToken,
  useInfiniteQuery,
  useIsFetching,
  useQueries,
  useQuery,
} from '@tanstack/react-query'
import { describe, expect, test } from 'vitest'
import { click, createApp, LATENCY, pageText, pass } from './app.js'

describe('useQuery', () => {
  test.for([false, true])('loads with one request (StrictMode: %s)', async (reactStrictMode) => {
    const { show, capitalOf, requests } = createApp()
    function Capital() {
      const { status, fetchStatus, data } = useQuery(capitalOf('NO'))
      return <p>{[status, fetchStatus, data].join()}</p>
    }
    await show([<Capital key="a" />, <Capital key="b" />], { reactStrictMode })
    expect(pageText()).toBe('pending,fetching,'.repeat(2))
    await pass()
    expect(pageText()).toBe('success,idle,Oslo'.repeat(2))
    expect(requests).toEqual(['NO'])
  })

  test('under StrictMode, aborts the first request and finishes the second', async () => {
    const { show, capitalOf } = createApp()
    const signals: AbortSignal[] = []
    const { queryKey, queryFn } = capitalOf('NO')
    const Capital = () =>
      useQuery({ queryKey, queryFn: ({ signal }) => (signals.push(signal), queryFn()) }).data
    await show(<Capital />, { reactStrictMode: true })
    await pass()
    expect(pageText()).toBe('Oslo')
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false])
  })

  test('keeps the previous data across a change of key', async () => {
    const { show, capitalOf } = createApp()
    function Capital({ code }: { code: string }) {
      const query = useQuery({ ...capitalOf(code), placeholderData: keepPreviousData })
      return query.isPlaceholderData ? `(${query.data})` : query.data
    }
    const { rerender } = await show(<Capital code="NO" />)
    await pass()
    rerender(<Capital code="PE" />)
    expect(pageText()).toBe('(Oslo)')
    await pass()
    expect(pageText()).toBe('Lima')
  })

  test('renders only for the fields that were read, with an inline select too', async () => {
    const { client, show, capitalOf, requests } = createApp()
    let renders = 0
    function Letters() {
      renders++
      return useQuery({ ...capitalOf('NO'), select: (name) => [...name] }).data?.join(' ')
    }
    await show(<Letters />)
    await pass()
    void client.invalidateQueries()
    await pass()
    expect([pageText(), renders, requests]).toEqual(['O s l o', 2, ['NO', 'NO']])
  })

  test('runs a dependent query once its input is there', async () => {
    const { show, capitalOf, respond, requests } = createApp()
    function Weather() {
      const city = useQuery(capitalOf('PE')).data
      const queryFn = city ? () => respond(city, () => `Fog in ${city}`) : skipToken
      return useQuery({ queryKey: ['weather', city], queryFn }).data
    }
    await show(<Weather />)
    await pass()
    await pass()
    expect([pageText(), requests]).toEqual(['Fog in Lima', ['PE', 'Lima']])
  })

  test('retries, and then shows the error', async () => {
    const { show, capitalOf } = createApp({ retry: 1, retryDelay: 100 })
    function Capital() {
      const { failureCount, error } = useQuery(capitalOf('XX'))
      return `${failureCount} ${error?.message}`
    }
    await show(<Capital />)
    await pass()
    expect(pageText()).toBe('1 undefined')
    await pass(100 + LATENCY)
    expect(pageText()).toBe('2 No XX')
  })

  test('refetches on focus and on an interval, until it unmounts', async () => {
    const { client, show, capitalOf, requests } = createApp({ refetchInterval: 1000, gcTime: 50 })
    const Capital = () => useQuery(capitalOf('NO')).data
    const { unmount } = await show(<Capital />)
    await pass()
    focusManager.onFocus()
    await pass()
    expect(requests).toHaveLength(2)
    await pass(1000 + LATENCY)
    expect(requests).toHaveLength(3)
    unmount()
    await pass(5000)
    expect([requests.length, client.getQueryCache().getAll()]).toEqual([3, []])
  })
})

test('useInfiniteQuery adds pages, and refetches them in order', async () => {
  const { client, show, respond, requests } = createApp()
  function Feed() {
    const { data, hasNextPage, isFetchingNextPage, fetchNextPage } = useInfiniteQuery({
      queryKey: ['feed'],
      queryFn: ({ pageParam }) => respond(`page ${pageParam}`, () => pageParam),
      initialPageParam: 1,
      getNextPageParam: (page) => (page < 2 ? page + 1 : null),
    })
    return (
      <button onClick={() => fetchNextPage()}>
        {data?.pages.join()} {isFetchingNextPage ? 'loading' : hasNextPage ? 'more' : 'end'}
      </button>
    )
  }
  await show(<Feed />)
  await pass()
  expect(pageText()).toBe('1 more')
  await click()
  expect(pageText()).toBe('1 loading')
  await pass()
  expect(pageText()).toBe('1,2 end')
  void client.invalidateQueries()
  await pass(3 * LATENCY)
  expect(requests).toEqual(['page 1', 'page 2', 'page 1', 'page 2'])
})

test.for([false, true])(
  'useQueries combines a changing list, and useIsFetching counts it (StrictMode: %s)',
  async (reactStrictMode) => {
    const { show, capitalOf, requests } = createApp()
    function Capitals({ codes }: { codes: string[] }) {
      const names = useQueries({
        queries: codes.map(capitalOf),
        combine: (results) => results.map(({ data }) => data ?? '?'),
      })
      return `${names.join()} ${useIsFetching()}`
    }
    const { rerender } = await show(<Capitals codes={['NO', 'PE']} />, { reactStrictMode })
    await pass(1)
    expect(pageText()).toBe('?,? 2')
    await pass()
    rerender(<Capitals codes={['KE', 'NO']} />)
    await pass(1)
    expect(pageText()).toBe('?,Oslo 1')
    await pass()
    expect([pageText(), requests]).toEqual(['Nairobi,Oslo 0', ['NO', 'PE', 'KE']])
  },
)
