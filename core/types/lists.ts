import type { StandardSchema } from './interop.js'
import type { QuerySource } from './fetching.js'
import type { QueriesPlaceholderDataFunction, QueryObserverOptions } from './query-options.js'
import type { DefinedQueryObserverResult, QueryObserverResult } from './query-results.js'
import type { DefaultError, QueryKey } from './register.js'

// A list is inferred as its items were written, and each item's types are then read off it.

/** An item's member, as it is when present. */
type Member<TItem, TName> = TName extends keyof TItem ? Exclude<TItem[TName], undefined> : never

type Or<T, TFallback> = [T] extends [never] ? TFallback : T

type Checked<TSchema> = TSchema extends StandardSchema<infer T> ? T : never
type Fetched<TQueryFn> = TQueryFn extends QuerySource<infer T, any> ? T : never
type Selected<TSelect> = TSelect extends (data: never) => infer T ? T : never
type Thrown<TDecide> = TDecide extends (error: infer T, query: never) => unknown ? T : never

type AnswerOf<TItem> = Or<
  Checked<Member<TItem, 'schema'>>,
  Or<Fetched<Member<TItem, 'queryFn'>>, unknown>
>
type DataOf<TItem> = Or<Selected<Member<TItem, 'select'>>, AnswerOf<TItem>>
type ErrorOf<TItem> =
  Or<Thrown<Member<TItem, 'throwOnError'>>, unknown> extends infer T
    ? unknown extends T
      ? DefaultError
      : T
    : never

type OptionsOf<TItem> = Omit<
  QueryObserverOptions<AnswerOf<TItem>, ErrorOf<TItem>, unknown, AnswerOf<TItem>, any>,
  'queryKey' | 'queryFn' | 'placeholderData'
> &
  Pick<QueryObserverOptions<any, any, any, any, any>, 'queryFn'> & {
    /** Identifies the data. It should hold every input of `queryFn`. */
    queryKey: QueryKey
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
 */
export type QueriesOptions<T extends readonly unknown[]> = {
  // The second branch is never taken. It is there for TypeScript to infer the item from.
  [Index in keyof T]: [T[Index]] extends [unknown] ? OptionsOf<T[Index]> : T[Index]
}

/** The results of a list of queries, each typed from the options at its place. */
export type QueriesResults<T extends readonly unknown[]> = {
  -readonly [Index in keyof T]: ResultOf<T[Index]>
}

/** A list of queries, and what to make of their results. */
export interface QueryListOptions<T extends readonly unknown[], TCombined = QueriesResults<T>> {
  /** The options of each query. */
  queries: readonly [...QueriesOptions<T>]
  /** Makes one value of the results. It is structurally shared with the last. */
  combine?: (results: QueriesResults<T>) => TCombined
}
