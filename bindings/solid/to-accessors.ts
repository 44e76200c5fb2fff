import type { Accessor } from './runtime.js'

const METHODS = [
  'refetch',
  'select',
  'fetchNextPage',
  'fetchPreviousPage',
  'mutate',
  'mutateAsync',
  'reset',
] as const

/** A result with an accessor in place of each field. Its methods are as they were. */
export type Accessors<TResult> = {
  readonly [Name in keyof TResult & string]: Name extends (typeof METHODS)[number]
    ? TResult[Name]
    : Accessor<TResult[Name]>
}

/**
 * An accessor for each field of a query or a mutation, which makes it safe to destructure.
 *
 * @example
 * const { data, isFetching, refetch } = toAccessors(useQuery(() => countries))
 */
export function toAccessors<TResult extends object>(result: TResult): Accessors<TResult> {
  const entries = Object.keys(result).map((name) => {
    const read = (): unknown => result[name as keyof TResult]
    return [name, METHODS.some((method) => method === name) ? read() : read]
  })
  return Object.fromEntries(entries) as Accessors<TResult>
}
