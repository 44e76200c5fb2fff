import type { ReadonlySignal } from '@preact/signals-core'
import type { QueryClient } from '../client/query-client.js'
import type { Mutation } from '../entries/mutation.js'
import type { ReaderDialect } from './dialect.js'
import type { MutationFilters } from './filters.js'
import type { MutateFunction, MutateFunctionRest } from './mutation-options.js'
import type { MutationObserverBaseResult, MutationState } from './mutation-state.js'
import type { InfiniteQueryObserverBaseResult, QueryObserverBaseResult } from './query-results.js'
import type { DefaultError } from './register.js'

/** A value, or a function that gives it and may read signals. */
export type MaybeGetter<T> = T | (() => T)

type Method = 'refetch' | 'fetchNextPage' | 'fetchPreviousPage' | 'reset'

type Signals<TResult> = {
  readonly [Name in keyof TResult]: Name extends Method
    ? TResult[Name]
    : ReadonlySignal<TResult[Name]>
}

type Selectable<TData, TMissing> = {
  /** The latest data or the placeholder, after the `select` option. */
  readonly data: ReadonlySignal<TData | TMissing>
  /** A structurally shared computed of the data. It is `undefined` while there is none. */
  readonly select: <T>(select: (data: TData) => T) => ReadonlySignal<T | TMissing>
}

type HandleOf<TResult, TData, TMissing> = Signals<Omit<TResult, 'data'>> &
  Selectable<TData, TMissing>

/** A query, with a signal for each field of its result. */
export type QueryHandle<TData = unknown, TError = DefaultError> = HandleOf<
  QueryObserverBaseResult<TData, TError>,
  TData,
  undefined
>

/** A {@link QueryHandle} that always has data. */
export type DefinedQueryHandle<TData = unknown, TError = DefaultError> = HandleOf<
  QueryObserverBaseResult<TData, TError>,
  TData,
  never
>

/** An infinite query, with a signal for each field of its result. */
export type InfiniteQueryHandle<TData = unknown, TError = DefaultError> = HandleOf<
  InfiniteQueryObserverBaseResult<TData, TError>,
  TData,
  undefined
>

/** An {@link InfiniteQueryHandle} that always has data. */
export type DefinedInfiniteQueryHandle<TData = unknown, TError = DefaultError> = HandleOf<
  InfiniteQueryObserverBaseResult<TData, TError>,
  TData,
  never
>

/** The two ways to start a mutation. */
export interface MutateMethods<TData, TError, TVariables, TPrepared> {
  /** Starts a mutation. Its outcome shows in the other fields. */
  readonly mutate: (...args: MutateFunctionRest<TData, TError, TVariables, TPrepared>) => void
  /** Starts a mutation, and resolves with its answer or rejects with its error. */
  readonly mutateAsync: MutateFunction<TData, TError, TVariables, TPrepared>
}

/** A mutation, with a signal for each field of the result of its latest call. */
export type MutationHandle<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = Signals<Omit<MutationObserverBaseResult<TData, TError, TVariables, TPrepared>, 'mutate'>> &
  MutateMethods<TData, TError, TVariables, TPrepared>

/** The mutation whose state is `T`, or any mutation if `T` is something else. */
export type MutationTypeFromResult<T> = [T] extends [
  MutationState<infer TData, infer TError, infer TVariables, infer TPrepared>,
]
  ? Mutation<TData, TError, TVariables, TPrepared>
  : Mutation

/** Which mutations to read, and what to take from each. */
export interface MutationStateOptions<T = MutationState, TMutation = MutationTypeFromResult<T>> {
  /** Default: every mutation. */
  filters?: MutationFilters
  /** Default: its state. */
  select?: (mutation: TMutation) => T
}

/** How `createQuery` and `createInfiniteQuery` take options, and what they give. */
export interface HandleDialect extends ReaderDialect {
  parameters: [client: QueryClient, options: MaybeGetter<this['options']>]
  query: QueryHandle<this['data'], this['error']>
  definedQuery: DefinedQueryHandle<this['data'], this['error']>
  infiniteQuery: InfiniteQueryHandle<this['data'], this['error']>
  definedInfiniteQuery: DefinedInfiniteQueryHandle<this['data'], this['error']>
}
