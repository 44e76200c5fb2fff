import type { Snippet } from 'svelte'
import type {
  DefaultError,
  DehydratedState,
  DistributiveOmit,
  HydrateOptions,
  InfiniteQueryObserverOptions,
  MaybeGetter,
  MutateMethods,
  MutationObserverOptions,
  MutationObserverResult,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
  ReaderDialect,
  WithSelect,
} from '../../core/index.js'

/** A function that gives a value and may read runes. */
export type Accessor<T> = () => T

/** A reactive value. */
export interface Box<T> {
  readonly current: T
}

type Selectable<TData, TMissing = never> = {
  /** A structurally shared part of the data, `undefined` while there is none. It may read runes. */
  readonly select: <T>(select: (data: TData) => T) => Box<T | TMissing>
}

/** The options of `createQuery`. */
export type CreateQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = QueryObserverOptions<TAnswer, TError, TData, TAnswer, TKey>

/** What `createQuery` gives. Read a field where you need it: destructuring reads it once. */
export type CreateQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'query',
  TData,
  TError,
  Selectable<TData, undefined>
>

/** What `createQuery` gives with `initialData`. */
export type DefinedCreateQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'definedQuery',
  TData,
  TError,
  Selectable<TData>
>

/** The options of `createInfiniteQuery`. */
export type CreateInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>

/** What `createInfiniteQuery` gives. */
export type CreateInfiniteQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'infiniteQuery',
  TData,
  TError,
  Selectable<TData, undefined>
>

/** What `createInfiniteQuery` gives with `initialData`. */
export type DefinedCreateInfiniteQueryResult<TData = unknown, TError = DefaultError> = WithSelect<
  'definedInfiniteQuery',
  TData,
  TError,
  Selectable<TData>
>

/** The options of `createMutation`. */
export type CreateMutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutationObserverOptions<TData, TError, TVariables, TPrepared>

/** What `createMutation` gives. */
export type CreateMutationResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> = DistributiveOmit<MutationObserverResult<TData, TError, TVariables, TPrepared>, 'mutate'> &
  MutateMethods<TData, TError, TVariables, TPrepared>

/** The type of a mutation's `mutate`. */
export type CreateMutateFunction<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutateMethods<TData, TError, TVariables, TPrepared>['mutate']

/** The props of `QueryClientProvider`. */
export interface QueryClientProviderProps {
  /** Make it once, or on a server once for each request. */
  client: QueryClient
  children: Snippet
}

/** The props of `HydrationBoundary`. */
export interface HydrationBoundaryProps {
  /** What `dehydrate` gave. */
  state: DehydratedState | null | undefined
  options?: HydrateOptions
  /** Default: the provider's client. */
  queryClient?: QueryClient
  children: Snippet
}

/** How `createQuery` and `createInfiniteQuery` take options, and what they give. */
export interface SvelteDialect extends ReaderDialect {
  parameters: [options: Accessor<this['options']>, queryClient?: MaybeGetter<QueryClient>]
  query: CreateQueryResult<this['data'], this['error']>
  definedQuery: DefinedCreateQueryResult<this['data'], this['error']>
  infiniteQuery: CreateInfiniteQueryResult<this['data'], this['error']>
  definedInfiniteQuery: DefinedCreateInfiniteQueryResult<this['data'], this['error']>
}
