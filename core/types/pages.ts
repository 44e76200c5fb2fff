import type {
  AlwaysDefaulted,
  EnsureQueryDataOptions,
  FetchQueryOptions,
  QueryExecuteOptions,
  QueryObserverOptions,
} from './query-options.js'
import type { DefaultError, QueryKey } from './register.js'
import type { Override, WithRequired } from './utility.js'

/** The data of an infinite query. */
export interface InfiniteData<TPage, TParam = unknown> {
  /** The pages, in order. */
  pages: TPage[]
  /** The parameter that fetched each page. */
  pageParams: TParam[]
}

/** Gives the parameter of the page after the last, or nothing if there is none. */
export type GetNextPageParamFunction<TParam, TPage = unknown> = (
  edgePage: TPage,
  pages: TPage[],
  edgeParam: TParam,
  pageParams: TParam[],
) => TParam | undefined | null

/** Gives the parameter of the page before the first, or nothing if there is none. */
export type GetPreviousPageParamFunction<TParam, TPage = unknown> = GetNextPageParamFunction<
  TParam,
  TPage
>

/** Where an infinite query starts. */
export interface InitialPageParam<TParam = unknown> {
  /** The parameter of the first page to fetch. */
  initialPageParam: TParam
}

/** How an infinite query gets from one page to the next. */
export interface InfiniteQueryPageParamsOptions<
  TPage = unknown,
  TParam = unknown,
> extends InitialPageParam<TParam> {
  /** From the last page, the parameter of the next: `undefined` or `null` at the end. */
  getNextPageParam: GetNextPageParamFunction<TParam, TPage>
  /** From the first page, the parameter of the one before. Default: there is none. */
  getPreviousPageParam?: GetPreviousPageParamFunction<TParam, TPage>
}

/** The options of one reader of an infinite query. */
export interface InfiniteQueryObserverOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>
  extends
    QueryObserverOptions<TPage, TError, TData, InfiniteData<TPage, TParam>, TKey, TParam>,
    InfiniteQueryPageParamsOptions<TPage, TParam> {}

/** {@link InfiniteQueryObserverOptions} after `client.defaultQueryOptions`. */
export type DefaultedInfiniteQueryObserverOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = WithRequired<InfiniteQueryObserverOptions<TPage, TError, TData, TKey, TParam>, AlwaysDefaulted>

/** Turns the options of a client method into those of its infinite twin. */
type Paged<TOptions, TPage, TParam> = Omit<TOptions, 'initialPageParam'> &
  Omit<InfiniteQueryPageParamsOptions<TPage, TParam>, 'getPreviousPageParam'> & {
    /** How many pages to fetch. Default: as many as are cached, or one. */
    pages?: number
  }

/** Options of `client.infiniteQuery`. */
export type InfiniteQueryExecuteOptions<
  TPage = unknown,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Paged<
  QueryExecuteOptions<TPage, TError, TData, InfiniteData<TPage, TParam>, TKey, TParam>,
  TPage,
  TParam
>

/** Options of `client.fetchInfiniteQuery` and `client.prefetchInfiniteQuery`. */
export type FetchInfiniteQueryOptions<
  TPage = unknown,
  TError = DefaultError,
  TCachedPage = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Paged<
  FetchQueryOptions<TPage, TError, InfiniteData<TCachedPage, TParam>, TKey, TParam>,
  TPage,
  TParam
>

/** Options of `client.ensureInfiniteQueryData`. */
export type EnsureInfiniteQueryDataOptions<
  TPage = unknown,
  TError = DefaultError,
  TCachedPage = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = FetchInfiniteQueryOptions<TPage, TError, TCachedPage, TKey, TParam> &
  Pick<EnsureQueryDataOptions, 'revalidateIfStale'>

/** What the client's infinite methods take. A first page alone needs no `getNextPageParam`. */
export type FromFirstPage<TOptions extends { getNextPageParam: unknown }> = Omit<
  TOptions,
  'getNextPageParam'
> &
  Partial<Pick<TOptions, 'getNextPageParam'>>

/** Pages whose parameters have no type, as in `InfiniteData<Page>`. They may be written over typed ones. */
export type WithAnyParams<TData> =
  TData extends InfiniteData<infer TPage> ? Override<TData, InfiniteData<TPage>> : never
