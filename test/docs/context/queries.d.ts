// What the core's pages take for granted. Their own contexts import this one.

interface Country {
  code: string
  name: string
  capital: string
}
interface Todo {
  id: string
  title: string
  done: boolean
}
interface Page {
  items: Country[]
  next: number | null
  previous: number | null
}

declare const api: {
  countries(): Promise<Country[]>
  country(code: string, signal?: AbortSignal): Promise<Country>
  page(continent: string, cursor: number, signal?: AbortSignal): Promise<Page>
  job(id: string): Promise<{ isDone: boolean }>
  todos(): Promise<Todo[]>
  addTodo(todo: Todo): Promise<Todo>
  saveTodo(todo: Todo): Promise<Todo>
}
declare function toast(message: string): void

declare const client: import('sigquery').QueryClient
declare const code: import('@preact/signals-core').Signal<string>
declare const createQuery: typeof import('sigquery').createQuery
declare const createMutation: typeof import('sigquery').createMutation
declare const effect: typeof import('@preact/signals-core').effect
