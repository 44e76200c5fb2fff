// The types of TanStack's Vue adapter whose names mean something else in sigquery/vue.
import type { MaybeRef } from 'vue'
import type { DefaultError, InfiniteData, QueryKey, Seeded } from '../../core/index.js'
import type * as ours from './types.js'

export type {
  UseInfiniteQueryOptions as UndefinedInitialDataInfiniteOptions,
  UseQueryOptions as QueryOptions,
} from './types.js'

/** The options of `useQuery`, or a ref of them. */
export type UseQueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TCached = TAnswer,
  TKey extends QueryKey = QueryKey,
> = MaybeRef<ours.UseQueryOptions<TAnswer, TError, TData, TCached, TKey>>

/** Options of an infinite query that always has data. */
export type DefinedInitialDataInfiniteOptions<
  TPage,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = ours.UseInfiniteQueryOptions<TPage, TError, TData, TKey, TParam> &
  Seeded<InfiniteData<TPage, TParam>>
