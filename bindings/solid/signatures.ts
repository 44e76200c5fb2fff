// The hooks' signatures, which are the same in both entries.
import type {
  DefaultError,
  Entity,
  EntityId,
  InfiniteQuerySignatures,
  MaybeGetter,
  MutationFilters,
  MutationState,
  MutationStateOptions,
  MutationTypeFromResult,
  QueriesResults,
  QueryClient,
  QueryFilters,
  QueryListOptions,
  QuerySignatures,
} from '../../core/index.js'
import type { Accessor } from './runtime.js'
import type {
  SolidDialect,
  SolidOptions,
  UseMutationOptions,
  UseMutationResult,
  UseQueriesResult,
} from './types.js'

export type UseQuery = QuerySignatures<SolidDialect>
export type UseInfiniteQuery = InfiniteQuerySignatures<SolidDialect>

export type UseQueries = <T extends readonly unknown[], TCombined = QueriesResults<T>>(
  options: Accessor<QueryListOptions<T, TCombined> & SolidOptions>,
  client?: Accessor<QueryClient>,
) => UseQueriesResult<TCombined>

export type UseEntity = <TRow>(
  kind: Entity<TRow>,
  id: MaybeGetter<EntityId | null | undefined>,
  client?: Accessor<QueryClient>,
) => Accessor<Partial<TRow> | undefined>

export type UseMutation = <
  TData = unknown,
  TError = DefaultError,
  TVariables = void,
  TPrepared = unknown,
>(
  options: UseMutationOptions<TData, TError, TVariables, TPrepared>,
  client?: Accessor<QueryClient>,
) => UseMutationResult<TData, TError, TVariables, TPrepared>

export type UseMutationState = <T = MutationState, TMutation = MutationTypeFromResult<T>>(
  options?: Accessor<MutationStateOptions<T, TMutation>>,
  client?: Accessor<QueryClient>,
) => Accessor<T[]>

type UseCount<TFilters> = (
  filters?: Accessor<TFilters | undefined>,
  client?: Accessor<QueryClient>,
) => Accessor<number>

export type UseIsFetching = UseCount<QueryFilters>
export type UseIsMutating = UseCount<MutationFilters>
export type UseIsRestoring = (client?: Accessor<QueryClient>) => Accessor<boolean>
