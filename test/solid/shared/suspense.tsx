import { keepPreviousData, onlineManager, skipToken } from 'sigquery'
import { createSignal, For, Show } from 'solid-js'
import { describe, expect, onTestFinished, test } from 'vitest'
import type { Kit } from './kit.js'
import { Page } from './page.js'

export function suspense(kit: Kit): void {
  const { Loading, useInfiniteQuery, useQueries, useQuery } = kit

  /** The status outside a boundary, and the data inside it. */
  const showItem = (page: Page, options: () => object) =>
    page.show(() => {
      const query = useQuery(options)
      return (
        <p>
          {query.status} {query.fetchStatus}: <Loading>{query.data ?? 'none'}</Loading>
        </p>
      )
    })

  describe('reading data', () => {
    test('suspends until the first answer, while the status shows', async () => {
      const page = new Page(kit)
      await showItem(page, () => page.item('a'))
      await page.answer('a', 'A')
      expect(page.frames).toEqual(['pending fetching: loading', 'success idle: A'])
      expect(page.asked).toEqual(['a'])
    })

    test('suspends a component that calls the hook inside the boundary, and asks once', async () => {
      const page = new Page(kit)
      function Item() {
        const query = useQuery(() => page.item('a'))
        return <p>{query.data}</p>
      }
      await page.show(() => (
        <Loading>
          <Item />
        </Loading>
      ))
      await page.answer('a', 'A')
      expect([page.frames, page.asked]).toEqual([['loading', 'A'], ['a']])
    })

    test.for([
      ['initial data', { initialData: 'first' }, 'success fetching: first'],
      ['placeholder data', { placeholderData: 'soon' }, 'success fetching: soon'],
      ['data that is null', { initialData: null }, 'success fetching: none'],
      ['enabled: false', { enabled: false }, 'pending idle: none'],
      ['skipToken', { queryFn: skipToken }, 'pending idle: none'],
      ['suspense: false', { suspense: false }, 'pending fetching: none'],
    ] as const)('does not suspend with %s', async ([, more, text]) => {
      const page = new Page(kit)
      await showItem(page, () => page.item('a', more))
      expect(page.frames).toEqual([text])
    })

    test('shows cached data through a background refetch', async () => {
      const page = new Page(kit)
      await page.write('a', 'old')
      await showItem(page, () => page.item('a'))
      await page.answer('a', 'new')
      expect(page.frames).toEqual(['success fetching: old', 'success idle: new'])
    })

    test('takes suspense: false from the defaults of the client', async () => {
      const page = new Page(kit)
      page.client.setDefaultOptions({ queries: { suspense: false } })
      await showItem(page, () => page.item('a'))
      expect(page.frames).toEqual(['pending fetching: none'])
    })

    test('in an event handler gives undefined, and suspends nothing', async () => {
      const page = new Page(kit)
      const seen: unknown[] = []
      function Button() {
        const query = useQuery(() => page.item('a'))
        const length = query.select((data) => data.length)
        return <button onClick={() => seen.push(query.data, length())}>look</button>
      }
      await page.show(() => (
        <Loading>
          <Button />
        </Loading>
      ))
      await page.click()
      await page.answer('a', 'A')
      await page.click()
      expect([seen, page.frames]).toEqual([[undefined, undefined, 'A', 1], ['look']])
    })

    test('stays suspended through retries and a pause, while the status moves on', async () => {
      const page = new Page(kit)
      onTestFinished(() => onlineManager.setOnline(true))
      await showItem(page, () => page.item('a', { retry: 1, retryDelay: 100 }))
      await page.answer('a', new Error('down'))
      await page.act(() => onlineManager.setOnline(false))
      await page.pass(100)
      expect(page.text).toBe('pending paused: loading')
      await page.act(() => onlineManager.setOnline(true))
      await page.answer('a', 'A')
      expect(page.text).toBe('success idle: A')
    })

    test.for([
      ['a write', (page) => page.write('a', 'written'), 'success fetching: written'],
      ['a failure', (page) => page.answer('a', new Error('down')), 'error idle: none'],
      ['a cancel', (page) => page.act(() => page.client.cancelQueries()), 'pending idle: none'],
      ['a clear', (page) => page.act(() => page.client.clear()), 'pending idle: none'],
    ] as const)('stops suspending after %s', async ([, end, text]) => {
      const page = new Page(kit)
      await showItem(page, () => page.item('a'))
      await end(page)
      expect(page.frames).toEqual(['pending fetching: loading', text])
    })

    test('shows the progress of a new attempt after a failure', async () => {
      const page = new Page(kit)
      await showItem(page, () => page.item('a'))
      await page.answer('a', new Error('down'))
      await page.act(() => page.client.refetchQueries())
      expect(page.text).toMatch(/^pending fetching: (loading|none)$/)
      await page.answer('a', 'A')
      expect(page.text).toBe('success idle: A')
    })

    test('drops the old data as soon as the query is reset', async () => {
      const page = new Page(kit)
      await showItem(page, () => page.item('a'))
      await page.answer('a', 'secret')
      await page.act(() => page.client.resetQueries())
      expect(page.text).toMatch(/^pending fetching: (loading|none)$/)
      await page.answer('a', 'A')
      expect(page.text).toBe('success idle: A')
    })

    test('stays suspended from a restoration that finds nothing to the answer', async () => {
      const page = new Page(kit)
      page.client.restoring.begin()
      await showItem(page, () => page.item('a'))
      await page.act(() => page.client.restoring.end())
      await page.answer('a', 'A')
      expect(page.frames).toEqual([
        'pending idle: loading',
        'pending fetching: loading',
        'success idle: A',
      ])
    })

    test('suspends each boundary that reads it, and no other', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const query = useQuery(() => page.item('a'))
        const lower = query.select((data) => data.toLowerCase())
        return (
          <p>
            <Loading>{query.data}</Loading>, <Loading>{lower()}</Loading>,{' '}
            <Loading>{query.status}</Loading>
          </p>
        )
      })
      await page.answer('a', 'A')
      expect(page.frames).toEqual(['loading, loading, pending', 'A, a, success'])
    })

    test('waits for a query whose options wait for another', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const first = useQuery(() => page.item('a'))
        const second = useQuery(() => page.item(first.data, { enabled: !!first.data }))
        return (
          <p>
            {second.status}:{' '}
            <Loading>
              {first.data} {second.data}
            </Loading>
          </p>
        )
      })
      expect(page.text).toBe('pending: loading')
      await page.answer('a', 'b')
      expect([page.text, page.asked]).toEqual(['pending: loading', ['a', 'b']])
      await page.answer('b', 'B')
      expect(page.text).toBe('success: b B')
    })

    test('aborts the request when the suspended component goes', async () => {
      const page = new Page(kit)
      const [isShown, setShown] = createSignal(true)
      function Item() {
        const query = useQuery(() => page.item('a'))
        return <p>{query.data}</p>
      }
      await page.show(() => (
        <Loading>
          <Show when={isShown()} fallback="gone">
            <Item />
          </Show>
        </Loading>
      ))
      await page.act(() => setShown(false))
      expect([page.text, page.requests[0]!.signal!.aborted]).toEqual(['gone', true])
    })

    test('does not suspend for a new key that keeps the previous data', async () => {
      const page = new Page(kit)
      const [id, setId] = createSignal('a')
      await showItem(page, () => page.item(id(), { placeholderData: keepPreviousData }))
      await page.answer('a', 'A')
      await page.act(() => setId('b'))
      await page.answer('b', 'B')
      expect(page.frames.slice(1)).toEqual([
        'success idle: A',
        'success fetching: A',
        'success idle: B',
      ])
    })

    test('of an infinite query suspends for the first page alone', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const feed = useInfiniteQuery(() => ({
          queryKey: ['feed'],
          queryFn: ({ pageParam }) => page.ask(pageParam),
          initialPageParam: 1,
          getNextPageParam: (_page, pages) => pages.length + 1,
        }))
        return (
          <Loading>
            <button onClick={() => feed.fetchNextPage()}>{feed.data?.pages.join()}</button>
          </Loading>
        )
      })
      await page.answer(1, 'one')
      await page.click()
      await page.answer(2, 'two')
      expect(page.frames).toEqual(['loading', 'one', 'one,two'])
    })
  })

  describe('a list of queries', () => {
    const both = (page: Page, more?: object) => [page.item('a'), page.item('b', more)]

    test('suspends as one, while each status shows', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const items = useQueries(() => ({ queries: both(page) }))
        return (
          <p>
            <For each={items}>{(item) => <i>{item.status} </i>}</For>
            <Loading>{items[0].data}</Loading>
          </p>
        )
      })
      await page.answer('a', 'A')
      await page.answer('b', 'B')
      expect(page.frames).toEqual([
        'pending pending loading',
        'success pending loading',
        'success success A',
      ])
    })

    test.for([{ enabled: false }, { suspense: false }])(
      'does not wait for one with %o',
      async (more) => {
        const page = new Page(kit)
        await page.show(() => {
          const [a, b] = useQueries(() => ({ queries: both(page, more) }))
          return (
            <Loading>
              {a.data} {b.data ?? 'none'}
            </Loading>
          )
        })
        await page.answer('a', 'A')
        expect(page.frames).toEqual(['loading', 'A none'])
      },
    )

    test('gives each item a select', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const [, b] = useQueries(() => ({ queries: both(page) }))
        const length = b.select((data) => data.length)
        return <Loading>{length()}</Loading>
      })
      await page.answer('b', 'four')
      await page.answer('a', 'A')
      await page.write('b', 'seven')
      expect(page.frames).toEqual(['loading', '4', '5'])
    })

    const shapes = {
      'an object': [(data) => ({ all: data.join() }), (value) => value.all],
      'an array': [(data) => data, (value) => value.join()],
      'a string': [(data) => data.join(), (value) => value()],
      'a Set': [(data) => new Set(data), (value) => [...value].join()],
      'a Map': [(data) => new Map([['all', data.join()]]), (value) => value.get('all')],
      'undefined, then an array': [
        (data) => (data[1] ? data : undefined),
        (value) => value()?.join(),
      ],
    }

    test.for(Object.entries(shapes))('may be combined into %s', async ([, [make, read]]) => {
      const page = new Page(kit)
      await page.show(() => {
        const combined = useQueries(() => ({
          queries: both(page),
          combine: (results) => make(results.map((result) => result.data)),
        }))
        return <Loading>{read(combined)}</Loading>
      })
      await page.answer('a', 'A')
      await page.answer('b', 'B')
      await page.write('a', 'Z')
      expect(page.frames).toEqual(['loading', 'A,B', 'Z,B'])
    })

    test('shows a combined member that is named after a status field without suspending', async () => {
      const page = new Page(kit)
      await page.show(() => {
        const all = useQueries(() => ({
          queries: both(page),
          combine: (results) => ({ isPending: results.some((result) => result.isPending) }),
        }))
        return <Loading>{String(all.isPending)}</Loading>
      })
      await page.answer('a', 'A')
      await page.answer('b', 'B')
      expect(page.frames).toEqual(['true', 'false'])
    })

    test.for([
      ['results', undefined, (items) => items.map((item) => item.data).join()],
      ['an array', (results) => results.map((result) => result.data), (all) => all.join()],
      [
        'an object',
        (results) => ({ data: results.map((result) => result.data) }),
        (all) => all.data.join(),
      ],
    ] as const)(
      'may come from the data of another query, and give %s',
      async ([, combine, read]) => {
        const page = new Page(kit)
        await page.show(() => {
          const ids = useQuery(() => page.item('ids'))
          const items = useQueries(() => ({
            queries: (ids.data ?? []).map((id) => page.item(id)),
            combine,
          }))
          return (
            <Loading>
              {ids.data?.length}: {read(items)}
            </Loading>
          )
        })
        await page.answer('ids', ['a', 'b'])
        await page.answer('a', 'A')
        await page.answer('b', 'B')
        expect(page.frames).toEqual(['loading', '2: A,B'])
      },
    )
  })
}
