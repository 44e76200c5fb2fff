import type { InfiniteData, QueryObserverResult } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

export function collections(adapter: Adapter): void {
  describe('an infinite query', () => {
    const mountFeed = (stage: Stage) =>
      stage.mount('infiniteQuery', {
        input: 'news',
        options: (topic) => ({
          queryKey: ['feed', topic()],
          queryFn: ({ pageParam }: { pageParam: number }) => stage.ask(pageParam),
          initialPageParam: 1,
          getNextPageParam: (_page: unknown, _pages: unknown, at: number) => (at < 2 ? 2 : null),
          getPreviousPageParam: (_page: unknown, _pages: unknown, at: number) => at - 1,
        }),
        shows: (read) => ({
          pages: (read('data') as InfiniteData<string> | undefined)?.pages.join(),
          hasNext: read('hasNextPage'),
          isFetchingNext: read('isFetchingNextPage'),
        }),
      })

    test('adds pages at both ends', async () => {
      const stage = new Stage(adapter)
      const view = await mountFeed(stage)
      await stage.answer(1, 'one')
      await view.call('fetchNextPage')
      expect(view.shown).toEqual({ pages: 'one', hasNext: true, isFetchingNext: true })
      await stage.answer(2, 'two')
      await view.call('fetchPreviousPage')
      await stage.answer(0, 'zero')
      expect(view.shown).toEqual({ pages: 'zero,one,two', hasNext: false, isFetchingNext: false })
    })

    test('starts over for another key', async () => {
      const stage = new Stage(adapter)
      const view = await mountFeed(stage)
      await stage.answer(1, 'one')
      await view.setInput('sport')
      expect(view.shown).toEqual({ hasNext: false, isFetchingNext: false })
      await stage.answer(1, 'first')
      await view.call('fetchNextPage')
      await stage.answer(2, 'second')
      expect(view.shown).toMatchObject({ pages: 'first,second' })
    })
  })

  describe('a list of queries', () => {
    const mountList = (stage: Stage, input: string[]) =>
      stage.mount('queries', {
        input,
        options: (ids) => ({ queries: ids().map((id) => stage.item(id)) }),
        shows: (read, ids) =>
          `${ids().join('')}: ${(read() as QueryObserverResult[]).map(({ data }) => data ?? '?').join('')}`,
      })

    test('fetches in parallel, and shows each answer as it comes', async () => {
      const stage = new Stage(adapter)
      const view = await mountList(stage, ['a', 'b'])
      expect([view.renders[0], stage.asked]).toEqual(['ab: ??', ['a', 'b']])
      await stage.answer('b', 'B')
      expect(view.shown).toBe('ab: ?B')
      await stage.answer('a', 'A')
      expect(view.shown).toBe('ab: AB')
    })

    test('follows its input without a torn render, and fetches only what is new', async () => {
      const stage = new Stage(adapter)
      const view = await mountList(stage, ['a', 'b'])
      await stage.answer('a', 'A')
      await stage.answer('b', 'B')
      const { length } = view.renders
      await view.setInput(['c', 'b', 'a'])
      await view.setInput([])
      expect([...new Set(view.renders.slice(length))]).toEqual(['cba: ?BA', ': '])
      expect(stage.asked).toEqual(['a', 'b', 'c'])
    })

    test('releases a query that leaves it, and the rest on unmount', async () => {
      const stage = new Stage(adapter)
      const aborted = () => stage.requests.map(({ signal }) => signal?.aborted)
      const view = await mountList(stage, ['a', 'b'])
      await view.setInput(['b'])
      expect(aborted()).toEqual([true, false])
      await view.unmount()
      expect(aborted()).toEqual([true, true])
    })

    test('reruns combine only for the fields that it read', async () => {
      const stage = new Stage(adapter)
      const combine = vi.fn((results: QueryObserverResult[]) => results.map(({ data }) => data))
      const view = await stage.mount('queries', {
        options: () => ({ queries: [stage.item('a'), stage.item('b')], combine }),
        shows: (read) => [...(read() as unknown[])],
      })
      await stage.answer('a', 'A')
      combine.mockClear()
      await stage.act(() => stage.client.invalidateQueries({ queryKey: ['item', 'a'] }))
      await stage.answer('a', 'A')
      await stage.answer('b', new Error('down'))
      expect(combine).not.toHaveBeenCalled()
      await stage.act(() => stage.client.setQueryData(['item', 'b'], 'B'))
      expect(view.shown).toEqual(['A', 'B'])
    })

    test('follows a field that combine reads only later, or hands on unread', async () => {
      const stage = new Stage(adapter)
      const combine = ([result]: QueryObserverResult[]) => ({
        result,
        error: result!.isError && result!.error.message,
      })
      const view = await stage.mount('queries', {
        options: () => ({ queries: [stage.item('a')], combine }),
        shows(read) {
          const { result, error } = read() as ReturnType<typeof combine>
          return [error, result!.fetchStatus]
        },
      })
      await stage.answer('a', new Error('down'))
      expect(view.shown).toEqual(['down', 'idle'])
      await stage.act(() => stage.client.refetchQueries())
      expect(view.shown).toEqual([false, 'fetching'])
    })

    test('wakes a component only when what combine makes of it changes', async () => {
      const stage = new Stage(adapter)
      const combine = (results: QueryObserverResult[]) => ({
        loaded: results.filter(({ isSuccess }) => isSuccess).length,
      })
      const view = await stage.mount('queries', {
        options: () => ({ queries: [stage.item('a'), stage.item('b')], combine }),
        shows: (read) => (read() as { loaded: number }).loaded,
      })
      await stage.answer('a', 'A')
      expect(view.shown).toBe(1)
      const { length } = view.renders
      await stage.act(() => stage.client.setQueryData(['item', 'a'], 'other'))
      expect(view.renders).toHaveLength(length)
      await stage.answer('b', 'B')
      expect(view.shown).toBe(2)
    })
  })
}
