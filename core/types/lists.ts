import type { StandardSchema } from './interop.js'
import type { QuerySource } from './fetching.js'
import type { QueriesPlaceholderDataFunction, QueryObserverOptions } from './query-options.js'
import type { DefinedQueryObserverResult, QueryObserverResult } from './query-results.js'
import type { DefaultError, QueryKey } from './register.js'

// A list is inferred as its items were written, and each item's types are then read off it. A type
// argument may describe an item instead: as `[answer, error, data]`, or `{ queryFnData, error, data }`.
//
// No condition here asks about an answer itself, only about what holds it. For an answer that is a
// type parameter such a question would stay open, and no generic function could use a list.

/** An item's member, as it is when present. */
type Member<TItem, TName> = TName extends keyof TItem ? Exclude<TItem[TName], undefined> : never

/** The members of a member's union that are functions, in a box that keeps `never` from spreading. */
type FunctionAt<TItem, TName> = [Extract<Member<TItem, TName>, Function>]

type AnswerOf<TItem> = TItem extends readonly [infer T, ...unknown[]] | { queryFnData: infer T }
  ? T
  : TItem extends { schema: StandardSchema<infer T> }
    ? T
    : FunctionAt<TItem, 'queryFn'> extends [QuerySource<infer T, any>]
      ? T
      : unknown

type DataOf<TItem> = TItem extends readonly [unknown, unknown, infer T] | { data: infer T }
  ? T
  : FunctionAt<TItem, 'select'> extends [never]
    ? AnswerOf<TItem>
    : FunctionAt<TItem, 'select'> extends [(data: never) => infer T]
      ? T
      : never

type ErrorOf<TItem> = TItem extends readonly [unknown, infer T, ...unknown[]] | { error: infer T }
  ? T
  : FunctionAt<TItem, 'throwOnError'> extends [(error: infer T, query: never) => unknown]
    ? unknown extends T
      ? DefaultError
      : T
    : DefaultError

type OptionsOf<TItem> = Omit<
  QueryObserverOptions<AnswerOf<TItem>, ErrorOf<TItem>, DataOf<TItem>, AnswerOf<TItem>, any>,
  'queryKey' | 'queryFn' | 'placeholderData'
> & {
  /** Identifies the data. It should hold every input of `queryFn`. */
  queryKey: QueryKey
  /** Gets the data. A `skipToken` that was kept in an object has the type `symbol`. */
  queryFn?: QuerySource<TItem extends { schema: {} } ? unknown : AnswerOf<TItem>, any> | symbol
  /** Shown while there is no data. It is never cached. */
  placeholderData?: AnswerOf<TItem> | QueriesPlaceholderDataFunction<AnswerOf<TItem>>
}

/** Any defined value but a function. */
type Plain = string | number | bigint | boolean | null | (object & { bind?: never })

type ResultOf<TItem> = TItem extends { initialData: (() => {} | null) | Plain }
  ? DefinedQueryObserverResult<DataOf<TItem>, ErrorOf<TItem>>
  : QueryObserverResult<DataOf<TItem>, ErrorOf<TItem>>

/**
 * The options of a list of queries, a tuple or a plain array, each checked against its own types.
 * An inline `select` must annotate its parameter; one inside `queryOptions` need not.
 * The last two type parameters change nothing: TanStack Query's list types have them.
 */
export type QueriesOptions<T extends readonly unknown[], _TDone = [], _TDepth = []> = {
  // The second branch is never taken. It is there for TypeScript to infer the item from. Without
  // `& {}` it would swallow the first while the item is unknown, and `'static'` would become `string`.
  [Index in keyof T]: [T[Index]] extends [unknown] ? NoInfer<OptionsOf<T[Index]>> : T[Index] & {}
}

/** The results of a list of queries, each typed from the options at its place. */
export type QueriesResults<T extends readonly unknown[], _TDone = [], _TDepth = []> = {
  -readonly [Index in keyof T]: ResultOf<T[Index]>
}

/** A list of queries, and what to make of their results. */
export interface QueryListOptions<T extends readonly unknown[], TCombined = QueriesResults<T>> {
  /** The options of each query. */
  queries: readonly [...QueriesOptions<T>]
  /** Makes one value of the results. It is structurally shared with the last. */
  combine?: (results: QueriesResults<T>) => TCombined
}
