import type { Injector, Signal } from '@angular/core'
import type {
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  DefinedQueryObserverResult,
  InfiniteQueryObserverOptions,
  InfiniteQueryObserverResult,
  MutateMethods,
  MutationObserverOptions,
  MutationObserverResult,
  QueriesOptions,
  QueriesResults as PlainResults,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
  ReaderDialect,
} from '../../core/index.js'

/** The last argument of every inject function. */
export interface InjectQueryOptions {
  /** Gives the client and the lifetime, for a call outside an injection context. */
  injector?: Injector
}

declare const phase: unique symbol

/** Tells the members of a result's union apart. It exists only in types. */
interface InPhase<TFacts> {
  readonly [phase]: TFacts
}

/** A signal that, called on its result, narrows the other fields. */
interface Guard<TName extends string> extends Signal<boolean> {
  (): this is InPhase<Record<TName, true>>
}

type Flag =
  `is${'Idle' | 'Pending' | 'Success' | 'Error' | 'Loading' | 'LoadingError' | 'RefetchError' | 'PlaceholderData'}`
type Method = 'refetch' | 'fetchNextPage' | 'fetchPreviousPage' | 'reset'

/** Each member of the union `TResult`, with a signal for each field. */
type SignalsOf<TResult> = TResult extends unknown
  ? InPhase<TResult> & {
      readonly [Name in keyof TResult as Exclude<Name, 'mutate'>]: Name extends Method
        ? TResult[Name]
        : Name extends Flag
          ? Guard<Name>
          : Signal<TResult[Name]>
    }
  : never

interface Selectable<TData, TMissing> {
  /**
   * A structurally shared `computed` of the data, `undefined` while there is none. `select` may
   * read signals.
   */
  readonly select: <T>(select: (data: TData) => T) => Signal<T | TMissing>
}

/** The options of `injectQuery`. */
export type CreateQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = QueryObserverOptions<TAnswer, TError, TData, TAnswer, TKey>

/** A query as signals. `isSuccess()` and its siblings narrow `data()` and `error()`. */
export type CreateQueryResult<TData = unknown, TError = DefaultError> = SignalsOf<
  QueryObserverResult<TData, TError>
> &
  Selectable<TData, undefined>

/** A {@link CreateQueryResult} that always has data. */
export type DefinedCreateQueryResult<TData = unknown, TError = DefaultError> = SignalsOf<
  DefinedQueryObserverResult<TData, TError>
> &
  Selectable<TData, never>

type ListOf<TResults> = {
  [Index in keyof TResults]: SignalsOf<TResults[Index]> &
    Selectable<Extract<TResults[Index], { isSuccess: true; data: unknown }>['data'], undefined>
}

/** The results of `injectQueries`, each typed from the options at its place. */
export type QueriesResults<T extends readonly unknown[]> = ListOf<PlainResults<T>>

/** The options of `injectQueries`. */
export interface InjectQueriesOptions<T extends readonly unknown[], TCombined = QueriesResults<T>> {
  /** The options of each query. */
  queries: readonly [...QueriesOptions<T>]
  /** Makes one value of the results, as a `computed` would. It is structurally shared. */
  combine?: (results: QueriesResults<T>) => TCombined
}

/** The options of `injectInfiniteQuery`. */
export type CreateInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>

/** An infinite query as signals. */
export type CreateInfiniteQueryResult<TData = unknown, TError = DefaultError> = SignalsOf<
  InfiniteQueryObserverResult<TData, TError>
> &
  Selectable<TData, undefined>

/** A {@link CreateInfiniteQueryResult} that always has data. */
export type DefinedCreateInfiniteQueryResult<TData = unknown, TError = DefaultError> = SignalsOf<
  DefinedInfiniteQueryObserverResult<TData, TError>
> &
  Selectable<TData, never>

/** The options of `injectMutation`. */
export type CreateMutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutationObserverOptions<TData, TError, TVariables, TPrepared>

/** A mutation, with a signal for each field of the result of its latest call. */
export type CreateMutationResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> = SignalsOf<MutationObserverResult<TData, TError, TVariables, TPrepared>> &
  MutateMethods<TData, TError, TVariables, TPrepared>

/** The type of a mutation's `mutate`. */
export type CreateMutateFunction<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutateMethods<TData, TError, TVariables, TPrepared>['mutate']

/** How `injectQuery` and `injectInfiniteQuery` take options, and what they give. */
export interface AngularDialect extends ReaderDialect {
  parameters: [options: () => this['options'], injection?: InjectQueryOptions]
  query: CreateQueryResult<this['data'], this['error']>
  definedQuery: DefinedCreateQueryResult<this['data'], this['error']>
  infiniteQuery: CreateInfiniteQueryResult<this['data'], this['error']>
  definedInfiniteQuery: DefinedCreateInfiniteQueryResult<this['data'], this['error']>
}
