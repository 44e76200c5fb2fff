// The names that the common programs use, in this adapter's terms.
export * from '@tanstack/svelte-query'
export {
  createInfiniteQuery as useInfiniteQuery,
  createMutation as useMutation,
  createQueries as useQueries,
  createQuery as useQuery,
} from '@tanstack/svelte-query'
export type {
  DefinedCreateQueryResult as DefinedResult,
  CreateQueryResult as Result,
  CreateInfiniteQueryResult as InfiniteResult,
  CreateMutationResult as MutationHookResult,
  CreateQueryOptions as Options,
  CreateInfiniteQueryOptions as InfiniteOptions,
  CreateMutationOptions as MutationHookOptions,
} from '@tanstack/svelte-query'

export declare function dataOf<T extends { data: unknown }>(result: T): T['data']
export declare function errorOf<T extends { error: unknown }>(result: T): T['error']
export declare function itemsOf<T>(list: T): T
