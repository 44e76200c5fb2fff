// The hooks' signatures, which are the same in both entries.
import type {
  DefaultError,
  DefinedInitialDataInfiniteOptions,
  DefinedInitialDataOptions,
  MutationFilters,
  MutationState,
  MutationStateOptions,
  OrPages,
  QueriesResults,
  QueryClient,
  QueryFilters,
  QueryKey,
  QueryListOptions,
  SchemaInfiniteOptions,
  SchemaOptions,
  Seeded,
  UndefinedInitialDataInfiniteOptions,
  UndefinedInitialDataOptions,
  UnsetMarker,
} from '../../core/index.js'
import type { Accessor } from './runtime.js'
import type {
  DefinedUseInfiniteQueryResult,
  DefinedUseQueryResult,
  SolidOptions,
  UseInfiniteQueryResult,
  UseMutationOptions,
  UseMutationResult,
  UseQueriesResult,
  UseQueryResult,
} from './types.js'

export interface UseQuery {
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    options: Accessor<
      SchemaOptions<TAnswer, TError, TData, TKey> & Seeded<NoInfer<TAnswer>> & SolidOptions
    >,
    client?: Accessor<QueryClient>,
  ): DefinedUseQueryResult<TData, TError>
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    options: Accessor<SchemaOptions<TAnswer, TError, TData, TKey> & SolidOptions>,
    client?: Accessor<QueryClient>,
  ): UseQueryResult<TData, TError>
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    options: Accessor<DefinedInitialDataOptions<TAnswer, TError, TData, TKey> & SolidOptions>,
    client?: Accessor<QueryClient>,
  ): DefinedUseQueryResult<TData, TError>
  <TAnswer = unknown, TError = DefaultError, TData = TAnswer, TKey extends QueryKey = QueryKey>(
    options: Accessor<UndefinedInitialDataOptions<TAnswer, TError, TData, TKey> & SolidOptions>,
    client?: Accessor<QueryClient>,
  ): UseQueryResult<TData, TError>
}

export interface UseInfiniteQuery {
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: Accessor<SchemaInfiniteOptions<TPage, TError, TData, TKey, TParam> & SolidOptions>,
    client?: Accessor<QueryClient>,
  ): UseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: Accessor<
      DefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam> & SolidOptions
    >,
    client?: Accessor<QueryClient>,
  ): DefinedUseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
  <
    TPage,
    TError = DefaultError,
    TData = UnsetMarker,
    TKey extends QueryKey = QueryKey,
    TParam = unknown,
  >(
    options: Accessor<
      UndefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam> & SolidOptions
    >,
    client?: Accessor<QueryClient>,
  ): UseInfiniteQueryResult<OrPages<TData, TPage, TParam>, TError>
}

export type UseQueries = <T extends readonly unknown[], TCombined = QueriesResults<T>>(
  options: Accessor<QueryListOptions<T, TCombined> & SolidOptions>,
  client?: Accessor<QueryClient>,
) => UseQueriesResult<TCombined>

export type UseMutation = <
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: UseMutationOptions<TData, TError, TVariables, TPrepared>,
  client?: Accessor<QueryClient>,
) => UseMutationResult<TData, TError, TVariables, TPrepared>

export type UseMutationState = <T = MutationState>(
  options?: Accessor<MutationStateOptions<T>>,
  client?: Accessor<QueryClient>,
) => Accessor<T[]>

type UseCount<TFilters> = (
  filters?: Accessor<TFilters | undefined>,
  client?: Accessor<QueryClient>,
) => Accessor<number>

export type UseIsFetching = UseCount<QueryFilters>
export type UseIsMutating = UseCount<MutationFilters>
export type UseIsRestoring = (client?: Accessor<QueryClient>) => Accessor<boolean>
