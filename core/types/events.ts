import type { AnyMutation } from '../entries/mutation.js'
import type { AnyQuery } from '../entries/query.js'
import type { MutationObserver } from '../observers/mutation-observer.js'
import type { QueryObserver } from '../observers/query-observer.js'
import type { MutationAction } from './mutation-state.js'
import type { QueryAction } from './query-state.js'

type AnyQueryObserver = QueryObserver<any, any, any, any, any>
type AnyMutationObserver = MutationObserver<any, any, any, any>

/** What a listener of the query cache hears. */
export type QueryCacheNotifyEvent =
  | { type: 'added'; query: AnyQuery }
  | { type: 'removed'; query: AnyQuery }
  | { type: 'updated'; query: AnyQuery; action: QueryAction<any, any> }
  | { type: 'observerAdded'; query: AnyQuery; observer: AnyQueryObserver }
  | { type: 'observerRemoved'; query: AnyQuery; observer: AnyQueryObserver }
  | { type: 'observerOptionsUpdated'; query: AnyQuery; observer: AnyQueryObserver }
  | { type: 'observerResultsUpdated'; query: AnyQuery }

/** What a listener of the mutation cache hears. */
export type MutationCacheNotifyEvent =
  | { type: 'added'; mutation: AnyMutation }
  | { type: 'removed'; mutation: AnyMutation }
  | { type: 'updated'; mutation: AnyMutation; action: MutationAction<any, any, any, any> }
  | { type: 'observerAdded'; mutation: AnyMutation; observer: AnyMutationObserver }
  | { type: 'observerRemoved'; mutation: AnyMutation; observer: AnyMutationObserver }
  | { type: 'observerOptionsUpdated'; mutation?: AnyMutation; observer: AnyMutationObserver }

/** The kinds of cache event. */
export type NotifyEventType = (QueryCacheNotifyEvent | MutationCacheNotifyEvent)['type']

/** What every cache event has. */
export interface NotifyEvent {
  /** What happened. */
  type: NotifyEventType
}
