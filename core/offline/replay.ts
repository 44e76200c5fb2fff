// A mutation's way into a record, and back into a client.
import { transact } from '../base/transaction.js'
import type { QueryClient } from '../client/query-client.js'
import { IDLE } from '../entries/mutation-state.js'
import type { Mutation } from '../entries/mutation.js'
import type { MutationKey } from '../types/index.js'
import type { MutationRecord } from './format.js'
import { isStorable, portableKey, portableMeta } from './portable.js'
import { revalidate } from './snapshot.js'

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
  }
}

/** Puts a stored mutation into the cache as pending, with its edits showing. It isn't sent yet. */
export function showStored(client: QueryClient, id: string, record: MutationRecord): Mutation {
  const { mutationKey, variables, context, submittedAt, meta } = record
  // The outbox keeps the order. A scope on top of that could have two mutations wait for each other.
  const options = { mutationKey, scope: undefined, ...(meta && { meta }) }
  const state = { ...IDLE, status: 'pending' as const, variables, context, submittedAt }
  const mutation: Mutation = client.getMutationCache().build(client, options, state)
  mutation.idempotencyKey = id
  mutation.showEdits(variables)
  // An earlier attempt may have reached the server, so an answer may already hold the edits.
  if (mutation.layer) mutation.layer.phase = 'sent'
  return mutation
}

/** Moves the edits of a mutation that has yet to be sent to the top. */
export function raiseEdits(mutation: Mutation): void {
  if (mutation.layer?.phase !== 'unsent') return
  mutation.layer.end('failed')
  mutation.layer = undefined
  mutation.showEdits(mutation.state.variables)
}

/** Takes away a stored mutation that won't run here. Its callbacks belong to the tab that sent it. */
export function dismiss(mutation: Mutation, hasSucceeded: boolean): void {
  transact(() => {
    if (hasSucceeded) mutation.layer?.succeed()
    mutation.layer?.end(hasSucceeded ? 'settled' : 'failed')
    mutation.client.getMutationCache().remove(mutation)
  })
}

/** Refetches what a stored mutation edited, since the data it started from may have held it too. */
export function verifyEdits({ layer }: Mutation): void {
  transact(() => {
    for (const query of layer?.queries ?? []) {
      const { isBusy, editedAt } = query.fetcher
      const isRefetched = layer!.hasSucceeded && (isBusy || !editedAt)
      if (query.place === 'listed' && !isRefetched) revalidate(query)
    }
  })
}
