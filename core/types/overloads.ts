// The shapes of options that overloads tell apart, because each promises a different result.
import type { QuerySource } from './fetching.js'
import type { StandardSchema } from './interop.js'
import type { InfiniteData, InfiniteQueryObserverOptions } from './pages.js'
import type { QueryObserverOptions } from './query-options.js'
import type { DefaultError, QueryKey } from './register.js'
import type { SkipToken, UnsetMarker } from './symbols.js'
import type { NonUndefinedGuard } from './utility.js'

/** Options with `initialData` that is sure to be there. */
export type Seeded<TCached> = {
  /** Data for an entry that has none. With it, `data` is never `undefined`. */
  initialData: NonUndefinedGuard<TCached> | (() => NonUndefinedGuard<TCached>)
}

/**
 * `TOptions`, in a form that makes TypeScript look inside a function of options before it tries an
 * overload: it does so when a type holds an unnamed literal. Otherwise the first overload fixes the
 * parameters of `select` and the like, though it then turns the options down.
 */
type Inspected<TOptions> = TOptions & { queryKey: unknown }

type WithQueryFn<TOptions, TQueryFn> = Inspected<Omit<TOptions, 'queryFn'>> & {
  /** Gets the data: a value, a promise, an Observable or an async iterable. Never `undefined`. */
  queryFn?: TQueryFn
}

/**
 * A `queryFn` that may return anything. The answer is named all the same, because TypeScript types
 * the body of a function once, for the first overload that it tries: were it to return `unknown`,
 * `useQuery<Job>({ queryFn: () => get('/job') })` would get no `Job`, and fit no later overload.
 */
type Unchecked<TAnswer, TKey extends QueryKey, TParam = never> =
  QuerySource<NoInfer<TAnswer>, TKey, TParam> | Function

type Checked<TAnswer> = {
  /** Checks and types each answer. A mismatch is the query's error and is not retried. */
  schema: StandardSchema<TAnswer>
}

/** Options of a query that may have no data. */
export type UndefinedInitialDataOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = Inspected<QueryObserverOptions<TAnswer, TError, TData, TAnswer, TKey>>

/** Options of a query whose `queryFn` is not `skipToken`. */
export type UnusedSkipTokenOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = WithQueryFn<
  QueryObserverOptions<TAnswer, TError, TData, TAnswer, TKey>,
  QuerySource<TAnswer, TKey>
>

/** Options of a query that always has data. */
export type DefinedInitialDataOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = Omit<UnusedSkipTokenOptions<TAnswer, TError, TData, TKey>, 'initialData'> & Seeded<TAnswer>

/** Options of a query whose `schema` types the data, whatever `queryFn` returns. */
export type SchemaOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = WithQueryFn<
  QueryObserverOptions<TAnswer, TError, TData, TAnswer, TKey>,
  Unchecked<TAnswer, TKey> | SkipToken
> &
  Checked<TAnswer>

/** Options of an infinite query that may have no data. */
export type UndefinedInitialDataInfiniteOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Inspected<InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>>

/** Options of an infinite query whose `queryFn` is not `skipToken`. */
export type UnusedSkipTokenInfiniteOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = WithQueryFn<
  InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>,
  QuerySource<TPage, TKey, TParam>
>

/** Options of an infinite query that always has data. */
export type DefinedInitialDataInfiniteOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Omit<UndefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>, 'initialData'> &
  Seeded<InfiniteData<TPage, TParam>>

/** Options of an infinite query whose `schema` types each page, whatever `queryFn` returns. */
export type SchemaInfiniteOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = WithQueryFn<
  InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>,
  Unchecked<TPage, TKey, TParam> | SkipToken
> &
  Checked<TPage>

/**
 * The data type that a caller named, or else the pages. The third type parameter can't have the
 * pages for its default, as `TParam` comes after it, so a sixth has this.
 */
export type OrPages<TData, TPage, TParam> = [TData] extends [UnsetMarker]
  ? InfiniteData<TPage, TParam>
  : TData

/** Options whose `queryFn` can't be `skipToken`. */
export type Unskippable<TOptions> = {
  [Name in keyof TOptions]: Name extends 'queryFn'
    ? Exclude<TOptions[Name], symbol>
    : TOptions[Name]
}
