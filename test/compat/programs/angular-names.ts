// The names that the common programs use, in this adapter's terms.
export * from '@tanstack/angular-query-experimental'
export {
  injectInfiniteQuery as useInfiniteQuery,
  injectIsMutating as useIsMutating,
  injectMutation as useMutation,
  injectMutationState as useMutationState,
  injectQuery as useQuery,
} from '@tanstack/angular-query-experimental'
export type {
  DefinedCreateQueryResult as DefinedResult,
  CreateQueryResult as Result,
  CreateInfiniteQueryResult as InfiniteResult,
  CreateMutationResult as MutationHookResult,
  CreateQueryOptions as Options,
  CreateInfiniteQueryOptions as InfiniteOptions,
  CreateMutationOptions as MutationHookOptions,
} from '@tanstack/angular-query-experimental'

export { injectQueries as useQueries } from '@tanstack/angular-query-experimental/inject-queries-experimental'

type Read<T> = T extends () => infer TValue ? TValue : never

export declare function dataOf<T extends { data: unknown }>(result: T): Read<T['data']>
export declare function errorOf<T extends { error: unknown }>(result: T): Read<T['error']>
export declare function itemsOf<T>(list: () => T): {
  [Index in keyof T]: { [Name in keyof T[Index]]: Read<T[Index][Name]> }
}
