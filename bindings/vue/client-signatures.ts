// The client's methods once more, for arguments that are refs or getters, or have refs for members.
// Generic methods are written out: a mapped type would drop their type parameters, and with them the
// types that a tagged key carries.
import type { MaybeRef, MaybeRefOrGetter } from 'vue'
import type {
  DefaultError,
  DefaultOptions,
  EnsureInfiniteQueryDataOptions,
  EnsureQueryDataOptions,
  FromFirstPage,
  InferDataFromTag,
  InferErrorFromTag,
  InfiniteData,
  InfiniteQueryExecuteOptions,
  MutationKey,
  MutationObserverOptions,
  QueryClient,
  QueryClientConfig,
  QueryExecuteOptions,
  QueryFilters,
  QueryKey,
  QueryObserverOptions,
  QueryState,
  SetDataOptions,
  Updater,
} from '../../core/index.js'
import type { Given, MaybeRefs, PlainKey } from './types.js'

type Loose<T> = MaybeRefOrGetter<T extends QueryKey ? T : MaybeRefs<T>>

/** The methods whose types don't depend on their first argument. */
type Untyped =
  | 'cancelQueries'
  | 'getMutationDefaults'
  | 'getQueryDefaults'
  | 'invalidateQueries'
  | 'isFetching'
  | 'isMutating'
  | 'refetchQueries'
  | 'removeQueries'
  | 'resetQueries'

type UntypedWithRefs = {
  [Name in Untyped]: QueryClient[Name] extends (
    first: infer TFirst,
    ...rest: infer TRest
  ) => infer TResult
    ? (first: Loose<TFirst>, ...rest: { [At in keyof TRest]: Loose<TRest[At]> }) => TResult
    : never
}

type Edit<TData> = NoInfer<Updater<TData | undefined, TData | undefined>>

type Fetch<TGives extends 'data' | 'nothing'> = <
  TAnswer = unknown,
  TError = DefaultError,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
>(
  options: Given<EnsureQueryDataOptions<TAnswer, TError, TCached, PlainKey<TKey>>, TKey>,
) => Promise<TGives extends 'data' ? TCached : void>

type FetchPages<TGives extends 'data' | 'nothing'> = <
  TPage,
  TError = DefaultError,
  TCachedPage = TPage,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
>(
  options: Given<
    FromFirstPage<
      EnsureInfiniteQueryDataOptions<TPage, TError, TCachedPage, PlainKey<TKey>, TParam>
    >,
    TKey
  >,
) => Promise<TGives extends 'data' ? InfiniteData<TCachedPage, TParam> : void>

type DefaultsWithRefs = MaybeRefOrGetter<{
  [Group in keyof DefaultOptions]: MaybeRef<MaybeRefs<DefaultOptions[Group]>>
}>

/** The argument of `new QueryClient`, with refs in its defaults. */
export interface ConfigWithRefs extends Omit<QueryClientConfig, 'defaultOptions'> {
  defaultOptions?: DefaultsWithRefs
}

export interface WithRefs extends UntypedWithRefs {
  getQueryData<TFallback = unknown, TKey extends QueryKey = QueryKey>(
    queryKey: MaybeRefOrGetter<TKey>,
  ): InferDataFromTag<TFallback, TKey> | undefined
  getQueryState<TData = unknown, TError = DefaultError, TKey extends QueryKey = QueryKey>(
    queryKey: MaybeRefOrGetter<TKey>,
  ): QueryState<InferDataFromTag<TData, TKey>, InferErrorFromTag<TError, TKey>> | undefined
  getQueriesData<TData = unknown>(filters: Loose<QueryFilters>): [QueryKey, TData | undefined][]
  setQueryData<TFallback = unknown, TKey extends QueryKey = QueryKey>(
    queryKey: MaybeRefOrGetter<TKey>,
    updater: Edit<InferDataFromTag<TFallback, TKey>>,
    options?: Loose<SetDataOptions>,
  ): InferDataFromTag<TFallback, TKey> | undefined
  setQueriesData<TData = unknown>(
    filters: Loose<QueryFilters>,
    updater: Edit<TData>,
    options?: Loose<SetDataOptions>,
  ): [QueryKey, TData | undefined][]

  query<
    TAnswer,
    TError = DefaultError,
    TData = TAnswer,
    TCached = TAnswer,
    TKey extends QueryKey = QueryKey,
  >(
    options: Given<QueryExecuteOptions<TAnswer, TError, TData, TCached, PlainKey<TKey>>, TKey>,
  ): Promise<TData>
  infiniteQuery<
    TPage,
    TError = DefaultError,
    TData = InfiniteData<TPage>,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: Given<
      FromFirstPage<InfiniteQueryExecuteOptions<TPage, TError, TData, PlainKey<TKey>, TParam>>,
      TKey
    >,
  ): Promise<TData>
  fetchQuery: Fetch<'data'>
  ensureQueryData: Fetch<'data'>
  prefetchQuery: Fetch<'nothing'>
  fetchInfiniteQuery: FetchPages<'data'>
  ensureInfiniteQueryData: FetchPages<'data'>
  prefetchInfiniteQuery: FetchPages<'nothing'>

  setDefaultOptions(options: MaybeRefOrGetter<DefaultOptions> | DefaultsWithRefs): void
  setQueryDefaults<TAnswer = unknown, TError = DefaultError, TData = TAnswer, TCached = TAnswer>(
    queryKey: Loose<QueryKey>,
    options: MaybeRef<
      MaybeRefs<Omit<QueryObserverOptions<TAnswer, TError, TData, TCached>, 'queryKey'>>
    >,
  ): void
  setMutationDefaults<
    TData = unknown,
    TError = DefaultError,
    TVariables = void,
    TPrepared = unknown,
  >(
    mutationKey: Loose<MutationKey>,
    options: MaybeRef<MaybeRefs<MutationObserverOptions<TData, TError, TVariables, TPrepared>>>,
  ): void
}
