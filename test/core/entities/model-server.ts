// A bookshop's server for the property tests. It remembers each value that a field has ever had.
export const BOOKS = [1, 2, 3, 4]
export const USERS = [1, 2]

type Stored = Record<string, any>

export class ModelServer {
  readonly books = new Map<number, Stored>()
  readonly users = new Map<number, Stored>()
  readonly #history = new Map<string, unknown[]>()

  constructor() {
    for (const id of USERS) this.users.set(id, { id, version: 0 })
    for (const id of USERS) this.change('user', id, { name: `user ${id}` })
    for (const id of BOOKS) this.books.set(id, { id, version: 0 })
    for (const id of BOOKS) {
      this.change('book', id, { title: `book ${id}`, stock: 0, author: 1 + (id % 2) })
    }
  }

  /** Says whether the row is there to change. */
  change(kind: 'book' | 'user', id: number, fields: Stored): boolean {
    const row = (kind === 'book' ? this.books : this.users).get(id)
    if (!row) return false
    Object.assign(row, fields).version++
    for (const [name, value] of Object.entries(fields)) {
      const place = `${kind} ${id} ${name}`
      this.#history.set(place, [...(this.#history.get(place) ?? []), value])
    }
    return true
  }

  /** How many values came before this one, or -1 if the field never had it. */
  rank(place: string, value: unknown): number {
    return this.#history.get(place)!.indexOf(value)
  }

  current(place: string): unknown {
    return this.#history.get(place)!.at(-1)
  }

  user(id: number): Stored {
    return { ...this.users.get(id) }
  }

  /** A book with these fields. A removed one is `null`. */
  book(id: number, fields = ['title', 'stock', 'author']): Stored | null {
    const book = this.books.get(id)
    if (!book) return null
    const valueOf = (name: string) => (name === 'author' ? this.user(book.author) : book[name])
    return Object.fromEntries(['id', 'version', ...fields].map((name) => [name, valueOf(name)]))
  }

  list(ids: number[], fields?: string[]): Stored[] {
    return ids.flatMap((id) => this.book(id, fields) ?? [])
  }
}

/** Each copy of a field in `data`, as its place and its value. An author counts by its id. */
export function fieldsIn(data: any): [place: string, value: unknown][] {
  if (!data || typeof data !== 'object') return []
  const inner = Object.values(data).flatMap(fieldsIn)
  if (!('id' in data)) return inner
  const kind = 'name' in data ? 'user' : 'book'
  const own = Object.entries<any>(data).filter(([name]) => name !== 'id' && name !== 'version')
  return [
    ...own.map(([name, value]) => [`${kind} ${data.id} ${name}`, value?.id ?? value]),
    ...inner,
  ] as never
}
