import { keepPreviousData } from 'sigquery'
import { describe, expect, test } from 'vitest'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

export function queries(adapter: Adapter): void {
  describe('a query', () => {
    test('is loading from its first render, and then shows the answer', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        options: () => stage.item('a'),
        shows: ['status', 'fetchStatus', 'data'],
      })
      expect(view.renders[0]).toEqual({ status: 'pending', fetchStatus: 'fetching' })
      await stage.answer('a', 'A')
      expect(view.shown).toEqual({ status: 'success', fetchStatus: 'idle', data: 'A' })
      expect(stage.asked).toEqual(['a'])
    })

    test('shows fresh cached data in its first render, and asks for nothing', async () => {
      const stage = new Stage(adapter)
      stage.client.setQueryData(['item', 'a'], 'A')
      const view = await stage.mount('query', {
        options: () => stage.item('a', { staleTime: 1000 }),
        shows: ['data', 'isFetching'],
      })
      expect(view.renders[0]).toEqual({ data: 'A', isFetching: false })
      expect(stage.asked).toEqual([])
    })

    test('shows a failure, and recovers on refetch', async () => {
      const stage = new Stage(adapter)
      const error = new Error('down')
      const view = await stage.mount('query', {
        options: () => stage.item('a'),
        shows: ['isError', 'error', 'data'],
      })
      await stage.answer('a', error)
      expect(view.shown).toEqual({ isError: true, error })
      const { returned } = await view.call('refetch')
      await stage.answer('a', 'A')
      expect(view.shown).toEqual({ isError: false, error: null, data: 'A' })
      await expect(returned).resolves.toMatchObject({ data: 'A' })
    })

    test('waits until it is enabled', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        input: false,
        options: (enabled) => stage.item('a', { enabled: enabled() }),
        shows: ['fetchStatus'],
      })
      expect([view.shown, stage.asked]).toEqual([{ fetchStatus: 'idle' }, []])
      await view.setInput(true)
      expect([view.shown, stage.asked]).toEqual([{ fetchStatus: 'fetching' }, ['a']])
    })

    test('turns stale on time', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        options: () => stage.item('a', { initialData: 'A', staleTime: 1000 }),
        shows: ['isStale'],
      })
      await stage.pass(999)
      expect(view.shown).toEqual({ isStale: false })
      await stage.pass(2)
      expect(view.shown).toEqual({ isStale: true })
    })
  })

  describe('a change of key', () => {
    const mountItem = (stage: Stage, more?: object) =>
      stage.mount('query', {
        input: 'a',
        options: (id) => stage.item(id(), more),
        shows: (read, id) => `${id()} ${read('status')} ${read('data')}`,
      })

    test("never shows one key's data or status under another", async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage, { staleTime: Infinity })
      await stage.answer('a', 'A')
      await view.setInput('b')
      await stage.answer('b', 'B')
      await view.setInput('a')
      expect(view.shown).toBe('a success A')
      expect([...new Set(view.renders)]).toEqual([
        'a pending undefined',
        'a success A',
        'b pending undefined',
        'b success B',
      ])
    })

    test('aborts the requests that it leaves, and ends on the last key', async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage)
      await view.setInput('b')
      await view.setInput('c')
      expect(stage.requests.map(({ signal }) => signal?.aborted)).toEqual([true, true, false])
      for (const id of ['c', 'b', 'a']) await stage.answer(id, id.toUpperCase())
      expect(view.shown).toBe('c success C')
    })

    test('keeps the previous data as a placeholder if asked to', async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage, { placeholderData: keepPreviousData })
      await stage.answer('a', 'A')
      await view.setInput('b')
      expect(view.shown).toBe('b success A')
      await stage.answer('b', 'B')
      expect(view.shown).toBe('b success B')
      expect(view.renders).not.toContain('b pending undefined')
    })

    test('takes refetch and later writes along to the new key', async () => {
      const stage = new Stage(adapter)
      const view = await mountItem(stage, { enabled: false })
      await view.setInput('b')
      await view.call('refetch')
      expect(stage.asked).toEqual(['b'])
      await stage.act(() => stage.client.setQueryData(['item', 'b'], 'B'))
      await stage.act(() => stage.client.setQueryData(['item', 'a'], 'A'))
      expect(view.shown).toBe('b success B')
    })
  })

  describe('a component', () => {
    test('that reads only data sleeps through a refetch with an equal answer', async () => {
      const stage = new Stage(adapter)
      const options = () => stage.item('a')
      const reader = await stage.mount('query', { options, shows: ['data'] })
      const spinner = await stage.mount('query', { options, shows: ['isFetching'] })
      await stage.answer('a', { rows: [1] })
      const { length } = reader.renders
      await stage.act(() => stage.client.invalidateQueries())
      expect(spinner.shown).toEqual({ isFetching: true })
      await stage.answer('a', { rows: [1] })
      expect(spinner.shown).toEqual({ isFetching: false })
      expect(reader.renders).toHaveLength(length)
    })

    test('that reads only the status sleeps through new data', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', { options: () => stage.item('a'), shows: ['status'] })
      await stage.answer('a', 'A')
      const { length } = view.renders
      await stage.act(() => stage.client.setQueryData(['item', 'a'], 'other'))
      expect(view.renders).toHaveLength(length)
    })

    test('follows a field that it reads only in a later render', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        input: 'status',
        options: () => stage.item('a'),
        shows: (read, field) => read(field()),
      })
      await stage.answer('a', 'A')
      await view.setInput('data')
      expect(view.shown).toBe('A')
      await stage.act(() => stage.client.setQueryData(['item', 'a'], 'other'))
      expect(view.shown).toBe('other')
    })

    test("gets the cache's own value as data", async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        options: () => stage.item('a'),
        shows: (read) => read('data'),
      })
      await stage.answer('a', { rows: [1] })
      expect(view.shown).toBe(stage.client.getQueryData(['item', 'a']))
    })
  })

  describe('selecting', () => {
    const select = (data: unknown) => ({ name: (data as { name: string }).name })

    test.for(['the select option', 'query.select'])(
      'with %s wakes a component only when the selected part changes',
      async (way) => {
        const stage = new Stage(adapter)
        const write = (data: object) =>
          stage.act(() => stage.client.setQueryData(['item', 'a'], data))
        const view = await stage.mount(
          'query',
          way === 'query.select'
            ? { options: () => stage.item('a'), select }
            : { options: () => stage.item('a', { select }), shows: (read) => read('data') },
        )
        expect(view.renders[0]).toBeUndefined()
        await stage.answer('a', { name: 'Norway', visits: 1 })
        const { length } = view.renders
        await write({ name: 'Norway', visits: 2 })
        expect(view.renders).toHaveLength(length)
        await write({ name: 'Noreg', visits: 2 })
        expect(view.shown).toEqual({ name: 'Noreg' })
      },
    )

    test('follows an input that the options read, without a request', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        input: 0,
        options(input) {
          const index = input()
          return stage.item('a', { select: (data: string[]) => data[index] })
        },
        shows: ['data'],
      })
      await stage.answer('a', ['first', 'second'])
      await view.setInput(1)
      expect([view.shown, stage.asked]).toEqual([{ data: 'second' }, ['a']])
    })

    test('is an error for one reader alone when it throws', async () => {
      const stage = new Stage(adapter)
      const shows = ['status']
      const faulty = await stage.mount('query', {
        options: () => stage.item('a', { select }),
        shows,
      })
      const sound = await stage.mount('query', { options: () => stage.item('a'), shows })
      await stage.answer('a', null)
      expect([faulty.shown, sound.shown]).toEqual([{ status: 'error' }, { status: 'success' }])
    })
  })
}
