import type { Mutation } from 'sigquery'
import { describe, expect, test } from 'vitest'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

export function activity(adapter: Adapter): void {
  const fetch = (stage: Stage, id: string) =>
    stage.act(() =>
      stage.client.prefetchQuery({ queryKey: ['item', id], queryFn: () => stage.ask(id) }),
    )

  async function mutate(stage: Stage, id: string) {
    const view = await stage.mount('mutation', {
      options: () => ({ mutationKey: ['item', id], mutationFn: () => stage.ask(id) }),
      shows: [],
    })
    await view.call('mutate', id)
  }

  describe.for([
    { primitive: 'isFetching', key: 'queryKey', start: fetch },
    { primitive: 'isMutating', key: 'mutationKey', start: mutate },
  ] as const)('$primitive', ({ primitive, key, start }) => {
    test('counts what is under way, from the first render', async () => {
      const stage = new Stage(adapter)
      await start(stage, 'a')
      const view = await stage.mount(primitive)
      await start(stage, 'b')
      await stage.answer('a', 'A')
      await stage.answer('b', 'B')
      expect(view.renders.filter((count, i) => count !== view.renders[i - 1])).toEqual([1, 2, 1, 0])
    })

    test('follows its filters, and sleeps through what they leave out', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount(primitive, {
        input: 'a',
        options: (id) => ({ [key]: ['item', id()] }),
      })
      const { length } = view.renders
      await start(stage, 'b')
      expect([view.shown, view.renders.length]).toEqual([0, length])
      await view.setInput('b')
      expect(view.shown).toBe(1)
    })
  })

  describe('mutation state', () => {
    test('lists what select takes from the mutations that pass the filters', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('mutationState', {
        input: 'pending',
        options: (status) => ({
          filters: { status: status() },
          select: (mutation: Mutation) => mutation.state.variables,
        }),
        shows: (read) => (read() as string[]).join(),
      })
      await mutate(stage, 'a')
      await mutate(stage, 'b')
      expect(view.shown).toBe('a,b')
      await stage.answer('a', 'A')
      expect(view.shown).toBe('b')
      await view.setInput('success')
      expect(view.shown).toBe('a')

      const { length } = view.renders
      await mutate(stage, 'c')
      expect(view.renders).toHaveLength(length)
    })
  })

  describe('while the client is being restored', () => {
    test('isRestoring says so, and queries wait', async () => {
      const stage = new Stage(adapter)
      stage.client.restoring.begin()
      const restoring = await stage.mount('isRestoring')
      const query = await stage.mount('query', {
        options: () => stage.item('a'),
        shows: ['isFetching'],
      })
      expect([restoring.shown, query.shown, stage.asked]).toEqual([true, { isFetching: false }, []])
      await stage.act(() => stage.client.restoring.end())
      expect([restoring.shown, query.shown]).toEqual([false, { isFetching: true }])
      expect(stage.asked).toEqual(['a'])
    })
  })
}
