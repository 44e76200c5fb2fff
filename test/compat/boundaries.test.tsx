import {
  dehydrate,
  HydrationBoundary,
  QueryClient,
  QueryErrorResetBoundary,
  usePrefetchQuery,
  useQuery,
  useSuspenseInfiniteQuery,
  useSuspenseQueries,
  useSuspenseQuery,
} from '@tanstack/react-query'
import { act } from '@testing-library/react'
import { startTransition, Suspense, useState, type ReactNode } from 'react'
import { describe, expect, test } from 'vitest'
import { takeLogs } from '../support/console.js'
import { Boundary, click, createApp, pageText, pass } from './app.js'

const suspended = (page: ReactNode) => <Suspense fallback="Loading">{page}</Suspense>

describe('suspense', () => {
  test.for([false, true])('waits for one request (StrictMode: %s)', async (reactStrictMode) => {
    const { show, capitalOf, requests } = createApp()
    const Capital = () => useSuspenseQuery(capitalOf('NO')).data
    await show(suspended(<Capital />), { reactStrictMode })
    expect(pageText()).toBe('Loading')
    await pass()
    expect([pageText(), requests]).toEqual(['Oslo', ['NO']])
  })

  test('fetches a list in parallel, beside a prefetch', async () => {
    const { show, capitalOf, requests } = createApp()
    function Capitals() {
      const [norway, peru] = useSuspenseQueries({ queries: [capitalOf('NO'), capitalOf('PE')] })
      return [norway.data, peru.data, useSuspenseQuery(capitalOf('KE')).data].join()
    }
    function Page() {
      usePrefetchQuery(capitalOf('KE'))
      return suspended(<Capitals />)
    }
    await show(<Page />)
    await pass()
    expect([pageText(), requests]).toEqual(['Oslo,Lima,Nairobi', ['KE', 'NO', 'PE']])
  })

  test('waits for the first page of an infinite query, and for no other', async () => {
    const { show, respond } = createApp()
    function Feed() {
      const feed = useSuspenseInfiniteQuery({
        queryKey: ['feed'],
        queryFn: ({ pageParam }) => respond('page', () => pageParam),
        initialPageParam: 1,
        getNextPageParam: (page) => page + 1,
      })
      return <button onClick={() => feed.fetchNextPage()}>{feed.data.pages.join()}</button>
    }
    await show(suspended(<Feed />))
    await pass()
    await click()
    expect(pageText()).toBe('1')
    await pass()
    expect(pageText()).toBe('1,2')
  })

  test('keeps the old page on show during a transition', async () => {
    const { show, capitalOf } = createApp()
    let travel!: (code: string) => void
    function Capital() {
      const [code, setCode] = useState('NO')
      travel = setCode
      return `${code} ${useSuspenseQuery(capitalOf(code)).data}`
    }
    await show(suspended(<Capital />))
    await pass()
    await act(async () => startTransition(() => travel('PE')))
    expect(pageText()).toBe('NO Oslo')
    await pass()
    expect(pageText()).toBe('PE Lima')
  })
})

describe('an error boundary', () => {
  test.for([
    ['useSuspenseQuery', useSuspenseQuery],
    ['useQuery with throwOnError', useQuery],
  ] as const)('catches the error of %s, and its reset fetches again', async ([, useCapital]) => {
    const { show, capitalOf, capitals, requests } = createApp({ throwOnError: true })
    const Capital = () => (useCapital as typeof useQuery)(capitalOf('FJ')).data
    await show(
      <QueryErrorResetBoundary>
        {({ reset }) => <Boundary onReset={reset}>{suspended(<Capital />)}</Boundary>}
      </QueryErrorResetBoundary>,
    )
    await pass(1000)
    expect([pageText(), requests]).toEqual(['Caught: No FJ', ['FJ']])
    expect(takeLogs()).toEqual([expect.stringContaining('No FJ')])

    capitals.FJ = 'Suva'
    await click()
    await pass()
    expect([pageText(), requests]).toEqual(['Suva', ['FJ', 'FJ']])
  })

  test('stays out of it when a suspense query still has data', async () => {
    const { client, show, capitalOf, capitals } = createApp()
    function Capital() {
      const { data, error } = useSuspenseQuery(capitalOf('NO'))
      return `${data} ${error?.message}`
    }
    await show(<Boundary>{suspended(<Capital />)}</Boundary>)
    await pass()
    delete capitals.NO
    void client.invalidateQueries()
    await pass()
    expect(pageText()).toBe('Oslo No NO')
  })
})

describe('HydrationBoundary', () => {
  function stateWith(capital: string, updatedAt: number) {
    const server = new QueryClient()
    server.setQueryData(['capital', 'NO'], capital, { updatedAt })
    return JSON.parse(JSON.stringify(dehydrate(server)))
  }

  test("shows the server's data without a request, and takes only newer data", async () => {
    const { show, capitalOf, requests } = createApp({ staleTime: 60_000 })
    const Capital = () => useQuery(capitalOf('NO')).data ?? 'nothing'
    const page = (capital: string, age: number) => (
      <HydrationBoundary state={stateWith(capital, Date.now() - age)}>
        <Capital />
      </HydrationBoundary>
    )
    const { rerender } = await show(page('Kristiania', 1000))
    expect(pageText()).toBe('Kristiania')
    rerender(page('Oslo', 0))
    await pass()
    expect(pageText()).toBe('Oslo')
    rerender(page('Bergen', 2000))
    await pass()
    expect([pageText(), requests]).toEqual(['Oslo', []])
  })

  test('takes over a request that the server began', async () => {
    const { show, capitalOf, requests } = createApp()
    const server = new QueryClient()
    void server.prefetchQuery(capitalOf('NO'))
    const state = dehydrate(server, { shouldDehydrateQuery: () => true })
    const Capital = () => useSuspenseQuery(capitalOf('NO')).data
    await show(<HydrationBoundary state={state}>{suspended(<Capital />)}</HydrationBoundary>)
    expect(pageText()).toBe('Loading')
    await pass()
    expect([pageText(), requests]).toEqual(['Oslo', ['NO']])
  })
})
