// Compiled, never run: the declarations must resolve with only this version of Solid installed.
import { QueryClientProvider, useQuery, QueryClient } from '#flavour'

// @ts-expect-error The data is a number.
useQuery(() => ({ queryKey: ['count'], queryFn: () => 1 })).data?.toUpperCase()

// @ts-expect-error A symbol is no child.
QueryClientProvider({ client: new QueryClient(), children: Symbol() })
