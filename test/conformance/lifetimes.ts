import { describe, expect, test } from 'vitest'
import { takeLogs } from '../support/console.js'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

export function lifetimes(adapter: Adapter): void {
  const mountItem = (stage: Stage, more?: object) =>
    stage.mount('query', { options: () => stage.item('a', more), shows: (read) => read('data') })

  describe('components with one key', () => {
    test('share a request, which goes on when one of them leaves', async () => {
      const stage = new Stage(adapter)
      const first = await mountItem(stage)
      const second = await mountItem(stage)
      await first.unmount()
      await stage.answer('a', 'A')
      expect([first.shown, second.shown, stage.asked]).toEqual([undefined, 'A', ['a']])
    })
  })

  describe('mounting', () => {
    test.skipIf(adapter.livesWhileWatched)('starts a query that nothing reads', async () => {
      const stage = new Stage(adapter)
      await stage.mount('query', { options: () => stage.item('a'), shows: [] })
      expect(stage.asked).toEqual(['a'])
    })

    test('without a provider fails with an error that names the fix', async () => {
      const stage = new Stage(adapter)
      const mounting = stage.mount('query', { options: () => stage.item('a'), shows: [] }, false)
      await expect(mounting).rejects.toThrow(adapter.provider)
      // Some frameworks log the error as well.
      takeLogs()
    })
  })

  describe('unmounting', () => {
    test('aborts the request', async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage)
      await view.unmount()
      expect(stage.requests.map(({ signal }) => signal?.aborted)).toEqual([true])
    })

    test('ends polling and refetching, and lets the entry be collected', async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage, { refetchInterval: 100, gcTime: 1000 })
      await stage.answer('a', 'A')
      await view.unmount()
      await stage.act(() => stage.client.invalidateQueries())
      await stage.pass(1000)
      expect(stage.asked).toEqual(['a'])
      expect(stage.client.getQueryCache().getAll()).toEqual([])
      expect(stage.client.getDeadlines()).toEqual([])
    })
  })

  describe('clearing the client', () => {
    test('drops the data on show, and asks for nothing', async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage)
      await stage.answer('a', 'A')
      await stage.act(() => stage.client.clear())
      expect([view.shown, stage.asked]).toEqual([undefined, ['a']])
    })

    test('leaves a component following later writes and fetches', async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage)
      await stage.answer('a', 'A')
      await stage.act(() => stage.client.clear())
      await stage.act(() => stage.client.setQueryData(['item', 'a'], 'written'))
      expect(view.shown).toBe('written')
      await stage.act(() => stage.client.invalidateQueries())
      await stage.answer('a', 'fetched')
      expect(view.shown).toBe('fetched')
    })
  })

  describe('polling', () => {
    test('follows an input that the interval function reads', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount<number | false>('query', {
        input: false,
        options: (interval) => stage.item('a', { refetchInterval: () => interval() }),
        shows: ['data'],
      })
      await stage.answer('a', 1)
      await stage.pass(5000)
      expect(stage.asked).toHaveLength(1)

      await view.setInput(100)
      await stage.pass(100)
      expect(stage.asked).toHaveLength(2)
      await stage.answer('a', 2)

      await view.setInput(false)
      await stage.pass(5000)
      expect(stage.asked).toHaveLength(2)
    })

    test('keeps its pace through renders', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        input: 0,
        options: (input) => stage.item('a', { refetchInterval: 100, meta: { input: input() } }),
        shows: ['data'],
      })
      await stage.answer('a', 1)
      await stage.pass(60)
      await view.setInput(1)
      expect(stage.asked).toHaveLength(1)
      await stage.pass(40)
      expect(stage.asked).toHaveLength(2)
    })
  })
}
