import { untracked } from '@preact/signals-core'
import { noop } from '../base/faults.js'
import { checkClient, type QueryClient } from '../client/query-client.js'
import { isCancelledError } from '../entries/cancelled-error.js'
import type { Mutation } from '../entries/mutation.js'
import type { Query } from '../entries/query.js'
import type {
  DehydratedMutation,
  DehydratedQuery,
  DehydratedState,
  DehydrateOptions,
} from '../types/index.js'

/** The default of `shouldDehydrateQuery`: whether the query succeeded. */
export function defaultShouldDehydrateQuery(query: Query): boolean {
  return query.confirmed.status === 'success'
}

/** The default of `shouldDehydrateMutation`: whether the mutation is paused. */
export function defaultShouldDehydrateMutation(mutation: Mutation): boolean {
  return mutation.state.isPaused
}

/**
 * A client's state as plain objects, for `hydrate` to take up elsewhere. Optimistic edits stay out.
 *
 * @example
 * await client.prefetchQuery(countries)
 * const state = dehydrate(client)
 */
export function dehydrate(client: QueryClient, options: DehydrateOptions = {}): DehydratedState {
  const defaults = checkClient(client, 'dehydrate').getDefaultOptions().dehydrate
  const {
    shouldDehydrateQuery = defaults?.shouldDehydrateQuery ?? defaultShouldDehydrateQuery,
    shouldDehydrateMutation = defaults?.shouldDehydrateMutation ?? defaultShouldDehydrateMutation,
    shouldRedactErrors = defaults?.shouldRedactErrors,
    serializeData = defaults?.serializeData,
  } = options
  return untracked(() => ({
    mutations: client
      .getMutationCache()
      .findAll({ predicate: shouldDehydrateMutation })
      .map(dehydrateMutation),
    queries: client
      .getQueryCache()
      .findAll({ predicate: shouldDehydrateQuery })
      .map((query) => dehydrateQuery(query, serializeData, shouldRedactErrors)),
  }))
}

/** One query as `dehydrate` gives it. A pending one carries the promise of its answer. */
export function dehydrateQuery(
  query: Query,
  serializeData: DehydrateOptions['serializeData'] = (data) => data,
  shouldRedactErrors: DehydrateOptions['shouldRedactErrors'] = () => true,
): DehydratedQuery {
  const { queryKey, queryHash, confirmed: state, meta, queryType } = query
  const answerToCome = (): Promise<unknown> | undefined => {
    const promise = query.promise
      ?.then(() => serializeData(query.confirmed.data))
      .catch((error) => {
        throw shouldRedactErrors(error) ? redact(error, queryHash) : error
      })
    promise?.catch(noop)
    return promise
  }
  return {
    dehydratedAt: Date.now(),
    state: { ...state, data: state.data === undefined ? undefined : serializeData(state.data) },
    queryKey,
    queryHash,
    ...(state.status === 'pending' && { promise: answerToCome() }),
    ...(meta && { meta }),
    ...(queryType && { queryType }),
  }
}

/** A server's error may hold secrets. The browser gets none of it, so the server's log must. */
function redact(error: unknown, queryHash: string): Error {
  if (!isCancelledError(error)) console.error(`sigquery: the query ${queryHash} failed.`, error)
  return new Error('redacted')
}

function dehydrateMutation({ options, state }: Mutation): DehydratedMutation {
  const { mutationKey, scope, meta } = options
  return { mutationKey, state, ...(scope && { scope }), ...(meta && { meta }) }
}
