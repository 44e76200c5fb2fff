'use client'

import {
  createContext,
  createElement,
  useContext,
  useEffect,
  type Context,
  type Provider,
  type ReactElement,
  type ReactNode,
} from 'react'
import { hearNetwork, mistake } from '../../core/hosting/index.js'
import type { QueryClient } from '../../core/index.js'

/** Holds the client of the nearest {@link QueryClientProvider}. */
export const QueryClientContext: Context<QueryClient | undefined> = /* @__PURE__ */ createContext<
  QueryClient | undefined
>(undefined)

export const IsRestoringContext: Context<boolean> = /* @__PURE__ */ createContext(false)

/** Holds back the queries below it while `value` is true, for a restoration of your own. */
export const IsRestoringProvider = IsRestoringContext.Provider as Provider<boolean> &
  Context<boolean>

/** The props of {@link QueryClientProvider}. */
export interface QueryClientProviderProps {
  /** Make it once, or on a server once for each request. */
  client: QueryClient
  children?: ReactNode
}

/**
 * Gives a client to the hooks below it.
 *
 * @example
 * <QueryClientProvider client={client}><App /></QueryClientProvider>
 */
export function QueryClientProvider({ client, children }: QueryClientProviderProps): ReactElement {
  checked(client)
  useEffect(() => hearNetwork(client), [client])
  return createElement(QueryClientContext.Provider, { value: client }, children)
}

/** The client that is given, or else that of the nearest provider. */
export function useQueryClient(client?: QueryClient): QueryClient {
  const provided = useContext(QueryClientContext)
  return checked(client ?? provided)
}

function checked(client: QueryClient | undefined): QueryClient {
  if (client?.getQueryCache) return client
  throw mistake(
    'the client',
    client,
    'Wrap the app in <QueryClientProvider client={client}>, or pass a QueryClient to the hook.',
  )
}
