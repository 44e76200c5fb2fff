// What both entries export unchanged.
export * from '../../core/index.js'
export { toAccessors, type Accessors } from './to-accessors.js'
export type * from './types.js'
// These take the place of the core's types, which lack the options of a reader.
export type { MutationObserverOptions as MutationOptions } from '../../core/index.js'
export type { QueryOptions } from './types.js'
export type {
  DefinedUseInfiniteQueryResult as DefinedCreateInfiniteQueryResult,
  DefinedUseQueryResult as DefinedCreateBaseQueryResult,
  DefinedUseQueryResult as DefinedCreateQueryResult,
  DefinedUseQueryResult as DefinedUseBaseQueryResult,
  UseBaseQueryOptions as CreateBaseQueryOptions,
  UseInfiniteQueryOptions as CreateInfiniteQueryOptions,
  UseInfiniteQueryResult as CreateInfiniteQueryResult,
  UseMutateAsyncFunction as CreateMutateAsyncFunction,
  UseMutateFunction as CreateMutateFunction,
  UseMutationOptions as CreateMutationOptions,
  UseMutationResult as CreateBaseMutationResult,
  UseMutationResult as CreateMutationResult,
  UseMutationResult as UseBaseMutationResult,
  UseQueryOptions as CreateQueryOptions,
  UseQueryResult as CreateBaseQueryResult,
  UseQueryResult as CreateQueryResult,
  UseQueryResult as UseBaseQueryResult,
} from './types.js'
