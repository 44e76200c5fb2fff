import { Suspense } from 'react'
import {
  skipToken,
  usePrefetchInfiniteQuery,
  usePrefetchQuery,
  useIsFetching,
  useSuspenseInfiniteQuery,
  useSuspenseQueries,
  useSuspenseQuery,
} from 'sigquery/react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { ReactStage } from './stage.js'

let stage: ReactStage
beforeEach(() => void (stage = new ReactStage()))

function Item({ id, ...more }) {
  return <p>{useSuspenseQuery(stage.item(id, more)).data}</p>
}

const feed = () => ({
  queryKey: ['feed'],
  queryFn: ({ pageParam }) => stage.ask(pageParam),
  initialPageParam: 1,
  getNextPageParam: (_page, pages) => pages.length + 1,
})

function Feed() {
  const { data, fetchNextPage } = useSuspenseInfiniteQuery(feed())
  return <button onClick={() => fetchNextPage()}>{data.pages.join()}</button>
}

describe('useSuspenseQuery', () => {
  test.for([false, true])('waits for one request (StrictMode: %s)', async (reactStrictMode) => {
    const page = await stage.show(<Item id="a" />, { reactStrictMode })
    expect(page.text).toBe('waiting')
    await stage.answer('a', 'A')
    expect([page.text, stage.asked]).toEqual(['A', ['a']])
  })

  test('shows stale data while it refetches', async () => {
    stage.client.setQueryData(['item', 'a'], 'old', { updatedAt: 1 })
    const page = await stage.show(<Item id="a" />)
    expect(page.text).toBe('old')
    await stage.answer('a', 'new')
    expect(page.text).toBe('new')
  })

  test('waits again for another key, and after a reset', async () => {
    const page = await stage.show(<Item id="a" />)
    await stage.answer('a', 'A')
    await page.update(<Item id="b" />)
    expect(page.text).toBe('waiting')
    await stage.answer('b', 'B')
    expect(page.text).toBe('B')
    await stage.act(() => stage.client.resetQueries())
    expect(page.text).toBe('waiting')
    await stage.answer('b', 'again')
    expect([page.text, stage.asked]).toEqual(['again', ['a', 'b', 'b']])
  })

  test('after a clear, hides the data and asks for nothing until it is invalidated', async () => {
    const page = await stage.show(<Item id="a" />)
    await stage.answer('a', 'A')
    await stage.act(() => stage.client.clear())
    expect([page.text, stage.asked]).toEqual(['waiting', ['a']])
    await stage.act(() => stage.client.invalidateQueries())
    await stage.answer('a', 'again')
    expect(page.text).toBe('again')
  })

  test('is woken by a write to its key', async () => {
    const page = await stage.show(<Item id="a" />)
    await stage.act(() => stage.client.setQueryData(['item', 'a'], 'written'))
    expect(page.text).toBe('written')
  })

  test('loses no invalidation that comes while it waits', async () => {
    const page = await stage.show(<Item id="a" />)
    await stage.act(() => stage.client.invalidateQueries())
    await stage.answer('a', 'old')
    await stage.answer('a', 'new')
    expect([page.text, stage.asked]).toEqual(['new', ['a', 'a']])
  })

  test('keeps an answer with a gcTime of 0 until a slower sibling has its own', async () => {
    const page = await stage.show([
      <Item key="a" id="a" gcTime={0} />,
      <Item key="b" id="b" gcTime={0} />,
    ])
    await stage.answer('a', 'A')
    await stage.pass(500)
    await stage.answer('b', 'B')
    expect([page.text, stage.asked]).toEqual(['AB', ['a', 'b']])
  })

  test('lets go of an entry whose render is never committed', async () => {
    const page = await stage.show(<Item id="a" gcTime={10} />)
    await page.unmount()
    await stage.answer('a', 'A')
    await stage.pass(2000)
    expect([stage.client.getQueryCache().getAll(), stage.client.getDeadlines()]).toEqual([[], []])
  })

  test('shows what select gives, even if that is undefined', async () => {
    const page = await stage.show(<Item id="a" select={(data) => data.missing} />)
    await stage.answer('a', {})
    expect([page.text, stage.asked]).toEqual(['', ['a']])
  })

  test("ignores the client's defaults for enabled and placeholderData", async () => {
    stage.client.setQueryDefaults(['item'], { enabled: false, placeholderData: 'placeholder' })
    const page = await stage.show(<Item id="a" />)
    expect([page.text, stage.asked]).toEqual(['waiting', ['a']])
  })

  test('waits for a restoration, which may bring the data', async () => {
    stage.client.restoring.begin()
    const page = await stage.show(<Item id="a" />)
    await stage.act(() => {
      stage.client.setQueryData(['item', 'a'], 'stored')
      stage.client.restoring.end()
    })
    expect([page.text, stage.asked]).toEqual(['stored', []])
  })

  test('refuses skipToken, and names the fix', async () => {
    const page = await stage.show(<Item id="a" queryFn={skipToken} />)
    expect(page.text).toMatch(/failed: .*Use useQuery/)
  })

  test('tells a mounted component of its fetch, though not in the middle of a render', async () => {
    const Count = () => <i>{useIsFetching()} </i>
    const app = (children) => (
      <>
        <Count />
        <Suspense fallback="waiting">{children}</Suspense>
      </>
    )
    const page = await stage.show(app(null))
    await page.update(app(<Item id="a" />))
    expect(page.text).toBe('1 waiting')
  })
})

describe('useSuspenseQueries', () => {
  function List({ ids }) {
    return useSuspenseQueries({
      queries: ids.map((id) => stage.item(id)),
      combine: (results) => results.map(({ data }) => data.toUpperCase()).join(),
    })
  }

  test('fetches in parallel, and combines only when all have data', async () => {
    const page = await stage.show(<List ids={['a', 'b']} />)
    expect(stage.asked).toEqual(['a', 'b'])
    await stage.answer('b', 'b')
    await stage.pass(5000)
    expect(page.text).toBe('waiting')
    await stage.answer('a', 'a')
    expect(page.text).toBe('A,B')
  })

  test('renders no more often for thirty answers, one at a time, than for two', async () => {
    async function countRenders(ids) {
      const Counted = vi.fn(List)
      const page = await stage.show(<Counted ids={ids} />)
      for (const id of ids) await stage.answer(id, id)
      expect(page.text).toBe(ids.join())
      return Counted.mock.calls.length
    }
    const thirty = Array.from({ length: 30 }, (_, id) => `${id}`)
    expect(await countRenders(thirty)).toBe(await countRenders(['A', 'B']))
  })

  test('throws a failure without waiting for the others', async () => {
    const page = await stage.show(<List ids={['a', 'b']} />)
    await stage.answer('b', new Error('down'))
    expect(page.text).toBe('failed: down')
  })
})

test('useSuspenseInfiniteQuery waits for the first page alone', async () => {
  const page = await stage.show(<Feed />)
  expect(page.text).toBe('waiting')
  await stage.answer(1, 'one')
  await page.click()
  expect(page.text).toBe('one')
  await stage.answer(2, 'two')
  expect(page.text).toBe('one,two')
})

describe('prefetching', () => {
  function Parent({ children }) {
    usePrefetchQuery(stage.item('b'))
    usePrefetchInfiniteQuery(feed())
    return <Suspense fallback="waiting">{children}</Suspense>
  }

  test('starts the requests that would wait behind a suspended component', async () => {
    const Outer = () => [
      useSuspenseQuery(stage.item('a')).data,
      <Item key="b" id="b" />,
      <Feed key="feed" />,
    ]
    const page = await stage.show(
      <Parent>
        <Outer />
      </Parent>,
    )
    expect(stage.asked).toEqual(['b', 1, 'a'])
    for (const subject of ['b', 1, 'a']) await stage.answer(subject, subject)
    expect([page.text, stage.asked.length]).toEqual(['ab1', 3])
  })

  test('asks once, though the answer is stale or a failure', async () => {
    const page = await stage.show(<Parent>first</Parent>)
    await stage.answer('b', new Error('down'))
    await stage.answer(1, 'one')
    await page.update(<Parent>second</Parent>)
    expect([page.text, stage.asked]).toEqual(['second', ['b', 1]])
  })
})
