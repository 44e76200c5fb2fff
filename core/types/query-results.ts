import type { FetchNextPageOptions, FetchPreviousPageOptions, RefetchOptions } from './fetching.js'
import type { QueryState } from './query-state.js'
import type { DefaultError } from './register.js'

/** What a reader sees of a query, before its status is known. */
export interface QueryObserverBaseResult<TData = unknown, TError = DefaultError> extends Pick<
  QueryState<TData, TError>,
  'status' | 'fetchStatus' | 'dataUpdatedAt' | 'error' | 'errorUpdatedAt' | 'errorUpdateCount'
> {
  /** The latest data or the placeholder, after `select`. */
  data: TData | undefined
  /** How many attempts of the latest fetch have failed. */
  failureCount: number
  /** Why the last of those attempts failed. */
  failureReason: TError | null
  /** `status` is `'pending'`: there is neither data nor an error. */
  isPending: boolean
  /** `status` is `'success'`. */
  isSuccess: boolean
  /** `status` is `'error'`. */
  isError: boolean
  /** `fetchStatus` is `'fetching'`. */
  isFetching: boolean
  /** `fetchStatus` is `'paused'`. */
  isPaused: boolean
  /** Fetching, with nothing to show yet. */
  isLoading: boolean
  /** @deprecated An older name for `isLoading`. */
  isInitialLoading: boolean
  /** Fetching, with something to show meanwhile. */
  isRefetching: boolean
  /** Failed, and there is no data. */
  isLoadingError: boolean
  /** Failed, and the earlier data is still there. */
  isRefetchError: boolean
  /** The query has had an answer, a write or an error. */
  isFetched: boolean
  /** It has had one since this reader came to it. */
  isFetchedAfterMount: boolean
  /** `data` comes from `placeholderData`. */
  isPlaceholderData: boolean
  /** The data is missing, invalidated or older than `staleTime`. Never so while disabled. */
  isStale: boolean
  /** This reader fetches by itself. */
  isEnabled: boolean
  /** Fetches now, and resolves with the result, a failed one too. */
  refetch: (options?: RefetchOptions) => Promise<QueryObserverResult<TData, TError>>
}

/** What a reader sees of an infinite query, before its status is known. */
export interface InfiniteQueryObserverBaseResult<
  TData = unknown,
  TError = DefaultError,
> extends QueryObserverBaseResult<TData, TError> {
  /** `getNextPageParam` gives a parameter. */
  hasNextPage: boolean
  /** `getPreviousPageParam` gives a parameter. */
  hasPreviousPage: boolean
  /** The fetch in flight is for the next page. */
  isFetchingNextPage: boolean
  /** The fetch in flight is for the previous page. */
  isFetchingPreviousPage: boolean
  /** The error came from fetching the next page. */
  isFetchNextPageError: boolean
  /** The error came from fetching the previous page. */
  isFetchPreviousPageError: boolean
  /** Adds a page at the end, and resolves with the result. */
  fetchNextPage: (
    options?: FetchNextPageOptions,
  ) => Promise<InfiniteQueryObserverResult<TData, TError>>
  /** Adds a page at the start, and resolves with the result. */
  fetchPreviousPage: (
    options?: FetchPreviousPageOptions,
  ) => Promise<InfiniteQueryObserverResult<TData, TError>>
}

type PageErrorFlag = 'isFetchNextPageError' | 'isFetchPreviousPageError'
type Flag =
  | `is${'Pending' | 'Success' | 'Error' | 'Loading' | 'LoadingError' | 'RefetchError' | 'PlaceholderData'}`
  | PageErrorFlag

/** What is known in one phase. The flags in `TOn` are true, those in `TOpen` unknown, the rest false. */
type Facts<TStatus, TData, TError, TOn extends Flag, TOpen extends Flag = never> = {
  status: TStatus
  data: TData
  error: TError
} & { [Name in Exclude<Flag, TOpen>]: Name extends TOn ? true : false }

interface Phases<TData, TError> {
  pending: Facts<'pending', undefined, null, 'isPending', 'isLoading'>
  loading: Facts<'pending', undefined, null, 'isPending' | 'isLoading'>
  loadingError: Facts<'error', undefined, TError, 'isError' | 'isLoadingError'>
  refetchError: Facts<'error', TData, TError, 'isError' | 'isRefetchError', PageErrorFlag>
  success: Facts<'success', TData, null, 'isSuccess'>
  placeholder: Facts<'success', TData, null, 'isSuccess' | 'isPlaceholderData'>
}

type Phase = keyof Phases<unknown, unknown>
type DefinedPhase = 'success' | 'refetchError'

/**
 * Every result is this one alias, with the members that its kind adds in `TMore`. That lets
 * TypeScript infer a caller's `TData` from the type arguments. From the members it would add the
 * `undefined` of a pending query.
 */
type ResultIn<TPhase extends Phase, TData, TError, TMore = unknown> = {
  [Name in keyof (QueryObserverBaseResult<TData, TError> & TMore)]: Name extends keyof Phases<
    TData,
    TError
  >[TPhase]
    ? Phases<TData, TError>[TPhase][Name]
    : (QueryObserverBaseResult<TData, TError> & TMore)[Name]
}

type Paging<TData, TError> = Omit<
  InfiniteQueryObserverBaseResult<TData, TError>,
  keyof QueryObserverBaseResult
>

/** One result for each of the phases. */
type ResultsIn<TPhase extends Phase, TData, TError, TMore = unknown> = TPhase extends unknown
  ? ResultIn<TPhase, TData, TError, TMore>
  : never

type InfiniteResultIn<TPhase extends Phase, TData, TError> = ResultIn<
  TPhase,
  TData,
  TError,
  Paging<TData, TError>
>

/** A query with neither data nor an error. */
export type QueryObserverPendingResult<TData = unknown, TError = DefaultError> = ResultIn<
  'pending',
  TData,
  TError
>
/** A query that is fetching its first data. */
export type QueryObserverLoadingResult<TData = unknown, TError = DefaultError> = ResultIn<
  'loading',
  TData,
  TError
>
/** A query that failed and has no data. */
export type QueryObserverLoadingErrorResult<TData = unknown, TError = DefaultError> = ResultIn<
  'loadingError',
  TData,
  TError
>
/** A query that failed and still has its earlier data. */
export type QueryObserverRefetchErrorResult<TData = unknown, TError = DefaultError> = ResultIn<
  'refetchError',
  TData,
  TError
>
/** A query with data. */
export type QueryObserverSuccessResult<TData = unknown, TError = DefaultError> = ResultIn<
  'success',
  TData,
  TError
>
/** A query that shows placeholder data. */
export type QueryObserverPlaceholderResult<TData = unknown, TError = DefaultError> = ResultIn<
  'placeholder',
  TData,
  TError
>

/** A query that is sure to have data, as with `initialData`. */
export type DefinedQueryObserverResult<TData = unknown, TError = DefaultError> = ResultsIn<
  DefinedPhase,
  TData,
  TError
>

/** A query as a reader sees it. Checking `status` or a flag narrows `data` and `error`. */
export type QueryObserverResult<TData = unknown, TError = DefaultError> = ResultsIn<
  Phase,
  TData,
  TError
>

/** An infinite query with neither data nor an error. */
export type InfiniteQueryObserverPendingResult<
  TData = unknown,
  TError = DefaultError,
> = InfiniteResultIn<'pending', TData, TError>
/** An infinite query that is fetching its first data. */
export type InfiniteQueryObserverLoadingResult<
  TData = unknown,
  TError = DefaultError,
> = InfiniteResultIn<'loading', TData, TError>
/** An infinite query that failed and has no data. */
export type InfiniteQueryObserverLoadingErrorResult<
  TData = unknown,
  TError = DefaultError,
> = InfiniteResultIn<'loadingError', TData, TError>
/** An infinite query that failed and still has its earlier data. */
export type InfiniteQueryObserverRefetchErrorResult<
  TData = unknown,
  TError = DefaultError,
> = InfiniteResultIn<'refetchError', TData, TError>
/** An infinite query with data. */
export type InfiniteQueryObserverSuccessResult<
  TData = unknown,
  TError = DefaultError,
> = InfiniteResultIn<'success', TData, TError>
/** An infinite query that shows placeholder data. */
export type InfiniteQueryObserverPlaceholderResult<
  TData = unknown,
  TError = DefaultError,
> = InfiniteResultIn<'placeholder', TData, TError>

/** An infinite query that is sure to have data, as with `initialData`. */
export type DefinedInfiniteQueryObserverResult<TData = unknown, TError = DefaultError> = ResultsIn<
  DefinedPhase,
  TData,
  TError,
  Paging<TData, TError>
>

/** An infinite query as a reader sees it. Checking `status` or a flag narrows `data` and `error`. */
export type InfiniteQueryObserverResult<TData = unknown, TError = DefaultError> = ResultsIn<
  Phase,
  TData,
  TError,
  Paging<TData, TError>
>

/** Matches the name `select` alone. Unlike an optional member, it can be called without a check. */
type PerhapsSelect<TSelect> = { readonly [name: `select${string}` & `${string}select`]: TSelect }

type Selecting<
  TPhase extends Phase,
  TData,
  TError,
  TMore,
  TSelectable extends { select: unknown },
> =
  | ResultsIn<TPhase, TData, TError, TMore & TSelectable>
  | ResultsIn<TPhase, TData, TError, TMore & PerhapsSelect<TSelectable['select']>>

/**
 * A kind of result with a binding's `select` method. A result that lacks the method fits too, as
 * code from TanStack Query expects of what `refetch` gives, and of a test's fake.
 */
export type WithSelect<
  TKind extends 'query' | 'definedQuery' | 'infiniteQuery' | 'definedInfiniteQuery',
  TData,
  TError,
  TSelectable extends { select: unknown },
> = Selecting<
  TKind extends `defined${string}` ? DefinedPhase : Phase,
  TData,
  TError,
  TKind extends 'query' | 'definedQuery' ? unknown : Paging<TData, TError>,
  TSelectable
>
