export { environmentManager, focusManager, onlineManager } from './base/environment.js'
export type { FocusManager, OnlineManager } from './base/environment.js'
export { noop } from './base/faults.js'
export { hashKey, partialMatchKey } from './base/keys.js'
export { replaceEqualDeep } from './base/sharing.js'
export { timeoutManager } from './base/timers.js'
export type {
  ManagedTimerId,
  TimeoutCallback,
  TimeoutManager,
  TimeoutProvider,
} from './base/timers.js'
export { matchMutation, matchQuery } from './client/filters.js'
export { MutationCache } from './client/mutation-cache.js'
export { QueryCache } from './client/query-cache.js'
export { QueryClient } from './client/query-client.js'
export { createEntity } from './entities/create-entity.js'
export { entity } from './entities/entity.js'
export { CancelledError, isCancelledError } from './entries/cancelled-error.js'
export { Mutation } from './entries/mutation.js'
export { Query } from './entries/query.js'
export { isServer, keepPreviousData, shouldThrowError } from './extras/helpers.js'
export { httpRetry, type HttpRetryOptions } from './extras/http-retry.js'
export { infiniteQueryOptions, mutationOptions, queryOptions } from './extras/options.js'
export { experimental_streamedQuery, type StreamedQueryOptions } from './extras/streamed-query.js'
export { createIsFetching, createIsMutating, createMutationState } from './handles/activity.js'
export { createInfiniteQuery } from './handles/create-infinite-query.js'
export { createMutation } from './handles/create-mutation.js'
export { createQueries } from './handles/create-queries.js'
export { createQuery } from './handles/create-query.js'
export {
  defaultShouldDehydrateMutation,
  defaultShouldDehydrateQuery,
  dehydrate,
  dehydrateQuery,
} from './hydration/dehydrate.js'
export { hydrate } from './hydration/hydrate.js'
export { InfiniteQueryObserver } from './observers/infinite-query-observer.js'
export { MutationObserver } from './observers/mutation-observer.js'
export { defaultScheduler, notifyManager, subscribeToSnapshot } from './observers/notify-manager.js'
export { QueriesObserver, type QueriesObserverOptions } from './observers/queries-observer.js'
export { QueryObserver } from './observers/query-observer.js'
export type * from './types/index.js'
export { dataTagErrorSymbol, dataTagSymbol, skipToken, unsetMarker } from './types/symbols.js'
