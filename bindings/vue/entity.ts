import { computed, type ComputedRef, type MaybeRefOrGetter, toValue } from 'vue'
import { hostEntity } from '../../core/hosting/index.js'
import type { Entity, EntityId, QueryClient } from '../../core/index.js'
import { callOf } from './host.js'

/**
 * All that is known of one row. It never fetches. Without an id it is `undefined`.
 *
 * @example
 * const book = useEntity(Book, () => props.id)
 */
export function useEntity<TRow>(
  kind: Entity<TRow>,
  id: MaybeRefOrGetter<EntityId | null | undefined>,
  queryClient?: QueryClient,
): ComputedRef<Partial<TRow> | undefined> {
  const call = callOf(() => ({ id: toValue(id) }), queryClient)
  return computed(hostEntity(call, kind))
}
