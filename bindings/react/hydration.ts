'use client'

import { useImperativeHandle, useMemo, type ReactNode } from 'react'
import {
  hydrate,
  noop,
  type DehydratedQuery,
  type DehydratedState,
  type HydrateOptions,
  type QueryClient,
} from '../../core/index.js'
import { useQueryClient } from './context.js'
import { writeInRender } from './store.js'

/** The props of {@link HydrationBoundary}. */
export interface HydrationBoundaryProps {
  /** What `dehydrate` gave. Only its queries are used. */
  state: DehydratedState | null | undefined
  options?: { defaultOptions?: Omit<NonNullable<HydrateOptions['defaultOptions']>, 'mutations'> }
  /** Default: the provider's client. */
  queryClient?: QueryClient
  children?: ReactNode
}

/**
 * Puts dehydrated queries into the client, in time for its children's first render.
 *
 * @example
 * <HydrationBoundary state={dehydrate(serverClient)}><Countries /></HydrationBoundary>
 */
export function HydrationBoundary(props: HydrationBoundaryProps): ReactNode {
  const { state, options } = props
  const client = useQueryClient(props.queryClient)
  // Data that may be on show is replaced only at the commit, as a transition may yet be dropped.
  const replacements = useMemo(() => {
    const fresh: DehydratedQuery[] = []
    const known: DehydratedQuery[] = []
    for (const query of state?.queries ?? []) {
      const data = client.getQueryCache().get(query.queryHash)?.confirmed.data
      ;(data === undefined ? fresh : known).push(query)
    }
    writeInRender(() => hydrate(client, { queries: fresh }, options))
    return known
  }, [client, state])
  // A layout effect comes before the children's readers decide whether to refetch. This hook is one,
  // and unlike `useLayoutEffect` it draws no warning from React 18 on a server.
  useImperativeHandle(noop, () => hydrate(client, { queries: replacements }, options), [
    client,
    replacements,
  ])
  return props.children
}
