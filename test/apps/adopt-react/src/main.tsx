import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { ReactQueryDevtools } from '@tanstack/react-query-devtools'
import {
  PersistQueryClientProvider,
  type PersistQueryClientProviderProps,
} from '@tanstack/react-query-persist-client'
import { createRoot } from 'react-dom/client'
import { Account } from './account'
import { client } from './api'
import { Orchard } from './orchard'

Object.assign(window, { client })

const persistOptions: PersistQueryClientProviderProps['persistOptions'] = {
  persister: createAsyncStoragePersister({ storage: localStorage, throttleTime: 0 }),
  dehydrateOptions: {
    shouldDehydrateQuery: ({ state, meta }) => state.status === 'success' && !meta?.isPersonal,
  },
}

createRoot(document.getElementById('app')!).render(
  <PersistQueryClientProvider client={client} persistOptions={persistOptions}>
    <Orchard />
    <Account />
    <ReactQueryDevtools />
  </PersistQueryClientProvider>,
)
