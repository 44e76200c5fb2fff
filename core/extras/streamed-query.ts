import { mistake } from '../base/faults.js'
import { readStream } from '../runs/streams.js'
import type { QueryFunction, QueryFunctionContext, QueryKey } from '../types/index.js'

/** Options of {@link experimental_streamedQuery}. */
export type StreamedQueryOptions<TChunk, TData, TKey extends QueryKey> = {
  /** Opens the stream. */
  streamFn: (
    context: QueryFunctionContext<TKey>,
  ) => AsyncIterable<TChunk> | Promise<AsyncIterable<TChunk>>
  /**
   * What a refetch does with the data so far: `'reset'` (the default) drops it at once, `'append'`
   * builds on it, and `'replace'` shows it until the new stream has ended.
   */
  refetchMode?: 'append' | 'reset' | 'replace'
} & (
  | { reducer?: never; initialValue?: never }
  | {
      /** Joins a chunk to the data so far. Default: an array of the chunks. */
      reducer: (data: TData, chunk: TChunk) => TData
      /** The data before the first chunk. */
      initialValue: TData
    }
)

/**
 * Makes a `queryFn` that gathers the chunks of a stream. The data grows with each, and the query
 * is fetching until the stream ends.
 *
 * @example
 * const queryFn = experimental_streamedQuery({ streamFn: ({ signal }) => api.news(signal) })
 */
export function experimental_streamedQuery<
  TChunk = unknown,
  TData = TChunk[],
  TKey extends QueryKey = QueryKey,
>({
  streamFn,
  refetchMode = 'reset',
  reducer = (chunks, chunk) => [...(chunks as TChunk[]), chunk] as TData,
  initialValue = [] as TData,
}: StreamedQueryOptions<TChunk, TData, TKey>): QueryFunction<TData, TKey> {
  if (typeof streamFn !== 'function') {
    throw mistake('streamFn', streamFn, 'Pass a function that returns an async iterable.')
  }
  return async (context) => {
    const { client, queryKey } = context
    const query = client.getQueryCache().find<TData>({ queryKey })
    const run = query?.fetcher.run
    const isRefetch = query?.isFetched()
    const isHeldBack = isRefetch && refetchMode === 'replace'
    const current = (): TData => (query?.confirmed.data ?? initialValue) as TData
    if (query && isRefetch && refetchMode === 'reset') {
      query.setState({ ...query.resetState, fetchStatus: 'fetching' })
    }

    let gathered = initialValue
    const stream = await streamFn(context)
    // A cancelled or replaced stream is closed, whether or not it took the signal.
    await eachValue(stream, run?.aborted, (chunk) => {
      gathered = reducer(isHeldBack || !query ? gathered : current(), chunk as TChunk)
      if (!isHeldBack) query?.setData(gathered, { manual: true })
    })
    return isHeldBack || !query ? gathered : current()
  }
}

/** As `for await`, but `cancel` closes the stream even while it is quiet. */
function eachValue(
  stream: AsyncIterable<unknown>,
  cancel: AbortSignal | undefined,
  take: (value: unknown) => void,
): Promise<void> {
  const reading = new AbortController()
  const stop = (): void => reading.abort()
  if (cancel?.aborted) stop()
  cancel?.addEventListener('abort', stop)
  return new Promise<void>((complete, error) => {
    const next = (value: unknown): unknown => reading.signal.aborted || take(value)
    readStream(stream, reading.signal, { next, error, complete })
  }).finally(stop)
}
