// The names that the common programs use, in this adapter's terms.
import type { QueryKey, UseQueryOptions } from '@tanstack/solid-query'

export * from '@tanstack/solid-query'
export type {
  DefinedUseQueryResult as DefinedResult,
  UseQueryResult as Result,
  UseInfiniteQueryResult as InfiniteResult,
  UseMutationResult as MutationHookResult,
  InfiniteQueryOptions as InfiniteOptions,
  MutationOptions as MutationHookOptions,
} from '@tanstack/solid-query'

export type Options<
  T = unknown,
  TError = Error,
  TData = T,
  TKey extends QueryKey = QueryKey,
> = ReturnType<UseQueryOptions<T, TError, TData, TKey>>

export declare function dataOf<T extends { data: unknown }>(result: T): T['data']
export declare function errorOf<T extends { error: unknown }>(result: T): T['error']
export declare function itemsOf<T>(list: T): T
