import type { ListOptions } from '../../core/hosting/index.js'
import type {
  QueriesOptions,
  QueriesResults,
  QueryClient,
  QueryListOptions,
} from '../../core/index.js'
import { useList } from './read.js'
import type { Subscribable, Suspending } from './types.js'

type Defined<TResult> = Extract<
  TResult,
  { isPending: false; isLoadingError: false; isPlaceholderData: false }
>

/** The options of each query of `useSuspenseQueries`. */
export type SuspenseQueriesOptions<T extends readonly unknown[], _TDone = [], _TDepth = []> = {
  // As in `QueriesOptions`, the second branch is there for TypeScript to infer the item from.
  [Index in keyof T]: [T[Index]] extends [unknown]
    ? Suspending<QueriesOptions<[T[Index]]>[0]>
    : T[Index] & {}
}

/** The results of `useSuspenseQueries`, each with data. */
export type SuspenseQueriesResults<T extends readonly unknown[], _TDone = [], _TDepth = []> = {
  -readonly [Index in keyof T]: Defined<QueriesResults<[T[Index]]>[0]>
}

/**
 * A list of queries, which may change: their results, or what `combine` makes of them.
 *
 * @example
 * const countries = useQueries({ queries: codes.map((code) => countryOptions(code)) })
 */
export function useQueries<T extends readonly unknown[], TCombined = QueriesResults<T>>(
  options: QueryListOptions<T, TCombined> & Subscribable,
  queryClient?: QueryClient,
): TCombined {
  return useList(options as ListOptions, queryClient) as TCombined
}

/** A list of queries that are fetched in parallel. It suspends until all of them have data. */
export function useSuspenseQueries<
  T extends readonly unknown[],
  TCombined = SuspenseQueriesResults<T>,
>(
  options: {
    queries: readonly [...SuspenseQueriesOptions<T>]
    combine?: (results: SuspenseQueriesResults<T>) => TCombined
  },
  queryClient?: QueryClient,
): TCombined {
  return useList(options as ListOptions, queryClient, true) as TCombined
}
