import { computed, type Signal } from '@angular/core'
import { hostEntity, resolve } from '../../core/hosting/index.js'
import type { Entity, EntityId, MaybeGetter } from '../../core/index.js'
import { contextOf } from './context.js'
import { hostOf } from './host.js'
import type { InjectQueryOptions } from './types.js'

/**
 * All that is known of one row. It never fetches. Without an id it is `undefined`.
 *
 * @example
 * readonly id = input.required<number>()
 * readonly book = injectEntity(Book, this.id)
 */
export function injectEntity<TRow>(
  kind: Entity<TRow>,
  id: MaybeGetter<EntityId | null | undefined>,
  injection?: InjectQueryOptions,
): Signal<Partial<TRow> | undefined> {
  const { injector, client } = contextOf('injectEntity', injection)
  const options = () => ({ id: resolve(id) })
  return computed(hostEntity({ host: hostOf(injector), client: () => client, options }, kind))
}
