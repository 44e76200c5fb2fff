import { bootstrapApplication } from '@angular/platform-browser'
import { provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental'
import { withDevtools } from '@tanstack/angular-query-experimental/devtools'
import { client as api } from './generated/client.gen'
import { Orchard } from './orchard'

api.setConfig({ baseUrl: new URLSearchParams(location.search).get('api')! })

const client = new QueryClient({
  defaultOptions: { queries: { retry: false, staleTime: 600_000 } },
})
Object.assign(window, { client })

void bootstrapApplication(Orchard, { providers: [provideTanStackQuery(client, withDevtools())] })
