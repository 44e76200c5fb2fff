import { queryCollectionOptions } from '@tanstack/query-db-collection'
import { createCollection } from '@tanstack/react-db'
import { MutationCache, QueryClient } from '@tanstack/react-query'
import { createTRPCClient, httpLink, httpSubscriptionLink, splitLink } from '@trpc/client'
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query'
import type { Router } from './server'

declare module '@tanstack/react-query' {
  interface Register {
    mutationMeta: { title?: string }
  }
}

const url = new URLSearchParams(location.search).get('api')!

export const session = { user: '' }

export const client = new QueryClient({
  mutationCache: new MutationCache({
    onSuccess(_data, _variables, _prepared, { meta }) {
      // This is a string only if the declaration above has reached the core.
      document.title = meta?.title ?? 'Orchard'
    },
  }),
  defaultOptions: { queries: { retry: false, staleTime: 600_000 } },
})

const api = createTRPCClient<Router>({
  links: [
    splitLink({
      condition: ({ type }) => type === 'subscription',
      true: httpSubscriptionLink({ url }),
      false: httpLink({ url, headers: () => ({ 'x-user': session.user }) }),
    }),
  ],
})

export const trpc = createTRPCOptionsProxy<Router>({ client: api, queryClient: client })

/** One collection for every user in turn: a logout only clears the client beneath it. */
export const basket = createCollection(
  queryCollectionOptions({
    queryClient: client,
    queryKey: ['basket'],
    queryFn: ({ signal }) => api.basket.query(undefined, { signal }),
    meta: { isPersonal: true },
    getKey: (fruit) => fruit.id,
    onInsert: async ({ transaction }) => {
      await api.pick.mutate(transaction.mutations[0].modified.id)
      await client.invalidateQueries({ queryKey: ['basket'] })
    },
  }),
)
