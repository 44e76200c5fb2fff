// Every binding has the same overloads around its own kind of argument and result. TypeScript can't
// take a generic type as a type argument, but an interface whose members read `this` does that job:
// intersect it with its inputs, and its other members follow from them.
import type { QueryKey } from './register.js'

/** How one framework's functions take options. A binding extends it, and reads the inputs off `this`. */
export interface Dialect {
  /** Input: the options, in the core's terms. */
  options: unknown
  /** Input: the key, as the caller wrote it. */
  key: unknown
  /** The parameters of a call. */
  parameters: unknown[]
  /** The key as `queryFn` gets it, if that isn't as it was written. */
  plainKey: unknown
}

/** A {@link Dialect} of helpers, which return what they are given. */
export interface HelperDialect extends Dialect {
  /** Input: more that the options must be, as they were written. */
  written: unknown
  /** What a helper gives for `options`. */
  result: unknown
}

/** The helpers that take options as a plain object. */
export interface PlainDialect extends HelperDialect {
  parameters: [options: this['options'] & this['written']]
  result: this['options']
}

/** A {@link Dialect} of functions that read a query, with what they give. */
export interface ReaderDialect extends Dialect {
  /** Input: the data, after `select`. */
  data: unknown
  /** Input: the error. */
  error: unknown
  query: unknown
  definedQuery: unknown
  infiniteQuery: unknown
  definedInfiniteQuery: unknown
}

export type ParametersIn<
  TDialect extends Dialect,
  TKey,
  TOptions,
  TWritten = unknown,
> = (TDialect & {
  written: TWritten
  options: TOptions
  key: TKey
})['parameters']

export type KeyIn<TDialect extends Dialect, TKey extends QueryKey> = TDialect extends {
  plainKey: QueryKey
}
  ? (TDialect & { key: TKey })['plainKey']
  : TKey

export type ResultIn<
  TDialect extends ReaderDialect,
  TName extends keyof ReaderDialect,
  TData,
  TError,
> = (TDialect & { data: TData; error: TError })[TName]

export type OptionsIn<TDialect extends HelperDialect, TOptions> = (TDialect & {
  options: TOptions
})['result']
