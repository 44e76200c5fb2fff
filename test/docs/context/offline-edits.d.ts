import './queries.js'

declare global {
  const persist: typeof import('sigquery/offline').persist
  function post(url: string, body: unknown, headers: Record<string, string>): Promise<Todo>
}
