import {
  createEntity,
  createInfiniteQuery,
  createMutation,
  createQuery,
  entity,
  QueryClient,
  queryOptions,
} from 'sigquery'
import { expectTypeOf, test } from 'vitest'

interface User {
  id: number
  name: string
}
interface Book {
  id: number
  title: string
  stock: number
  author: User | null
  note?: string
}
interface Comment {
  id: string
  replies: Comment[]
}

const client = new QueryClient()
const queryKey = ['key']
const User = entity<User>('user')
const Book = entity<Book>('book', { nested: { author: User }, version: (book) => book.stock })
declare const answer: <T>() => () => Promise<T>

test('a shape must fit the data', () => {
  const shelf = answer<{ items: readonly (Book | null)[]; owner?: User; total: number }>()
  createQuery(client, { queryKey, queryFn: shelf, entities: { items: [Book], owner: User } })
  // @ts-expect-error: it is no array
  createQuery(client, { queryKey, queryFn: shelf, entities: [Book] })
  // @ts-expect-error: it is no book
  createQuery(client, { queryKey, queryFn: shelf, entities: Book })
  // @ts-expect-error: there is no such member
  createQuery(client, { queryKey, queryFn: shelf, entities: { rows: [Book] } })
  // @ts-expect-error: the items are an array
  createQuery(client, { queryKey, queryFn: shelf, entities: { items: Book } })
  // @ts-expect-error: they are no users
  createQuery(client, { queryKey, queryFn: shelf, entities: { items: [User] } })
  // @ts-expect-error: a number is no row
  createQuery(client, { queryKey, queryFn: shelf, entities: { total: Book } })
  // @ts-expect-error: that is no shape, whatever the data
  createQuery(client, { queryKey, entities: 'book' })
})

test('a copy may have fewer fields than its kind, or more', () => {
  createQuery(client, {
    queryKey,
    queryFn: answer<{ id: number; note: string }[]>(),
    entities: [Book],
  })
  createQuery(client, { queryKey, queryFn: answer<Book & { rank: number }>(), entities: Book })
  // @ts-expect-error: a field has another type
  createQuery(client, { queryKey, queryFn: answer<{ id: number; title: 1 }>(), entities: Book })
})

test("it describes the answer: a page, a stream's value, or what a mutation gives", () => {
  const paging = { queryKey, initialPageParam: 0, getNextPageParam: () => 1 }
  createInfiniteQuery(client, { ...paging, queryFn: answer<Book[]>(), entities: [Book] })
  createInfiniteQuery(client, {
    ...paging,
    queryFn: answer<Book[]>(),
    // @ts-expect-error: not the pages
    entities: { pages: [[Book]] },
  })
  createQuery(client, { queryKey, queryFn: (): AsyncIterable<Book> => null!, entities: Book })
  createMutation(client, {
    entities: Book,
    mutationFn: async (book: Book) => book,
    optimistic: (book, layer) => Book.set(layer, book.id, book),
  })
  // @ts-expect-error: it gives a user
  createMutation(client, { mutationFn: answer<User>(), entities: Book })
  client.setQueryDefaults(queryKey, { entities: { items: [Book] } })
})

test('the option takes no part in inference, wherever it stands', () => {
  const options = queryOptions({
    entities: [Book],
    queryKey: ['books', 1] as const,
    queryFn: ({ queryKey: [, id] }) => [{ id, title: 'Dune' }],
    select: (books) => books.length,
  })
  expectTypeOf(client.getQueryData(options.queryKey)).toEqualTypeOf<
    { id: 1; title: string }[] | undefined
  >()
  expectTypeOf(createQuery(client, options).data.value).toEqualTypeOf<number | undefined>()
  // @ts-expect-error: they are no users
  queryOptions({ entities: [User], queryKey, queryFn: ({ signal }) => [{ id: 1, signal }] })
})

test('nested must fit the row, and may name its own kind', () => {
  // @ts-expect-error: an author is no book
  entity<Book>('book', { nested: { author: Book } })
  entity<Comment>('comment', { nested: { replies: [entity<Comment>('comment')] } })
})

test('get and set know the fields, and that some may be missing', () => {
  expectTypeOf(Book.get(client, 1)).toEqualTypeOf<Partial<Book> | undefined>()
  expectTypeOf(createEntity(client, Book, () => 1).value).toEqualTypeOf<Partial<Book> | undefined>()
  Book.set(client, 1, ({ stock = 0 }) => ({ stock: stock + 1 }))
  // @ts-expect-error: there is no such field
  Book.set(client, 1, { name: 'Dune' })
  // @ts-expect-error: it has another type
  Book.set(client, 1, () => ({ stock: 'none' }))
})
