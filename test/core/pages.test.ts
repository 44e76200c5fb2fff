import { createInfiniteQuery, type InfiniteData } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  boom,
  client,
  entry,
  fieldsOf,
  lookAway,
  pass,
  queryKey,
  started,
  track,
} from './harness.js'
import { feedOf, numbered } from './readers.js'

/** The paging flags that are set. */
function flagsOf(feed: object): string[] {
  const fields = Object.entries(fieldsOf(feed))
  return fields
    .filter(([name, value]) => value === true && /^is.*(Page|Refetch)/.test(name))
    .map(([name]) => name)
}

const echo = () => vi.fn(({ pageParam }: { pageParam: number }) => `page ${pageParam}`)

test('the first fetch is for initialPageParam, and is no page fetch', async () => {
  const { feed, api } = await feedOf([], { initialPageParam: 5 })
  expect([flagsOf(feed), feed.hasNextPage.value, feed.hasPreviousPage.value]).toEqual([
    [],
    false,
    false,
  ])
  await api.answer('a')
  expect(feed.data.value).toEqual({ pages: ['a'], pageParams: [5] })
})

describe.each([
  {
    end: 'Next',
    direction: 'forward',
    pages: [...'abn'],
    params: [0, 1, 2],
    edge: ['b', 1],
    kept: [1, 2],
  },
  {
    end: 'Previous',
    direction: 'backward',
    pages: [...'nab'],
    params: [-1, 0, 1],
    edge: ['a', 0],
    kept: [-1, 0],
  },
] as const)(
  'a page fetch that goes $direction',
  ({ end, direction, pages, params, edge, kept }) => {
    const method = `fetch${end}Page` as const
    const getParam = `get${end}PageParam` as const

    test('adds a page at its end, and resolves with the result', async () => {
      const { feed, api } = await feedOf(['a', 'b'])
      const result = feed[method]()
      expect(flagsOf(feed)).toEqual([`isFetching${end}Page`])
      await api.answer('n')
      expect(api.mock.calls).toMatchObject([[{ direction, queryKey }]])
      expect((await result).data).toEqual({ pages, pageParams: params })
      expect(flagsOf(feed)).toEqual([])
    })

    test('takes its parameter from the page at that end', async () => {
      const ask = vi.fn(numbered[getParam])
      await feedOf(['a', 'b'], { [getParam]: ask }).then(({ feed }) => feed[`has${end}Page`].value)
      expect(ask).toHaveBeenLastCalledWith(edge[0], ['a', 'b'], edge[1], [0, 1])
    })

    test.each([
      [null, false],
      [undefined, false],
      [0, true],
      ['', true],
    ])('with a parameter of %o has a page to fetch: %s', async (param, has) => {
      const { feed, asked } = await feedOf(['a'], { [getParam]: () => param })
      void feed[method]()
      expect([feed[`has${end}Page`].value, asked()]).toEqual([has, has ? [param] : []])
      await pass()
      expect([feed.data.value?.pages, feed.isFetching.value]).toEqual([['a'], has])
    })

    test('that fails keeps the pages, and rejects only with throwOnError', async () => {
      const { feed, api } = await feedOf(['a'])
      const calls = [feed[method](), feed[method]({ throwOnError: true })].map(track)
      await api.fail()
      expect(calls).toMatchObject([
        { value: { error: boom, data: { pages: ['a'] } } },
        { error: boom },
      ])
      expect(flagsOf(feed)).toEqual([`isFetch${end}PageError`])
    })

    test.each([
      [undefined, 'second'],
      [false, 'first'],
    ])(
      'called twice with cancelRefetch %s adds only the %s answer',
      async (cancelRefetch, page) => {
        const { feed, api, pages } = await feedOf(['a'])
        void feed[method]()
        void feed[method]({ cancelRefetch })
        await api.answer('first', 1)
        await api.answer('second')
        expect(pages().toSorted()).toEqual(['a', page])
        expect(api.signals[1]!.aborted).toBe(cancelRefetch !== false)
      },
    )

    test('past maxPages drops a page from the other end', async () => {
      const { feed, api } = await feedOf(['a', 'b'], { maxPages: 2 })
      void feed[method]()
      await api.answer('n')
      expect(feed.data.value).toEqual({
        pages: kept.map((n) => pages[params.indexOf(n as never)]),
        pageParams: kept,
      })
    })
  },
)

describe('a refetch', () => {
  const byCursor = { getNextPageParam: (page: { next: unknown }) => page.next }
  const old = [{ next: 'b' }, { next: 'c' }, { next: 'd' }]

  test('asks for one page after another by fresh cursors, and changes the data once', async () => {
    const { feed, api, asked } = await feedOf(old, byCursor)
    const told = feed.seen.length
    void feed.refetch()
    expect([asked(), flagsOf(feed)]).toEqual([[0], ['isRefetching']])
    for (const next of 'BCD') await api.answer({ next })
    expect(asked()).toEqual([0, 'B', 'C'])
    expect(feed.seen.slice(told)).toEqual([
      { pages: [...'BCD'].map((next) => ({ next })), pageParams: [0, 'B', 'C'] },
    ])
  })

  test('ends early where the list has shrunk', async () => {
    const { feed, api, pages } = await feedOf(old, byCursor)
    void feed.refetch()
    await api.answer({ next: null })
    expect([pages(), feed.hasNextPage.value]).toEqual([[{ next: null }], false])
  })

  test('starts from the first page that is kept', async () => {
    const { api, asked } = await feedOf(['a', 'b', 'c'], { maxPages: 2 })
    await lookAway()
    await api.answer('B')
    await api.answer('C')
    expect(asked()).toEqual([1, 2])
  })

  test('is retried from the page that failed', async () => {
    const { feed, api, pages, asked } = await feedOf(['a', 'b', 'c'], { retry: 1 })
    void feed.refetch()
    await api.answer('A')
    await api.fail()
    await pass(1000)
    await api.answer('B')
    await api.answer('C')
    expect([asked(), pages()]).toEqual([
      [0, 1, 1, 2],
      ['A', 'B', 'C'],
    ])
  })

  test('that fails halfway keeps all the old pages', async () => {
    const { feed, api, pages } = await feedOf(['a', 'b'])
    void feed.refetch()
    await api.answer('A')
    await api.fail()
    expect([pages(), flagsOf(feed)]).toEqual([['a', 'b'], ['isRefetchError']])
  })

  test('that is cancelled asks for no further page', async () => {
    const { feed, api, pages, asked } = await feedOf(['a', 'b'])
    void feed.refetch()
    await client.cancelQueries()
    await api.answer('A')
    expect([asked(), pages()]).toEqual([[0], ['a', 'b']])
  })

  test('that finds equal pages wakes no reader of the data', async () => {
    const { feed, api } = await feedOf(old, byCursor)
    const before = feed.data.value
    void feed.refetch()
    for (const page of old) await api.answer({ ...page })
    expect(feed.isFetching.value).toBe(false)
    expect(feed.data.value).toBe(before)
  })
})

test('select changes the data, and not the paging', async () => {
  const select = ({ pages }: InfiniteData<string>) => pages.join()
  const { feed } = await feedOf(['a', 'b'], { select })
  expect([feed.data.value, feed.hasNextPage.value]).toEqual(['a,b', true])
})

test('paging goes on from initialData', async () => {
  const initialData = { pages: ['given'], pageParams: [7] }
  const options = { queryKey, queryFn: echo(), ...numbered, initialData, staleTime: Infinity }
  const feed = await started(createInfiniteQuery(client, options))
  await feed.fetchNextPage()
  expect(feed.data.value.pages).toEqual(['given', 'page 8'])
})

describe.each([
  'infiniteQuery',
  'fetchInfiniteQuery',
  'prefetchInfiniteQuery',
  'ensureInfiniteQueryData',
] as const)('%s', (method) => {
  test.each([
    [{}, [0]],
    [{ pages: 3 }, [0, 1, 2]],
    [{ pages: 3, maxPages: 2 }, [1, 2]],
    [{ pages: 3, getNextPageParam: () => null }, [0]],
  ])('with %o caches the pages %j', async (options, pageParams) => {
    const result = await client[method]({ queryKey, queryFn: echo(), ...numbered, ...options })
    const data = { pages: pageParams.map((n) => `page ${n}`), pageParams }
    expect(client.getQueryData(queryKey)).toEqual(data)
    expect(result).toEqual(method === 'prefetchInfiniteQuery' ? undefined : data)
  })

  test('refetches all the stale pages there are, unless any data will do', async () => {
    const queryFn = echo()
    client.setQueryData(queryKey, { pages: ['a', 'b'], pageParams: [0, 1] })
    await client[method]({ queryKey, queryFn, ...numbered })
    expect(queryFn).toHaveBeenCalledTimes(method === 'ensureInfiniteQueryData' ? 0 : 2)
  })
})

test('a reset to initialData ends an invalidation, so the next page leaves the data fresh', async () => {
  const initialData = { pages: ['given'], pageParams: [0] }
  const { feed, api } = await feedOf([], { initialData, staleTime: Infinity })
  await client.invalidateQueries({ refetchType: 'none' })
  entry().reset()
  void feed.fetchNextPage()
  await api.answer('next')
  expect(feed.isStale.value).toBe(false)
})
