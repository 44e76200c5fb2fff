import { MutationCache, QueryClient, httpRetry } from 'sigquery'
import { indexedDbStorage, persist, syncTabs } from 'sigquery/offline'
import { Country } from './kinds.js'
import {
  addNoteMutation,
  removeNoteMutation,
  rewordNoteMutation,
  setFavouriteMutation,
} from './mutations.js'

/** The page's one client: stored on the device, and in step with the other tabs. */
export function createClient(): QueryClient {
  const retries = httpRetry({ baseDelay: 500 })
  const client = new QueryClient({
    defaultOptions: {
      queries: { ...retries, staleTime: 20_000 },
      // One scope, so that edits reach the server in the order they were made.
      mutations: { ...retries, scope: { id: 'notebook' } },
    },
    mutationCache: new MutationCache({
      // An edit whose answer was lost may have been applied all the same.
      onError: (): void => void client.invalidateQueries({ tags: ['notebook'] }),
    }),
  })

  // So that a stored entry gets its stars even while nothing has read it.
  client.setQueryDefaults(['countries'], { entities: { items: [Country] } })
  client.setQueryDefaults(['country'], { entities: Country })

  // A mutation with defaults is durable: it is stored until it settles, and outlives a reload.
  client.setMutationDefaults(setFavouriteMutation().mutationKey, setFavouriteMutation())
  client.setMutationDefaults(addNoteMutation().mutationKey, addNoteMutation())
  client.setMutationDefaults(rewordNoteMutation().mutationKey, rewordNoteMutation())
  client.setMutationDefaults(removeNoteMutation().mutationKey, removeNoteMutation())

  persist(client, { storage: indexedDbStorage('atlas') })
  syncTabs(client, { channel: 'atlas' })
  return client
}
