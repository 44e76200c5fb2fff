import { hostEntity, resolve } from '../../core/hosting/index.js'
import type { Entity, EntityId, MaybeGetter, QueryClient } from '../../core/index.js'
import { callOf } from './call.js'
import { boxOf } from './result.js'
import type { Box } from './types.js'

/**
 * All that is known of one row, in `current`. It never fetches. Without an id it is `undefined`.
 *
 * @example
 * const book = createEntity(Book, () => id)
 */
export function createEntity<TRow>(
  kind: Entity<TRow>,
  id: MaybeGetter<EntityId | null | undefined>,
  queryClient?: MaybeGetter<QueryClient>,
): Box<Partial<TRow> | undefined> {
  const call = callOf(() => ({ id: resolve(id) }), queryClient)
  return boxOf(call.host.derive(hostEntity(call, kind)))
}
