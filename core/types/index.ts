export type * from './client.js'
export type { Dialect, HelperDialect, PlainDialect, ReaderDialect } from './dialect.js'
export type * from './entities.js'
export type * from './events.js'
export type * from './fetching.js'
export type * from './filters.js'
export type * from './handles.js'
export type * from './helper-signatures.js'
export type * from './hydration.js'
export type * from './interop.js'
export type * from './lists.js'
export type * from './mutation-options.js'
export type * from './mutation-state.js'
export type * from './overloads.js'
export type * from './pages.js'
export type {
  DefaultedQueryObserverOptions,
  EnsureQueryDataOptions,
  FetchQueryOptions,
  InitialDataFunction,
  NotifyOnChangeProps,
  PlaceholderDataFunction,
  QueriesPlaceholderDataFunction,
  QueryBooleanOption,
  QueryExecuteOptions,
  QueryKeyHashFunction,
  QueryObserverOptions,
  QueryOptions,
  StaleTime,
  StaleTimeFunction,
  ThrowOnError,
} from './query-options.js'
export type * from './query-results.js'
export type * from './query-state.js'
export type * from './register.js'
export type * from './signatures.js'
export type { SkipToken, UnsetMarker } from './symbols.js'
export type * from './tagged-keys.js'
export type * from './utility.js'
