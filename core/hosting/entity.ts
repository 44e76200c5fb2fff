import { effect } from '@preact/signals-core'
import type { QueryClient } from '../client/query-client.js'
import { entityReader } from '../entities/create-entity.js'
import type { Entity, EntityId } from '../types/index.js'
import type { Call, Host } from './host.js'
import { hostActivity } from './hosted.js'

/**
 * Makes a tracked read of a row, which keeps the row that it read last until the scope ends. A
 * framework's computed stops watching from a change until it is read again, and a row that no entry
 * holds would go meanwhile.
 */
export function keepingReader<TRow>(
  host: Host,
  kind: Entity<TRow>,
): (client: QueryClient, options?: { id?: EntityId | null }) => Partial<TRow> | undefined {
  const read = entityReader(kind)
  let kept: { client: QueryClient; id: unknown; release(): void } | undefined
  let hasEnded = false
  host.onEnd(() => {
    hasEnded = true
    kept?.release()
  })
  return (client, { id } = {}) => {
    if (!hasEnded && (kept?.client !== client || kept.id !== id)) {
      const release = effect(() => void read(client, id))
      kept?.release()
      kept = { client, id, release }
    }
    return read(client, id)
  }
}

/** The function for a computed of one row. The call's options are `{ id }`. */
export function hostEntity<TRow>(call: Call, kind: Entity<TRow>): () => Partial<TRow> | undefined {
  return hostActivity(call, keepingReader(call.host, kind))
}
