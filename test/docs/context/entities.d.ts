interface User {
  id: number
  name: string
}
interface Book {
  id: number
  title: string
  stock: number
  author: User
}
interface Article {
  slug: string
  locale: string
}
interface Reply {
  id: string
  replies: Reply[]
}

declare const api: {
  shelf(): Promise<{ items: Book[]; total: number }>
  book(id: number): Promise<Book>
  saveBook(book: Book): Promise<Book>
  buy(id: number): Promise<void>
  discard(id: number): Promise<void>
}
declare const socket: {
  on(event: 'stock', listener: (message: { id: number; stock: number }) => void): void
}
declare const client: import('sigquery').QueryClient
