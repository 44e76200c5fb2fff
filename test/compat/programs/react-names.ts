// The names that the common programs use, in this adapter's terms.
export * from '@tanstack/react-query'
export type {
  DefinedUseQueryResult as DefinedResult,
  UseQueryResult as Result,
  UseInfiniteQueryResult as InfiniteResult,
  UseMutationResult as MutationHookResult,
  UseQueryOptions as Options,
  UseInfiniteQueryOptions as InfiniteOptions,
  UseMutationOptions as MutationHookOptions,
} from '@tanstack/react-query'

export declare function dataOf<T extends { data: unknown }>(result: T): T['data']
export declare function errorOf<T extends { error: unknown }>(result: T): T['error']
export declare function itemsOf<T>(list: T): T
