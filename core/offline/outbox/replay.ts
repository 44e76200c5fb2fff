// A mutation's way into a record, and back into a client.
import { transact } from '../../base/transaction.js'
import type { QueryClient } from '../../client/query-client.js'
import type { Layer } from '../../entries/layer.js'
import { IDLE } from '../../entries/mutation-state.js'
import type { Mutation } from '../../entries/mutation.js'
import type { MutationKey } from '../../types/index.js'
import type { MutationRecord } from '../format.js'
import { isStorable, portableKey, portableMeta } from '../portable.js'
import { revalidate } from '../snapshot.js'

/** Whether the defaults for a key are enough to send a mutation that lost its own options. */
export function isDurable(client: QueryClient, mutationKey: MutationKey | undefined): boolean {
  const defaults = mutationKey ? client.getMutationDefaults(mutationKey) : {}
  const { mutationFn } = { ...client.getDefaultOptions().mutations, ...defaults }
  return !!mutationFn && Object.keys(defaults).length > 0
}

/** A context is often a function to roll back with, and the edit is worth having without it. */
export function recordOf({ options, state, meta }: Mutation, order: number): MutationRecord {
  const { variables, submittedAt, context } = state
  return {
    mutationKey: portableKey(options.mutationKey!),
    order,
    submittedAt,
    variables,
    context: isStorable(context) ? context : undefined,
    meta: portableMeta(meta),
    scope: options.scope?.id,
  }
}

/** Puts a stored mutation into the cache as paused, with its edits showing. */
export function showStored(client: QueryClient, record: MutationRecord): Mutation {
  const { mutationKey, variables, context, submittedAt, meta } = record
  // The line keeps its scope. The cache would put it behind those called during the restore.
  const options = { mutationKey, scope: undefined, ...(meta && { meta }) }
  const state = { ...IDLE, status: 'pending' as const, isPaused: true }
  const mutation: Mutation = client
    .getMutationCache()
    .build(client, options, { ...state, variables, context, submittedAt })
  mutation.showEdits(variables)
  // An earlier attempt may have reached the server, so an answer may already hold the edits.
  if (mutation.layer) mutation.layer.phase = 'sent'
  return mutation
}

/** Makes the edits of a mutation that has no answer yet again, at `rank` or on top of all others. */
export function redoEdits(mutation: Mutation, rank?: number): void {
  const phase = mutation.layer?.phase
  if (phase !== 'unsent' && phase !== 'sent') return
  takeLayer(mutation)?.end('failed')
  mutation.showEdits(mutation.state.variables, rank)
  if (mutation.layer) mutation.layer.phase = phase
}

/** Takes away a stored mutation that won't run here. Its callbacks belong to the tab that sent it. */
export function dismiss(client: QueryClient, mutation: Mutation, hasSucceeded: boolean): void {
  transact(() => {
    const layer = takeLayer(mutation)
    if (hasSucceeded) layer?.succeed()
    layer?.end(hasSucceeded ? 'settled' : 'failed')
    client.getMutationCache().remove(mutation)
  })
}

/** Refetches what a stored mutation edited, since the data it started from may have held it too. */
export function verifyEdits(layer: Layer | undefined): void {
  transact(() => {
    for (const query of layer?.queries ?? []) {
      const { isBusy, editedAt } = query.fetcher
      const isRefetched = layer!.hasSucceeded && (isBusy || !editedAt)
      if (query.place === 'listed' && !isRefetched) revalidate(query)
    }
  })
}

function takeLayer(mutation: Mutation): Layer | undefined {
  const { layer } = mutation
  mutation.layer = undefined
  return layer
}
