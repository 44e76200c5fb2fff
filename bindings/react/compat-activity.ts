'use client'

import { readIsFetching } from '../../core/hosting/index.js'
import type { QueryClient, QueryFilters } from '../../core/index.js'
import { useQueryClient } from './context.js'
import { Store, useRead } from './store.js'

/** Code that is written for TanStack Query starts fetches in a render, as TanStack DB does. */
class LateStore extends Store {
  protected override mayBeRendering(): boolean {
    return true
  }
}

/** How many of the queries that pass the filters are fetching. It follows a microtask later. */
export function useIsFetching(filters?: QueryFilters, queryClient?: QueryClient): number {
  const client = useQueryClient(queryClient)
  return useRead(() => readIsFetching(client, filters), 0, LateStore)
}
