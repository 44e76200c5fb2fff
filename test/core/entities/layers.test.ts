import { dehydrate } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { takeLogs } from '../../support/console.js'
import { client, throwBoom } from '../harness.js'
import { asking, Book, dune, editing, emma, holding, sending, User } from './shop.js'

const restock = (book: any) => ({ stock: book.stock + 1 })
const stocks = (query: { seen: any[] }) => query.seen.slice(1).map((book) => book.stock)

test('an edit shows in every holder and in those that arrive later, with fresh fields beneath', async () => {
  const list = await holding('list', [Book], [dune, emma])
  const save = await editing({ title: 'Mine' })
  const detail = await holding('detail', Book, { id: 1, title: 'Theirs', stock: 4 })
  const mine = { id: 1, title: 'Mine', stock: 4 }
  expect([list.now()[0], Book.get(client, 1)]).toEqual([mine, mine])
  expect(detail.seen).toEqual([undefined, mine])
  expect(JSON.stringify(dehydrate(client).queries)).not.toContain('Mine')
  await save.fail()
  expect([list.now()[0].title, detail.now().title]).toEqual(['Theirs', 'Theirs'])
})

test('a failed edit vanishes, and only it does', async () => {
  const detail = await holding('detail', Book, dune)
  const first = await editing({ title: 'Mine', isRead: true })
  const second = await editing(restock)
  await second.answer(null)
  await first.fail()
  expect(detail.now()).toEqual({ ...dune, stock: 6 })
})

test('a success wakes nobody, asks for nothing, and outranks older answers', async () => {
  const list = await holding('list', [Book], [dune])
  const save = await editing({ title: 'Mine' })
  const slow = await asking('slow', Book)
  await save.answer(null)
  await slow.queryFn.answer(dune)
  expect(list.seen).toEqual([undefined, [dune], [{ ...dune, title: 'Mine' }]])
  expect(slow.now().title).toBe('Mine')
  expect([list.queryFn.mock.calls.length, slow.queryFn.mock.calls.length]).toEqual([1, 1])
})

test("the mutation's answer, or its callback's write, takes the place of its edit", async () => {
  const detail = await holding('detail', Book, dune)
  await (await editing(restock, { entities: Book })).answer({ id: 1, stock: 9 })
  await (await editing(restock, { onSuccess: () => Book.set(client, 1, restock) })).answer(null)
  expect(stocks(detail)).toEqual([5, 6, 9, 10])
})

test('functions build on each other, in whatever order they succeed', async () => {
  const detail = await holding('detail', Book, dune)
  const [first, second] = [await editing(restock), await editing(restock)]
  await second.answer(null)
  await first.answer(null)
  expect(stocks(detail)).toEqual([5, 6, 7])
  expect(detail.queryFn).toHaveBeenCalledOnce()
})

describe('when only the server can tell', () => {
  test('an answer that shows a function already is not edited again, and is checked', async () => {
    const detail = await holding('detail', Book, dune)
    const save = await editing(restock)
    await holding('list', [Book], [{ ...dune, stock: 6 }])
    await save.answer(null)
    expect(stocks(detail)).toEqual([5, 6])
    expect(detail.queryFn).toHaveBeenCalledTimes(2)
  })

  test('edits of one field that succeed in another order are checked', async () => {
    const detail = await holding('detail', Book, dune)
    const [first, second] = [await editing({ stock: 1 }), await editing({ stock: 2 })]
    await second.answer(null)
    await first.answer(null)
    expect(stocks(detail)).toEqual([5, 1, 2])
    expect(detail.queryFn).toHaveBeenCalledTimes(2)
  })

  test('so is an answer that was requested before then, and brings the row', async () => {
    const [first, second] = [await editing({ stock: 1 }), await editing({ stock: 2 })]
    const list = await asking('list', [Book])
    await second.answer(null)
    await first.answer(null)
    await list.queryFn.answer([dune])
    expect(list.queryFn).toHaveBeenCalledTimes(2)
  })
})

describe('a removal', () => {
  const removing = () => sending({ optimistic: (_, layer) => Book.remove(layer, 1) })

  test('that fails puts the row back in its place, as it is by then', async () => {
    const list = await holding('list', [Book], [dune, emma])
    const remove = await removing()
    Book.set(client, 1, { stock: 0 })
    expect([list.now(), Book.get(client, 1)]).toEqual([[emma], undefined])
    await remove.fail()
    expect(list.now()).toEqual([{ ...dune, stock: 0 }, emma])
  })

  test('invalidates a detail only once it is confirmed', async () => {
    const list = await holding('list', [Book], [dune, emma])
    const detail = await holding('detail', Book, dune)
    const remove = await removing()
    expect(detail.queryFn).toHaveBeenCalledOnce()
    await remove.answer(null)
    expect(detail.queryFn).toHaveBeenCalledTimes(2)
    expect(list.seen).toEqual([undefined, [dune, emma], [emma]])
  })
})

describe("beside an entry's own edits", () => {
  const adding = (book: object) =>
    sending({ optimistic: (_, layer) => layer.setQueryData(['list'], (books) => [...books, book]) })

  test('a row that a layer has added can be edited', async () => {
    const list = await holding('list', [Book], [emma])
    await adding(dune)
    const save = await editing({ stock: 0 })
    expect(list.now()).toEqual([emma, { ...dune, stock: 0 }])
    await save.fail()
    expect(list.now()).toEqual([emma, dune])
  })

  test('a copy that a layer has added undoes no later write', async () => {
    const detail = await holding('detail', Book, dune)
    const list = await holding('list', [Book], [emma])
    const add = await adding(dune)
    Book.set(client, 1, { stock: 0 })
    await add.answer(null)
    expect([detail.now().stock, list.now()[1].stock]).toEqual([0, 0])
  })

  test("an entry's edit reaches the other holders when it settles, unless the answer differs", async () => {
    const list = await holding('list', [Book], [dune])
    await holding('detail', Book, dune)
    const optimistic = (_, layer) =>
      layer.setQueryData(['detail'], (book) => ({ ...book, title: 'Mine ', stock: 0 }))
    await (await sending({ optimistic, entities: Book })).answer({ id: 1, title: 'Mine' })
    expect(list.now()).toEqual([{ id: 1, title: 'Mine', stock: 0 }])
    expect(client.getQueryData(['detail'])).toEqual(list.now()[0])
  })
})

test('an edit may move a field to another row, which is then kept in step', async () => {
  const detail = await holding('detail', Book, { id: 1, author: { id: 1, name: 'Frank' } })
  const save = await editing({ author: { id: 2, name: 'Jane' } })
  User.set(client, 2, { name: 'Jane Austen' })
  expect(detail.now().author).toEqual({ id: 2, name: 'Jane Austen' })
  await save.fail()
  expect(detail.now().author).toEqual({ id: 1, name: 'Frank' })
})

test('a function that throws is reported, and changes nothing', async () => {
  const detail = await holding('detail', Book, dune)
  await editing(throwBoom)
  expect(detail.now()).toBe(dune)
  expect(takeLogs()[0]).toContain('boom')
})
