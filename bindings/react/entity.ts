'use client'

import { useMemo } from 'react'
import { entityReader } from '../../core/hosting/index.js'
import type { Entity, EntityId, QueryClient } from '../../core/index.js'
import { useQueryClient } from './context.js'
import { useRead } from './store.js'

/**
 * All that is known of one row. It never fetches. Without an id it is `undefined`.
 *
 * @example
 * const book = useEntity(Book, props.id)
 */
export function useEntity<TRow>(
  kind: Entity<TRow>,
  id: EntityId | null | undefined,
  queryClient?: QueryClient,
): Partial<TRow> | undefined {
  const client = useQueryClient(queryClient)
  const read = useMemo(() => entityReader(kind), [kind])
  return useRead(() => read(client, id))
}
