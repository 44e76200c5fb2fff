import { Router } from '@solidjs/router'
import { FileRoutes } from '@solidjs/start/router'
import { QueryClientProvider } from 'sigquery/solid1'
import { Layout } from './shared/pages.js'
import { createClient } from './shared/queries.js'

export default function App() {
  const client = createClient()
  return (
    <QueryClientProvider client={client}>
      <Router root={Layout} preload={false}>
        <FileRoutes />
      </Router>
    </QueryClientProvider>
  )
}
