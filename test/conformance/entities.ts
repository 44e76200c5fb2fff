import { dehydrate, entity, hydrate, QueryClient } from 'sigquery'
import { describe, expect, test } from 'vitest'
import type { Adapter } from './adapter.js'
import { Stage } from './stage.js'

/** The kind that the `entity` primitive reads. Its options are `{ id }`. */
export const Book = entity<{ id: number; stock: number }>('book')

const dune = { id: 1, stock: 5 }
const emma = { id: 2, stock: 2 }

export function entities(adapter: Adapter): void {
  const holder = (stage: Stage, id: string, entities: unknown) =>
    stage.mount('query', {
      options: () => stage.item(id, { entities, staleTime: Infinity }),
      shows: (read) => [read('data') ?? []].flat().map((book) => book.stock),
    })
  const reader = (stage: Stage) =>
    stage.mount<number | undefined>('entity', {
      input: 1,
      options: (id) => ({ id: id() }),
      shows: (read) => (read() as typeof dune | undefined)?.stock,
    })

  describe('entities', () => {
    test('an optimistic edit and its answer show in every holder, with no request', async () => {
      const stage = new Stage(adapter)
      const views = [await holder(stage, 'list', [Book]), await holder(stage, 'detail', Book)]
      const other = await holder(stage, 'other', Book)
      await stage.answer('list', [dune, emma])
      await stage.answer('detail', dune)
      await stage.answer('other', emma)
      const { length } = other.renders
      const save = await stage.mount('mutation', {
        options: () => ({
          mutationFn: () => stage.ask('save'),
          optimistic: (stock, layer) => Book.set(layer, 1, { stock }),
          entities: Book,
        }),
        shows: [],
      })
      await save.call('mutate', 4)
      expect(views.map((view) => view.shown)).toEqual([[4, 2], [4]])
      await stage.answer('save', { id: 1, stock: 3 })
      expect(views.map((view) => view.shown)).toEqual([[3, 2], [3]])
      expect(stage.asked).toEqual(['list', 'detail', 'other', 'save'])
      expect(other.renders).toHaveLength(length)
    })

    test('pages are holders', async () => {
      const stage = new Stage(adapter)
      const view = await stage.mount('infiniteQuery', {
        options: () =>
          stage.item('pages', { initialPageParam: 0, getNextPageParam: () => 1, entities: [Book] }),
        shows: (read) => (read('data') as { pages: (typeof dune)[][] })?.pages[0]![0]!.stock,
      })
      await stage.answer('pages', [dune])
      await stage.act(() => Book.set(stage.client, 1, { stock: 0 }))
      expect(view.shown).toBe(0)
    })

    test('hydrated data that is older than its row is never shown', async () => {
      const stage = new Stage(adapter)
      const server = new QueryClient()
      server.setQueryData(['item', 'list'], [dune], { updatedAt: Date.now() - 1000 })
      await holder(stage, 'detail', Book)
      await stage.answer('detail', { id: 1, stock: 0 })
      await stage.act(() => hydrate(stage.client, dehydrate(server)))
      const list = await holder(stage, 'list', [Book])
      expect(list.shown).toEqual([0])
      // A plain handle is read before it is watched, and reading writes nothing.
      if (!adapter.livesWhileWatched) expect(list.renders).not.toContainEqual([5])
    })

    test('a reader follows its id and its row, sleeps through the others, and never fetches', async () => {
      const stage = new Stage(adapter)
      const view = await reader(stage)
      expect([view.shown, stage.asked]).toEqual([undefined, []])
      await holder(stage, 'list', [Book])
      await stage.answer('list', [dune, emma])
      const { length } = view.renders
      await stage.act(() => Book.set(stage.client, 2, { stock: 0 }))
      expect([view.shown, view.renders.length]).toEqual([5, length])
      await view.setInput(2)
      expect(view.shown).toBe(0)
      await view.setInput(undefined)
      expect(view.shown).toBeUndefined()
    })

    test('a reader keeps its row when no query does, until it moves on or ends', async () => {
      const stage = new Stage(adapter)
      const { client } = stage
      await client.query({ queryKey: ['list'], queryFn: () => [dune, emma], entities: [Book] })
      const [first, second] = [await reader(stage), await reader(stage)]
      await second.setInput(2)
      await stage.act(() => client.removeQueries())
      await stage.act(() => Book.set(client, 1, ({ stock }) => ({ stock: stock! - 1 })))
      expect([first.shown, Book.get(client, 1)]).toEqual([4, { id: 1, stock: 4 }])
      await first.unmount()
      await second.setInput(3)
      expect([Book.get(client, 1), Book.get(client, 2)]).toEqual([undefined, undefined])
    })
  })
}
