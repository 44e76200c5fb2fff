import { computed, signal, type ReadonlySignal } from '@preact/signals-core'
import { mistake } from '../base/faults.js'
import { share } from '../base/sharing.js'
import { soon } from '../base/transaction.js'
import { resolve } from '../base/values.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import type { Entity, EntityId, MaybeGetter } from '../types/index.js'
import { wholeRow } from './copies.js'
import { rowAt } from './entity.js'
import { Kind } from './kind.js'
import type { Row } from './row.js'
import { rowsOf, type Rows } from './rows.js'

/** Makes a tracked read of rows of one kind, each result structurally shared with the last. */
export function entityReader<TRow>(
  kind: Entity<TRow>,
): (client: QueryClient, id: EntityId | null | undefined) => Partial<TRow> | undefined {
  if (!(kind instanceof Kind)) throw mistake('the kind', kind, 'Pass a kind from entity().')
  let last: Partial<TRow> | undefined
  return (client, id) => {
    if (id == null) return undefined
    const rows = rowsOf(client.home)
    const row = wholeRow(rows, kind, rowAt(rows, kind, id), true, (each) => track(rows, each))
    return (last = share(last, row as Partial<TRow> | undefined))
  }
}

/**
 * All that is known of one row, as a signal. It never fetches. Without an id it is `undefined`.
 *
 * @example
 * const book = createEntity(client, Book, () => chosen.value)
 */
export function createEntity<TRow>(
  client: QueryClient,
  kind: Entity<TRow>,
  id: MaybeGetter<EntityId | null | undefined>,
): ReadonlySignal<Partial<TRow> | undefined> {
  checkClient(client, 'createEntity')
  const read = entityReader(kind)
  return computed(() => read(client, resolve(id)))
}

/** Has the running computed follow `row`, which lives for as long as that is watched. */
function track(rows: Rows, row: Row): void {
  row.changes ??= signal(
    {},
    {
      watched: () => (row.isWatched = true),
      unwatched() {
        row.isWatched = false
        rows.loose.add(row)
        soon(rows.sweep)
      },
    },
  )
  void row.changes.value
}
