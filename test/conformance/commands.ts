import { describe, expect, test } from 'vitest'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

export function commands(adapter: Adapter): void {
  /** Its function reads the input, as applications' often do, and so answers for the newest key. */
  const mountLoose = (stage: Stage, more?: object) =>
    stage.mount<string | undefined>('query', {
      input: 'a',
      options: (id) => ({
        queryKey: ['item', id()],
        queryFn: async () => `about ${id()}`,
        enabled: id() !== undefined,
        ...more,
      }),
      shows: (read) => read('data'),
    })
  const dataOf = (stage: Stage, id: string) => stage.client.getQueryData(['item', id])

  describe('a command in the tick of a change', () => {
    test.for(['invalidateQueries', 'refetchQueries'] as const)(
      "leaves the old key without the new key's data: %s",
      async (command) => {
        const stage = new Stage(adapter)
        const view = await mountLoose(stage)
        await view.setInput('b', () => stage.client[command]({ type: 'active' }))
        expect([view.shown, dataOf(stage, 'a')]).toEqual(['about b', 'about a'])
      },
    )

    test('fetches nothing for the inputs of a query that was just disabled', async () => {
      const stage = new Stage(adapter)
      const view = await mountLoose(stage)
      await view.setInput(undefined, () => stage.client.invalidateQueries())
      const all = stage.client.getQueriesData({}).map(([, data]) => data)
      expect(all.filter(Boolean)).toEqual(['about a'])
    })

    test('finds the reader on its new key, and makes one request', async () => {
      const stage = new Stage(adapter)
      for (const id of 'ab') stage.client.setQueryData(['item', id], 'cached')
      const view = await stage.mount('query', {
        input: 'a',
        options: (id) => stage.item(id(), { staleTime: Infinity }),
        shows: ['data'],
      })
      await view.setInput('b', () => {
        view.renderNow()
        return stage.client.refetchQueries({ type: 'active' })
      })
      expect(stage.asked).toEqual(['b'])
    })

    test('finds it there after earlier commands too, change after change', async () => {
      const stage = new Stage(adapter)
      for (const id of 'abc') stage.client.setQueryData(['item', id], 'cached')
      const view = await stage.mount('query', {
        input: 'a',
        options: (id) => stage.item(id(), { staleTime: Infinity }),
        shows: ['data'],
      })
      for (const id of 'bc') {
        await stage.act(() => stage.client.invalidateQueries({ queryKey: ['other'] }))
        await view.setInput(id, () => {
          view.renderNow()
          return stage.client.refetchQueries({ type: 'active' })
        })
      }
      expect(stage.asked).toEqual(['b', 'c'])
    })

    test('reaches the queries of a list', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('queries', {
        input: 'a',
        options: (id) => ({
          queries: [{ queryKey: ['item', id()], queryFn: async () => `about ${id()}` }],
        }),
      })
      await view.setInput('b', () => stage.client.invalidateQueries())
      expect([dataOf(stage, 'a'), dataOf(stage, 'b')]).toEqual(['about a', 'about b'])
    })
  })

  describe('an entry', () => {
    test('is fetched by the reader that stayed, and not by the one that moved on', async () => {
      const stage = new Stage(adapter)
      const stays = await mountLoose(stage, { staleTime: Infinity })
      const moves = await mountLoose(stage, { staleTime: Infinity })
      await moves.setInput('b')
      await stage.act(() => stage.client.invalidateQueries())
      expect([stays.shown, moves.shown]).toEqual(['about a', 'about b'])
    })

    test('keeps a plain copy of a key that holds mutable state, which the query follows', async () => {
      const stage = new Stage(adapter)
      const plain = { id: 'a' }
      const [filter, change] = adapter.mutable?.(plain) ?? [plain, (to) => Object.assign(plain, to)]
      const view = await stage.mount('query', {
        input: 0,
        options(input) {
          input()
          return {
            queryKey: ['item', filter],
            queryFn: ({ queryKey }: { queryKey: [string, typeof plain] }) =>
              stage.ask(structuredClone(queryKey)[1].id),
          }
        },
        shows: ['data'],
      })
      await stage.act(() => change({ id: 'b' }))
      // Without proxies, a framework learns of the change only from another input.
      if (!adapter.mutable) await view.setInput(1)
      const keys = stage.client.getQueriesData({}).map(([key]) => key[1])
      expect(structuredClone(keys)).toEqual([{ id: 'a' }, { id: 'b' }])
      expect(stage.asked).toEqual(['a', 'b'])
    })
  })

  describe("the application's callbacks see the change that they are called for", () => {
    test("a mutation's own state", async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('mutation', {
        options: () => ({ mutationFn: (text: string) => stage.ask(text) }),
        shows: ['status', 'data'],
      })
      let seen: unknown
      await view.call('mutate', 'x', { onSuccess: () => (seen = view.readNow('status', 'data')) })
      await stage.answer('x', 'saved')
      expect(seen).toEqual(['success', 'saved'])
    })

    test("a query's answer", async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('query', {
        options: () => stage.item('a'),
        shows: ['status', 'data'],
      })
      let seen: unknown
      stage.client.getQueryCache().config.onSuccess = () => (seen = view.readNow('status', 'data'))
      await stage.answer('a', 'A')
      expect(seen).toEqual(['success', 'A'])
    })
  })
}
