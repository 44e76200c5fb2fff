import { QueryClient, queryOptions, useQueryClient } from '../flavour.js'
import { call, type Todo } from './api.js'

/** All data is stale at once, so nothing but hydration keeps the browser from asking again. */
export const createClient = () => new QueryClient({ defaultOptions: { queries: { retry: false } } })

export const textOptions = (path: string) =>
  queryOptions({ queryKey: [path] as const, queryFn: ({ queryKey }) => call<string>(queryKey[0]) })

export const todosOptions = queryOptions({
  queryKey: ['todos'],
  queryFn: () => call<Todo[]>('todos'),
  reconcile: 'id',
})

export function preloadUser({ params }: { params: Record<string, string | undefined> }) {
  const client = useQueryClient()
  for (const part of ['user', 'posts', 'unread']) {
    void client.prefetchQuery(textOptions(`${part}/${params.id}`))
  }
}
