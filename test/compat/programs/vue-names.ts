// The names that the common programs use, in this adapter's terms.
import type * as q from '@tanstack/vue-query'

export * from '@tanstack/vue-query'
export type { UseInfiniteQueryOptions as InfiniteOptions } from '@tanstack/vue-query'

export type Options<
  T = unknown,
  TError = Error,
  TData = T,
  TKey extends q.QueryKey = q.QueryKey,
> = q.UndefinedInitialQueryOptions<T, TError, TData, TKey>
export type MutationHookOptions<T, TError, TVariables, TPrepared = unknown> = q.MutationOptions<
  T,
  TError,
  TVariables,
  TPrepared
>
export type Result<T = unknown, TError = Error> = q.UseQueryReturnType<T, TError>
export type DefinedResult<T> = q.UseQueryDefinedReturnType<T, Error>
export type InfiniteResult<T, TError = Error> = q.UseInfiniteQueryReturnType<T, TError>
export type MutationHookResult<
  T,
  TError,
  TVariables,
  TPrepared = unknown,
> = q.UseMutationReturnType<T, TError, TVariables, TPrepared>

export declare function dataOf<T extends { data: { value: unknown } }>(
  result: T,
): T['data']['value']
export declare function errorOf<T extends { error: { value: unknown } }>(
  result: T,
): T['error']['value']
export declare function itemsOf<T>(list: { value: T }): T
