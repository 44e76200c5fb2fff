import type { QueryClient } from '../client/query-client.js'
import type { EntityShape } from './entities.js'
import type { RetryOptions } from './fetching.js'
import type { InvalidateQueryFilters, QueryFilters } from './filters.js'
import type { Subscribable } from './interop.js'
import type { DefaultError, MutationKey, MutationMeta, QueryKey } from './register.js'
import type { InferDataFromTag } from './tagged-keys.js'
import type { Updater } from './utility.js'

// `TPrepared` is what `onMutate` returns, and the later callbacks receive.

/** Mutations that share a scope run one at a time, in the order of their calls. */
export type MutationScope = {
  /** The scope's name. */
  id: string
}

/** The last argument of `mutationFn` and of every mutation callback. */
export type MutationFunctionContext = {
  /** The client that runs the mutation. */
  client: QueryClient
  /** The mutation's `meta` option. */
  meta: MutationMeta | undefined
  /** The mutation's key, if it has one. */
  mutationKey?: MutationKey
  /** The same for every attempt at one stored mutation, so that a server can spot a repeat. */
  idempotencyKey?: string
}

/** Makes a change on the server and answers once. */
export type MutationFunction<TData = unknown, TVariables = unknown> = (
  variables: TVariables,
  context: MutationFunctionContext,
) => Promise<TData>

/** What `mutationFn` accepts: a {@link MutationFunction}, or a function that returns an Observable. */
export type MutationSource<TData = unknown, TVariables = unknown> = (
  variables: TVariables,
  context: MutationFunctionContext,
) => Promise<TData> | Subscribable<TData>

/** An edit may run again whenever the data under it changes. `undefined` leaves the data as it is. */
type Edit<T> = Updater<T | undefined, T | undefined>

/** Records one mutation's edits over the confirmed data, so that they can be taken away alone. */
export interface OptimisticLayer {
  /** Edits one query. A key from `queryOptions` types the edit. */
  setQueryData<TData = unknown, TKey extends QueryKey = QueryKey>(
    queryKey: TKey,
    updater: Edit<InferDataFromTag<NoInfer<TData>, TKey>>,
  ): void
  /** Edits every query that the filters match. */
  setQueriesData<TData = unknown>(filters: QueryFilters<any>, updater: Edit<NoInfer<TData>>): void
}

/** What a mutation does, and what happens around it. A callback's promise is awaited. */
export interface MutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> extends RetryOptions<TError> {
  /** Makes the change. It returns a promise or an Observable. */
  mutationFn?: MutationSource<TData, TVariables>
  /** Names the mutation, for defaults and filters. */
  mutationKey?: MutationKey
  /** Shows the change at once. The edits vanish on failure, or else stay until fresh data comes. */
  optimistic?: (variables: TVariables, layer: OptimisticLayer) => void
  /** Where the rows are in the answer, which then updates every query that holds them. */
  entities?: EntityShape<NoInfer<TData>>
  /** The queries to invalidate after success. */
  invalidates?:
    | readonly InvalidateQueryFilters[]
    | ((data: TData, variables: TVariables) => readonly InvalidateQueryFilters[])
  /** Runs before `mutationFn`. The other callbacks receive what it returns. */
  onMutate?: (
    variables: TVariables,
    context: MutationFunctionContext,
  ) => Promise<TPrepared> | TPrepared
  /** Runs after success. */
  onSuccess?: (
    data: TData,
    variables: TVariables,
    onMutateResult: TPrepared,
    context: MutationFunctionContext,
  ) => unknown
  /** Runs after failure, once retries are spent. */
  onError?: (
    error: TError,
    variables: TVariables,
    onMutateResult: TPrepared | undefined,
    context: MutationFunctionContext,
  ) => unknown
  /** Runs after `onSuccess` or `onError`. */
  onSettled?: (
    data: TData | undefined,
    error: TError | null,
    variables: TVariables,
    onMutateResult: TPrepared | undefined,
    context: MutationFunctionContext,
  ) => unknown
  /** Runs this mutation in series with others. Default: in parallel. */
  scope?: MutationScope
  /** Milliseconds to keep it once ended and unwatched. Default: 5 minutes, or `Infinity` on a server. */
  gcTime?: number
  /** Your own notes, for `mutationFn` and the callbacks. */
  meta?: MutationMeta
  /** For adapters: the client's defaults have been applied. */
  _defaulted?: boolean
}

/** The options of one reader of a mutation. */
export interface MutationObserverOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> extends MutationOptions<TData, TError, TVariables, TPrepared> {
  /** Have the binding throw the error, for an error boundary. Default `false`. */
  throwOnError?: boolean | ((error: TError) => boolean)
}

/** Callbacks for one call of `mutate`. They run last, and only for a reader's latest call. */
export type MutateOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = Pick<
  MutationOptions<TData, TError, TVariables, TPrepared | undefined>,
  'onSuccess' | 'onError' | 'onSettled'
>

/** The arguments of `mutate`. The variables may be left out if they may be `undefined`. */
export type MutateFunctionRest<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = undefined extends TVariables
  ? [variables?: TVariables, options?: MutateOptions<TData, TError, TVariables, TPrepared>]
  : [variables: TVariables, options?: MutateOptions<TData, TError, TVariables, TPrepared>]

/** Starts a mutation, and resolves with its answer or rejects with its error. */
export type MutateFunction<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = (...args: MutateFunctionRest<TData, TError, TVariables, TPrepared>) => Promise<TData>
