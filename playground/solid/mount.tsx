import { render } from '@solidjs/web'
import { QueryClientProvider, type QueryClient } from 'sigquery/solid'
import { Atlas } from './atlas.js'

export const mountSolid = (client: QueryClient, element: HTMLElement) =>
  render(
    () => (
      <QueryClientProvider client={client}>
        <Atlas />
      </QueryClientProvider>
    ),
    element,
  )
