// The types of TanStack's Solid adapter whose names mean something else in sigquery/solid1.
import type * as core from '../../core/index.js'
import type { DefaultError, InfiniteData, QueryKey } from '../../core/index.js'
import type { Accessor } from './runtime.js'
import type { UseBaseQueryOptions } from './types.js'

export type { UseQueryOptions as UndefinedInitialDataOptions } from './types.js'

/** What the accessor of `useQuery` returns. */
export type QueryOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = UseBaseQueryOptions<TAnswer, TError, TData, TAnswer, TKey>

/** An accessor of the options of a query that always has data. */
export type DefinedInitialDataOptions<
  TAnswer = unknown,
  TError = DefaultError,
  TData = TAnswer,
  TKey extends QueryKey = QueryKey,
> = Accessor<core.DefinedInitialDataOptions<TAnswer, TError, TData, TKey>>

/** An accessor of the options of an infinite query that may have no data. */
export type UndefinedInitialDataInfiniteOptions<
  TPage,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Accessor<core.UndefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>>

/** An accessor of the options of an infinite query that always has data. */
export type DefinedInitialDataInfiniteOptions<
  TPage,
  TError = DefaultError,
  TData = InfiniteData<TPage>,
  TKey extends QueryKey = QueryKey,
  TParam = unknown,
> = Accessor<core.DefinedInitialDataInfiniteOptions<TPage, TError, TData, TKey, TParam>>
