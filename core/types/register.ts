/**
 * Augment this to set an application's own types: `defaultError`, `queryKey`, `mutationKey`,
 * `queryMeta` and `mutationMeta`.
 *
 * @example
 * declare module 'sigquery' {
 *   interface Register {
 *     defaultError: ApiError
 *   }
 * }
 */
export interface Register {}

/** What the application registered under a name, if it fits the bound, or else the fallback. */
type Registered<TName extends string, TBound, TFallback = TBound> =
  Register extends Record<TName, infer T> ? (T extends TBound ? T : TFallback) : TFallback

/** The type of an error where none is named: `Error`, unless another is registered. */
export type DefaultError = Registered<'defaultError', unknown, Error>

/** An array that identifies a query, from general to specific: `['country', 'NO']`. */
export type QueryKey = Registered<'queryKey', readonly unknown[]>

/** An array that names a kind of mutation, for defaults and filters. */
export type MutationKey = Registered<'mutationKey', readonly unknown[]>

/** An application's own notes on a query. */
export type QueryMeta = Registered<'queryMeta', Record<string, unknown>>

/** An application's own notes on a mutation. */
export type MutationMeta = Registered<'mutationMeta', Record<string, unknown>>
