import type * as Sigquery from 'sigquery'
import { sides, type Side } from '../core/sides.ts'

export type Book = { id: string; title: string; stock: number; price: number; isListed: boolean }

/** A way of keeping lists of books. The workloads are written once, against this. */
export interface Shelves {
  /** Takes in an answer, and calls `show` with the list then and whenever it changes. */
  watch(list: number, books: Book[], show: (books: readonly Book[]) => void): void
  /** Changes a book in every list that has it. */
  setStock(id: string, stock: number): void
}

/** Lists as queries. The answer is handed over once, so that the `queryFn` doesn't keep it alive. */
function queries(side: Side, client: Sigquery.QueryClient, more?: object): Shelves['watch'] {
  return (list, books, show) => {
    const answers = [books]
    const options = { queryKey: ['list', list], queryFn: async () => answers.pop(), ...more }
    side.watch(client, options, (data) => data && show(data))
  }
}

/** The best that can be done by hand: a list without the book isn't written to at all. */
function byHand(side: Side): Shelves {
  const client = side.createClient()
  return {
    watch: queries(side, client),
    setStock(id, stock) {
      client.setQueriesData<Book[]>({ queryKey: ['list'] }, (books) => {
        const index = books!.findIndex((book) => book.id === id)
        return index < 0 ? undefined : books!.with(index, { ...books![index]!, stock })
      })
    },
  }
}

async function entities(): Promise<Shelves> {
  const side = await sides.handles()
  const Book = (await import('sigquery')).entity<Book>('book')
  const client = side.createClient()
  return {
    watch: queries(side, client, { entities: [Book] }),
    setStock: (id, stock) => Book.set(client, id, { stock }),
  }
}

async function normy(): Promise<Shelves> {
  const side = await sides.peer()
  const { createQueryNormalizer } = await import('@normy/query-core')
  const client = side.createClient()
  const normalizer = createQueryNormalizer(client as never)
  normalizer.subscribe()
  return {
    watch: queries(side, client),
    setStock: (id, stock) => normalizer.setNormalizedData({ id, stock }),
  }
}

/** The cache alone, without the client's queries and links over it. */
async function apollo(): Promise<Shelves> {
  const { gql, InMemoryCache } = await import('@apollo/client')
  const cache = new InMemoryCache()
  const query = gql('query ($list: Int) { books(list: $list) { id title stock price isListed } }')
  return {
    watch(list, books, show) {
      const variables = { list }
      for (const book of books) Object.assign(book, { __typename: 'Book' })
      cache.writeQuery({ query, variables, data: { books }, broadcast: false })
      cache.watch<{ books: Book[] }>({
        query,
        variables,
        optimistic: true,
        immediate: true,
        callback: ({ result }) => show(result!.books as Book[]),
      })
    },
    setStock: (id, stock) =>
      void cache.modify({ id: `Book:${id}`, fields: { stock: () => stock } }),
  }
}

/** One collection with an index of ids, and a live query for each list. */
async function db(): Promise<Shelves> {
  const { BasicIndex, createCollection, createLiveQueryCollection, inArray } =
    await import('@tanstack/db')
  let put!: (books: Book[]) => void
  const all = createCollection<Book, string>({
    getKey: (book) => book.id,
    startSync: true,
    sync: {
      sync({ collection, begin, write, commit, markReady }) {
        put = (books) => {
          begin()
          for (const value of books) {
            write({ type: collection.has(value.id) ? 'update' : 'insert', value })
          }
          void commit()
        }
        markReady()
      },
    },
  })
  all.createIndex((book) => book.id, { indexType: BasicIndex })
  return {
    watch(_, books, show) {
      put(books)
      const ids = books.map((book) => book.id)
      const live = createLiveQueryCollection({
        query: (from) => from.from({ book: all }).where(({ book }) => inArray(book.id, ids)),
        startSync: true,
      })
      live.subscribeChanges(() => show(live.toArray), { includeInitialState: true })
    },
    setStock: (id, stock) => put([{ id, stock } as Book]),
  }
}

/** Each loads its library on demand, so that a process holds one of them only. */
export const libraries = {
  entities,
  plain: async () => byHand(await sides.handles()),
  tanstack: async () => byHand(await sides.peer()),
  apollo,
  normy,
  db,
}

export type Library = keyof typeof libraries
