// How the ids that the server chose reach the mutations that were made with temporary ones.
import { transact } from '../../base/transaction.js'
import type { QueryClient } from '../../client/query-client.js'
import type { Mutation } from '../../entries/mutation.js'
import type { Id, Replacement } from '../format.js'
import { parcelOf } from './line.js'
import { redoEdits } from './replay.js'
import { swapIds } from './swap.js'

/** The replacements that a tab knows of, for the mutations that are yet to be called or found. */
export class KnownIds {
  readonly #client: QueryClient
  readonly #replacements = new Map<Id, Replacement>()

  constructor(client: QueryClient) {
    this.#client = client
  }

  /** Remembers one that the pending mutations have had already. */
  add(replacement: Replacement): void {
    this.#replacements.set(replacement.temporaryId, replacement)
  }

  /** Takes those of the store or of another tab, and makes the new ones in the pending mutations. */
  learn(replacements: Replacement[]): void {
    const news = replacements.filter(({ temporaryId }) => !this.#replacements.has(temporaryId))
    for (const replacement of news) this.add(replacement)
    replaceInAll(this.#client, news)
  }

  applyTo(mutation: Mutation): void {
    replaceIn(mutation, [...this.#replacements.values()])
  }

  clear(): void {
    this.#replacements.clear()
  }
}

/** Makes the replacements in every pending mutation. */
export function replaceInAll(client: QueryClient, replacements: readonly Replacement[]): void {
  if (replacements.length === 0) return
  const pending = client.getMutationCache().findAll({ status: 'pending' })
  transact(() => {
    for (const mutation of pending) replaceIn(mutation, replacements)
  })
}

/**
 * Gives a mutation new variables, and edits to match. The one that made the row keeps its variables,
 * since a repeat must be the same request. Only the rows that its edits show are renamed.
 */
function replaceIn(mutation: Mutation, replacements: readonly Replacement[]): void {
  const key = parcelOf.get(mutation)?.id
  const made = new Map<unknown, Id>()
  const used = new Map<unknown, Id>()
  for (const { temporaryId, id, creator } of replacements) {
    const isCreator = mutation.layer?.hasSucceeded || (key !== undefined && creator === key)
    ;(isCreator ? made : used).set(temporaryId, id)
  }
  const { state } = mutation
  const variables = used.size > 0 ? swapIds(state.variables, used) : state.variables
  if (variables !== state.variables) {
    mutation.state = { ...state, variables }
    redoEdits(mutation, mutation.layer?.rank)
  }
  const { layer } = mutation
  if (!layer || made.size === 0) return
  layer.setQueriesData({ predicate: (query) => layer.queries.has(query) }, (data: unknown) =>
    swapIds(data, made),
  )
}
