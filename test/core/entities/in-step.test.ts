import { signal } from '@preact/signals-core'
import { createEntity, createQuery, entity, keepPreviousData } from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { client, eventsOf, live, MINUTE, otherClient, pass, watch } from '../harness.js'
import { asking, Book, dune, emma, holding, sending, User } from './shop.js'

const frank = { id: 1, name: 'Frank' }

describe('identity', () => {
  test('rows of two kinds with one id are two rows', async () => {
    const books = await holding('books', [Book], [{ id: 1, name: 'a book' }])
    await holding('users', [User], [frank])
    expect(books.now()).toEqual([{ id: 1, name: 'a book' }])
  })

  test('a kind that is made again is the same kind, and each client has rows of its own', async () => {
    const list = await holding('list', [Book], [dune])
    entity('book').set(client, 1, { stock: 0 })
    Book.set(otherClient(), 1, { stock: 9 })
    expect(list.now()[0].stock).toBe(0)
  })

  test("1 and '1' are one id, and each holder keeps its spelling", async () => {
    const list = await holding('list', [Book], [dune])
    const detail = await holding('detail', Book, { id: '1', title: 'Dune II' })
    Book.set(client, '1', { id: 1, stock: 0 })
    expect(list.now()).toEqual([{ id: 1, title: 'Dune II', stock: 0 }])
    expect(detail.now()).toEqual({ id: '1', title: 'Dune II', stock: 0 })
  })

  test('a row that set gives another id is that row from then on', async () => {
    const list = await holding('list', [Book], [{ ...dune, id: 'draft' }])
    Book.set(client, 'draft', { id: 1 })
    expect([Book.get(client, 'draft'), Book.get(client, 1)]).toEqual([undefined, dune])
    await holding('detail', Book, { id: 1, stock: 0 })
    expect(list.now()).toEqual([{ ...dune, stock: 0 }])
  })

  test("a draft's old values give way to what is known of its new id", async () => {
    const list = await holding('list', [Book], [{ ...dune, id: 'draft' }])
    const detail = await holding('detail', Book, { id: 1, title: 'Theirs', stock: 4 })
    Book.set(client, 'draft', { id: 1, title: 'Saved' })
    expect([list.now()[0], detail.now()]).toEqual(
      Array(2).fill({ id: 1, title: 'Saved', stock: 4 }),
    )
  })

  test('an id function can take in what the request asked for', async () => {
    const Page = entity<any>('page', { id: (page) => `${page.slug}/${page.locale}` })
    const pages = await holding(
      'pages',
      [Page],
      [
        { slug: 'home', locale: 'en', text: 'Hi' },
        { slug: 'home', locale: 'fr', text: 'Salut' },
      ],
    )
    Page.set(client, 'home/en', { text: 'Hello' })
    expect(pages.now().map((page) => page.text)).toEqual(['Hello', 'Salut'])
  })

  test('null, and a row without an id, are left as they are', async () => {
    const answer = [null, { title: 'Draft' }, { id: null, title: 'Other' }]
    expect((await holding('list', [Book], answer)).now()).toBe(answer)
  })
})

describe('each holder keeps its own fields', () => {
  test('an answer updates those that others have, and adds none', async () => {
    const list = await holding('list', { items: [Book] }, { items: [dune, emma], total: 2 })
    const detail = await holding('detail', Book, { id: 1, title: null, blurb: 'Sand' })
    expect(list.now()).toEqual({ items: [{ ...dune, title: null }, emma], total: 2 })
    expect(detail.now()).toEqual({ id: 1, title: null, blurb: 'Sand' })
    expect(Book.get(client, 1)).toEqual({ ...dune, title: null, blurb: 'Sand' })
  })

  test('set adds its fields to every holder, until that gets a later answer', async () => {
    const list = await holding('list', [Book], [dune])
    const slow = await asking('slow', Book)
    Book.set(client, 1, { isRead: true, title: undefined })
    await slow.queryFn.answer(dune)
    expect([list.now()[0], slow.now()]).toEqual(Array(2).fill({ ...dune, isRead: true }))

    void slow.refetch()
    await slow.queryFn.answer(dune)
    Book.set(client, 1, (book) => ({ stock: book.stock - 1 }))
    expect(slow.now()).toEqual({ ...dune, stock: 4 })
  })

  test("a mutation's answer updates the holders before its callbacks run", async () => {
    const list = await holding('list', [Book], [dune])
    const onSuccess = vi.fn(() => list.now())
    const save = await sending({ entities: { saved: Book }, onSuccess })
    await save.answer({ saved: { id: 1, title: 'Saved', blurb: 'Sand' } })
    expect(onSuccess).toHaveReturnedWith([{ ...dune, title: 'Saved' }])
  })

  test('setQueryData reaches the other holders', async () => {
    const list = await holding('list', [Book], [dune])
    await holding('detail', Book, dune)
    client.setQueryData(['detail'], (book: any) => ({ ...book, stock: 0 }))
    expect(list.now()[0].stock).toBe(0)
  })

  test("the last key's data is kept in step while it is the placeholder", async () => {
    const page = signal(1)
    const { data } = createQuery(client, () => ({
      queryKey: ['page', page.value],
      queryFn: ({ queryKey: [, page] }) => (page === 1 ? [dune] : new Promise<never>(() => {})),
      entities: [Book],
      placeholderData: keepPreviousData,
    }))
    watch(data)
    await pass()
    page.value = 2
    await pass()
    Book.set(client, 1, { stock: 0 })
    expect(data.value).toEqual([{ ...dune, stock: 0 }])
  })

  test('defaults by key serve options that have no entities', async () => {
    client.setQueryDefaults(['list'], { entities: [Book] })
    client.setMutationDefaults(['save'], { entities: Book })
    const list = await live({ queryKey: ['list'], queryFn: () => [dune] })
    await (await sending({ mutationKey: ['save'] })).answer({ id: 1, stock: 0 })
    expect(list.data.value[0].stock).toBe(0)
  })
})

describe('rows in rows', () => {
  test('are kept in step wherever they are', async () => {
    const list = await holding('list', [Book], [{ ...dune, author: frank }])
    await holding('user', User, { id: 1, name: 'Frank Herbert', born: 1920 })
    expect(list.now()[0].author).toEqual({ id: 1, name: 'Frank Herbert' })
    expect(Book.get(client, 1)!.author).toEqual({ id: 1, name: 'Frank Herbert', born: 1920 })
  })

  test("a field that moves to another row takes none of the old row's values along", async () => {
    const detail = await holding('detail', Book, {
      id: 1,
      author: { ...frank, born: 1920, city: 'Tacoma' },
    })
    await holding('jane', User, { id: 2, born: 1775 })
    await holding('list', [Book], [{ id: 1, author: { id: 2, name: 'Jane', isNew: true } }])
    expect(detail.now().author).toEqual({ id: 2, name: 'Jane', born: 1775 })
    User.set(client, 2, { name: 'Jane Austen' })
    expect(detail.now().author.name).toBe('Jane Austen')
  })

  test('rows that hold each other make no cycle, and do not grow', async () => {
    const Person = entity<any>('person', { nested: () => ({ friend: Person }) })
    const people = await holding('people', [Person], [{ id: 1 }, { id: 2 }])
    Person.set(client, 1, { friend: { id: 2 } })
    Person.set(client, 2, { friend: { id: 1 } })
    Person.set(client, 1, { age: 1 })
    const text = JSON.stringify([people.now(), Person.get(client, 1)])
    Person.set(client, 1, { age: 2 })
    Person.set(client, 1, { age: 1 })
    expect(JSON.stringify([people.now(), Person.get(client, 1)])).toBe(text)
    expect(people.now()[1].friend).toMatchObject({ id: 1, age: 1 })
  })
})

describe('remove', () => {
  test('takes the row out of every array, and invalidates those that hold it elsewhere', async () => {
    const list = await holding('list', [Book], [dune, emma])
    const detail = await holding('detail', Book, dune)
    Book.remove(client, 1)
    await pass()
    expect([list.now(), detail.now(), Book.get(client, 1)]).toEqual([[emma], dune, undefined])
    expect([list.queryFn.mock.calls.length, detail.queryFn.mock.calls.length]).toEqual([1, 2])
    await detail.queryFn.answer(null)
    expect(detail.queryFn).toHaveBeenCalledTimes(2)
  })

  test('reaches arrays in rows, and a later change of such a row leaves it out', async () => {
    const Shelf = entity<any>('shelf', { nested: { books: [Book] } })
    const shelf = await holding('shelf', Shelf, { id: 1, books: [dune, emma] })
    Book.remove(client, 1)
    const { books } = shelf.now()
    Shelf.set(client, 1, { name: 'Novels' })
    expect(books).toEqual([emma])
    expect(shelf.now().books).toBe(books)
    expect(Shelf.get(client, 1)!.books).toEqual([emma])
  })
})

describe('keeping in step is no fetch', () => {
  test('it leaves the date, the error and the invalidation, and asks for nothing', async () => {
    const list = await holding('list', [Book], [dune], { retry: false })
    void list.refetch()
    await list.queryFn.fail()
    const before = client.getQueryState(['list'])
    await pass(MINUTE)
    Book.set(client, 1, { stock: 0 })
    await pass()
    expect(client.getQueryState(['list'])).toEqual({ ...before, data: [{ ...dune, stock: 0 }] })
    expect(list.queryFn).toHaveBeenCalledTimes(2)
  })

  test('it is one transaction, wakes only those whose values changed, and keeps the rest', async () => {
    const added = () => ({ at: new Date(0), by: ['Ann'] })
    const list = await holding('list', [Book], [{ ...dune, added: added() }, emma])
    const detail = await holding('detail', Book, dune)
    const titles = await holding('titles', [Book], [{ id: 1, title: 'Dune' }])
    const before = list.now()
    const { seen } = watch(() => [list.data.value[0].stock, detail.data.value.stock])
    const events = eventsOf(client.getQueryCache())

    await (await sending({ entities: Book })).answer({ ...dune, stock: 0, added: added() })
    expect(seen).toEqual([
      [5, 5],
      [0, 0],
    ])
    expect(events()).toEqual(['setState', 'setState'])
    expect(titles.seen).toHaveLength(2)
    expect(list.now()[1]).toBe(before[1])
    expect(list.now()[0].added).toBe(before[0].added)
  })

  test('it looks at the holders of the row, and at no other entry', async () => {
    const id = vi.fn((row: any) => row.id)
    const Counted = entity<any>('counted', { id })
    for (let key = 0; key < 50; key++) await holding(`list ${key}`, [Counted], [{ id: key }])
    id.mockClear()
    Counted.set(client, 7, { isRead: true })
    expect(new Set(id.mock.results.map(({ value }) => value))).toEqual(new Set([7]))
  })
})

describe('createEntity', () => {
  test('follows an id and its row, from before that is known, and never fetches', async () => {
    const id = signal<number | undefined>(1)
    const { seen } = watch(createEntity(client, Book, () => id.value))
    await holding('list', [Book], [dune, emma])
    Book.set(client, 2, { stock: 0 })
    Book.set(client, 1, { stock: 5 })
    id.value = 2
    Book.remove(client, 2)
    id.value = undefined
    expect(seen).toEqual([undefined, dune, { ...emma, stock: 0 }, undefined])
  })

  test('follows the rows inside its row', async () => {
    await holding('list', [Book], [{ id: 1, author: frank }])
    const { seen } = watch(createEntity(client, Book, 1))
    User.set(client, 1, { name: 'F.' })
    expect(seen.map((book) => book!.author.name)).toEqual(['Frank', 'F.'])
  })

  test('is right without a watcher', async () => {
    const book = createEntity(client, Book, 1)
    expect(book.value).toBeUndefined()
    await holding('list', [Book], [dune])
    expect(book.value).toEqual(dune)
    client.clear()
    expect(book.value).toBeUndefined()
  })
})

describe('a row lives', () => {
  test('while an entry holds it', async () => {
    const list = await holding('list', [Book], [dune, { ...emma, author: frank }])
    expect(Book.holders(client, 1).map((query) => query.queryKey)).toEqual([['list']])
    client.setQueryData(['list'], (books: any) => books.slice(1))
    expect(Book.get(client, 1)).toBeUndefined()
    list.stop()
    await pass(5 * MINUTE)
    expect([Book.get(client, 2), User.get(client, 1)]).toEqual([undefined, undefined])
  })

  test('while a reader watches it, with the rows inside it', async () => {
    await holding('list', [Book], [{ ...dune, author: frank }])
    const { seen, stop } = watch(createEntity(client, Book, 1))
    client.removeQueries()
    User.set(client, 1, { name: 'F.' })
    expect(seen.at(-1)).toEqual({ ...dune, author: { id: 1, name: 'F.' } })
    stop()
    await pass()
    expect([Book.get(client, 1), User.get(client, 1)]).toEqual([undefined, undefined])
  })

  test('while an older request is under way', async () => {
    const list = await asking('list', [Book])
    Book.set(client, 1, { stock: 0 })
    expect(Book.get(client, 1)).toEqual({ stock: 0 })
    await list.queryFn.answer([emma])
    expect(Book.get(client, 1)).toBeUndefined()
  })

  test('no longer for being held by a row that it holds', async () => {
    const Person = entity<any>('person', { nested: () => ({ friend: Person }) })
    await holding('ann', Person, { id: 1, friend: { id: 2, friend: { id: 1 } } })
    client.removeQueries()
    expect([Person.get(client, 1), Person.get(client, 2)]).toEqual([undefined, undefined])
  })

  test('until its cache is cleared', async () => {
    await holding('list', [Book], [dune])
    let reads = 0
    const id = () => (++reads > 100 ? undefined : 1)
    const { seen } = watch(createEntity(client, Book, id))
    client.getQueryCache().clear()
    expect([seen, reads]).toEqual([[dune, undefined], 2])
  })

  test('until clear(), which no answer from before undoes', async () => {
    await holding('list', [Book], [dune])
    const { seen } = watch(createEntity(client, Book, 1))
    const optimistic = (_, layer) => Book.set(layer, 1, { stock: 4 })
    const save = await sending({ entities: Book, optimistic })
    client.clear()
    await save.answer({ ...dune, stock: 4 })
    expect(seen).toEqual([dune, { ...dune, stock: 4 }, undefined])
  })
})
