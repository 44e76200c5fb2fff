import { Suspense, useState, useTransition } from 'react'
import {
  HydrationBoundary,
  QueryClientProvider,
  useSuspenseQuery,
  type DehydratedState,
  type QueryClient,
} from 'sigquery/react'
import { fetchCountry } from '../atlas.js'

function Capital() {
  const [code, setCode] = useState('NO')
  const [, startTransition] = useTransition()
  const { data } = useSuspenseQuery({
    queryKey: ['country', code],
    queryFn: () => fetchCountry(code),
  })
  return <button onClick={() => startTransition(() => setCode('KE'))}>{data.capital}</button>
}

export function App({ client, state }: { client: QueryClient; state?: DehydratedState }) {
  return (
    <QueryClientProvider client={client}>
      <HydrationBoundary state={state}>
        <main>
          <Suspense fallback="Loading">
            <Capital />
          </Suspense>
        </main>
      </HydrationBoundary>
    </QueryClientProvider>
  )
}
