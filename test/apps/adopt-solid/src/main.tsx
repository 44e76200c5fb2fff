import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient } from '@tanstack/solid-query'
import { SolidQueryDevtools } from '@tanstack/solid-query-devtools'
import { PersistQueryClientProvider } from '@tanstack/solid-query-persist-client'
import { render } from 'solid-js/web'
import { getGetTreeQueryOptions } from './generated/orchard'
import { Orchard } from './orchard'

const client = new QueryClient({
  defaultOptions: { queries: { retry: false, staleTime: 600_000 } },
})
Object.assign(window, { client })

const persister = createAsyncStoragePersister({ storage: localStorage, throttleTime: 0 })

render(
  () => (
    <PersistQueryClientProvider
      client={client}
      persistOptions={{ persister }}
      onSuccess={() => client.prefetchQuery(getGetTreeQueryOptions(1))}
    >
      <Orchard />
      <SolidQueryDevtools />
    </PersistQueryClientProvider>
  ),
  document.getElementById('app')!,
)
