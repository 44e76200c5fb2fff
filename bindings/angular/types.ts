import type { Injector, Signal } from '@angular/core'
import type {
  DefaultError,
  DefinedInfiniteQueryObserverResult,
  DefinedQueryObserverResult,
  DistributiveOmit,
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
      readonly [
        Name in keyof TResult as Exclude<Name, 'mutate' | 'mutateAsync'>
      ]: Name extends Method
        ? TResult[Name]
        : Name extends Flag
          ? Guard<Name>
          : Signal<TResult[Name]>
    }
  : never

type Selectable<TData, TMissing> = {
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
export type CreateQueryResult<
  TData = unknown,
  TError = DefaultError,
  TResult = QueryObserverResult<TData, TError>,
> = SignalsOf<TResult> & Selectable<TData, undefined>

/** A {@link CreateQueryResult} that always has data. */
export type DefinedCreateQueryResult<
  TData = unknown,
  TError = DefaultError,
  TResult = DefinedQueryObserverResult<TData, TError>,
> = SignalsOf<TResult> & Selectable<TData, never>

type ListOf<TResults> = {
  [Index in keyof TResults]: SignalsOf<TResults[Index]> &
    Selectable<Extract<TResults[Index], { isSuccess: true; data: unknown }>['data'], undefined>
}

/** The results of `injectQueries`, each typed from the options at its place. */
export type QueriesResults<T extends readonly unknown[], _TDone = [], _TDepth = []> = ListOf<
  PlainResults<T>
>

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
export type DefinedCreateInfiniteQueryResult<
  TData = unknown,
  TError = DefaultError,
  TResult = DefinedInfiniteQueryObserverResult<TData, TError>,
> = SignalsOf<TResult> & Selectable<TData, never>

/** The options of `injectMutation`. */
export type CreateMutationOptions<
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
> = MutationObserverOptions<TData, TError, TVariables, TPrepared>

/** How far a request has come: the `HttpProgressEvent` of `HttpClient`. */
export interface MutationProgress {
  /** `HttpEventType.UploadProgress` or `HttpEventType.DownloadProgress`. */
  readonly type: 1 | 3
  /** How many bytes have gone up or come down. */
  readonly loaded: number
  /** How many there are in all, if that is known. */
  readonly total?: number
}

type WithProgress = {
  /** The latest progress event of the latest call, if its request has `observe: 'events'`. */
  readonly progress: Signal<MutationProgress | undefined>
}

/** A mutation, with a signal for each field of the result of its latest call. */
export type CreateMutationResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
  TResult = MutationObserverResult<TData, TError, TVariables, TPrepared>,
> = SignalsOf<TResult> & MutateMethods<TData, TError, TVariables, TPrepared> & WithProgress

/** The values behind the signals of a {@link CreateMutationResult}. */
export type CreateBaseMutationResult<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> = DistributiveOmit<MutationObserverResult<TData, TError, TVariables, TPrepared>, 'mutate'> &
  MutateMethods<TData, TError, TVariables, TPrepared>

type Status = 'isPending' | 'isSuccess' | 'isError'

/** The signals of a query that narrow its other fields. */
export type BaseQueryNarrowing<TData = unknown, TError = DefaultError> = Pick<
  CreateQueryResult<TData, TError>,
  Status
>

/** The signals of a mutation that narrow its other fields. */
export type BaseMutationNarrowing<
  TData = unknown,
  TError = DefaultError,
  TVariables = unknown,
  TPrepared = unknown,
> = Pick<CreateMutationResult<TData, TError, TVariables, TPrepared>, Status | 'isIdle'>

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
