interface Country {
  name: string
  capital: string
}

interface Todo {
  id: string
  title: string
}

declare const api: {
  country(code: string, signal?: AbortSignal): Promise<Country>
  todos(): Promise<Todo[]>
  addTodo(title: string): Promise<Todo>
  saveTodo(todo: Todo): Promise<Todo>
}
declare function countryOptions(code: string): { queryKey: string[]; queryFn(): Promise<Country> }
declare const Atlas: import('solid-js').Component

// Only the applications in test/apps install these.
declare module '@solidjs/router' {
  import type { JSX, ParentComponent } from 'solid-js1'
  export const Router: ParentComponent<{ root: ParentComponent }>
  export function action(
    submit: (form: FormData) => Promise<unknown>,
    name: string,
  ): JSX.SerializableAttributeValue
}
declare module '@solidjs/start/router' {
  export const FileRoutes: import('solid-js1').Component
}
