'use client'

import { useContext, useState } from 'react'
import { mutationStateReader, readIsFetching, readIsMutating } from '../../core/hosting/index.js'
import type {
  MutationFilters,
  MutationState,
  MutationStateOptions,
  MutationTypeFromResult,
  QueryClient,
  QueryFilters,
} from '../../core/index.js'
import { IsRestoringContext, useQueryClient } from './context.js'
import { useRead } from './store.js'

// What a server is doing says nothing of the browser, so its HTML shows a client at rest.

/** How many of the queries that pass the filters are fetching. */
export function useIsFetching(filters?: QueryFilters, queryClient?: QueryClient): number {
  const client = useQueryClient(queryClient)
  return useRead(() => readIsFetching(client, filters), 0)
}

/** How many of the mutations that pass the filters are pending. */
export function useIsMutating(filters?: MutationFilters, queryClient?: QueryClient): number {
  const client = useQueryClient(queryClient)
  return useRead(() => readIsMutating(client, filters), 0)
}

/** Whether the client is being filled from storage. Meanwhile queries wait rather than fetch. */
export function useIsRestoring(queryClient?: QueryClient): boolean {
  const { restoring } = useQueryClient(queryClient)
  const isHeldBack = useContext(IsRestoringContext)
  return useRead(() => restoring.isActive, false) || isHeldBack
}

/**
 * The state of each mutation that passes the filters, or what `select` takes from it.
 *
 * @example
 * const unsent = useMutationState({
 *   filters: { status: 'pending' },
 *   select: (mutation) => mutation.state.variables,
 * })
 */
export function useMutationState<T = MutationState, TMutation = MutationTypeFromResult<T>>(
  options?: MutationStateOptions<T, TMutation>,
  queryClient?: QueryClient,
): T[] {
  const client = useQueryClient(queryClient)
  const [read] = useState(mutationStateReader<T>)
  return useRead(() => read(client, options))
}
