import { createEntity, createMutation, createQuery, entity } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { takeLogs } from '../../support/console.js'
import { client, queryKey } from '../harness.js'
import { Book, dune, emma, holding, sending, User } from './shop.js'

describe('a mistake throws at the call, with the remedy', () => {
  const ring: any = {}
  ring.next = ring

  test.each([
    ['book'],
    [null],
    [[]],
    [[Book, User]],
    [{ items: true }],
    [entity],
    [new Map()],
    [ring],
  ])('the shape %o', (entities: any) => {
    const remedy = /^sigquery: entities.* is .*\. Pass a kind from entity\(\), \[shape\] or/
    expect(() => createQuery(client, { queryKey, entities })).toThrow(remedy)
    expect(() => createMutation(client, { entities })).toThrow(remedy)
    expect(() => client.setQueryDefaults(queryKey, { entities })).toThrow(remedy)
  })

  test.each<[() => unknown, string]>([
    [() => entity(''), 'the name of an entity is "". Pass a string.'],
    [() => entity({} as never), 'the name of an entity is an object.'],
    [() => entity('a', { id: 'isbn' as never }), 'id is "isbn". Pass a function of the row.'],
    [() => entity('a', { version: 1 as never }), 'version is 1.'],
    [() => entity('a', { nested: { by: 'user' as never } }), 'nested.by is "user".'],
    [() => Book.get(1 as never, 1), 'Pass a QueryClient'],
    [() => Book.remove(client, undefined as never), 'id is undefined. Pass a string or a number.'],
    [() => Book.set(client, 1, null as never), 'fields is null. Pass an object.'],
    [() => Book.set(client, 1, [dune] as never), 'Pass an object.'],
    [() => createEntity(client, 'book' as never, 1), 'the kind is "book".'],
  ])('%s', (call, message) => expect(call).toThrow(message))

  test('a function that gives no fields', async () => {
    const list = await holding('list', [Book], [dune])
    expect(() => Book.set(client, 1, () => 'removed' as never)).toThrow('fields is "removed".')
    expect(list.now()).toEqual([dune])
  })
})

describe("data that doesn't fit its shape", () => {
  test('is kept as it came, with one warning that names the key and the path', async () => {
    const answer = { best: dune, items: [{ id: 2, author: 'Jane' }, 7] }
    const query = await holding('shelf', { best: Book, items: [Book] }, answer)
    expect(query.now()).toBe(answer)
    void query.refetch()
    await query.queryFn.answer({ best: dune, items: {} })
    Book.set(client, 1, { stock: 0 })
    expect(query.now()).toEqual({ best: { ...dune, stock: 0 }, items: {} })
    expect(takeLogs()).toEqual([expect.stringContaining('data.items[].author of ["shelf"]')])
  })

  test('fails no mutation', async () => {
    await (await sending({ mutationKey: ['save'], entities: Book })).answer('OK')
    expect(client.getMutationCache().getAll()[0]!.state.data).toBe('OK')
    expect(takeLogs()).toEqual([expect.stringContaining('data of the mutation [save]')])
  })
})

describe('nothing is lost', () => {
  test.each(['__proto__', 'constructor', '', 0, 2n ** 64n])('by the id %s', async (id) => {
    const list = await holding('list', [Book], [{ id, stock: 1 }, emma])
    Book.set(client, id, { stock: 0 })
    expect(list.now()).toEqual([{ id, stock: 0 }, emma])
  })

  test('by a field called __proto__', async () => {
    const detail = await holding('detail', Book, dune)
    Book.set(client, 1, JSON.parse('{ "__proto__": { "isAdmin": true }, "constructor": 1 }'))
    expect(Object.keys(detail.now())).toEqual(['id', 'title', 'stock', '__proto__', 'constructor'])
    expect(detail.now().isAdmin).toBeUndefined()
  })

  test('by the same row twice in one answer, where the last copy counts', async () => {
    const list = await holding('list', [Book], [dune, { id: 1, stock: 4, rank: 2 }])
    expect(list.now()).toEqual([
      { ...dune, stock: 4 },
      { id: 1, stock: 4, rank: 2 },
    ])
    Book.remove(client, 1)
    expect(list.now()).toEqual([])
  })

  const byFunction = entity<any>('comment', { nested: () => ({ replies: [byFunction] }) })
  const byName = entity<any>('comment', { nested: { replies: [entity('comment')] } })
  const byGetter = entity<any>('comment', {
    nested: {
      get replies() {
        return [byGetter]
      },
    },
  })
  const thread = (length: number) =>
    Array.from({ length }).reduce((reply, _, id) => ({ id: id + 1, replies: [reply] }), { id: 0 })

  test.each([byFunction, byName, byGetter])('by a kind that nests itself', async (Comment) => {
    const tree = await holding('tree', Comment, thread(3))
    Comment.set(client, 0, { text: 'Edited' })
    expect(tree.now().replies[0].replies[0].replies).toEqual([{ id: 0, text: 'Edited' }])
    Comment.remove(client, 1)
    expect(tree.now()).toEqual({ id: 3, replies: [{ id: 2, replies: [] }] })
  })

  test('by a tree that is deeper than the stack', async () => {
    const tree = await holding('tree', byFunction, thread(20_000))
    byFunction.set(client, 19_700, { text: 'Edited' })
    const texts = []
    for (let comment = tree.now(); comment; comment = comment.replies?.[0]) texts.push(comment.text)
    expect([texts.length, texts.indexOf('Edited')]).toEqual([20_001, 300])
  })

  test('by a cycle', async () => {
    const comment: any = { id: 1, text: 'First' }
    comment.replies = [comment, { id: 2, replies: [comment] }]
    const tree = await holding('tree', byFunction, comment)
    expect(tree.now()).toBe(comment)
    byFunction.set(client, 1, { text: 'Edited' })
    expect([tree.now().text, comment.text]).toEqual(['Edited', 'First'])
  })

  test('by frozen rows and class instances, which keep their class', async () => {
    class Novel {
      id = 1
      title = 'Dune'
      get shout() {
        return this.title.toUpperCase()
      }
    }
    const list = await holding('list', [Book], Object.freeze([Object.freeze(new Novel())]))
    const detail = await holding('detail', Book, Object.freeze({ ...dune }))
    Book.set(client, 1, { title: 'Dune II' })
    expect(list.now()[0]).toBeInstanceOf(Novel)
    expect([list.now()[0].shout, detail.now().title]).toEqual(['DUNE II', 'Dune II'])
  })

  test('by an instance with private members, which no copy would have', async () => {
    class Secret {
      id = 1
      #code = 7
      get code() {
        return this.#code
      }
    }
    const detail = await holding('detail', Book, new Secret())
    Book.set(client, 1, { title: 'Dune' })
    expect(detail.now().code).toBe(7)
    expect(takeLogs()).toHaveLength(1)
  })
})
