import { guard, noop } from '../base/faults.js'
import { isObject } from '../base/values.js'
import type { StreamObserver, Subscribable } from '../types/index.js'

/** A source of many answers. */
export type Stream = Subscribable<unknown> | AsyncIterable<unknown> | ReadableStream<unknown>

interface Observable {
  subscribe(observer: StreamObserver<unknown>, options: object): { unsubscribe(): void } | undefined
}

/** Whether a function's result is a stream. A promise never is, whatever else it can do. */
export function isStream(result: unknown): result is Stream {
  return (
    isObject(result) &&
    typeof result.then !== 'function' &&
    (typeof result.subscribe === 'function' ||
      Symbol.asyncIterator in result ||
      'getReader' in result)
  )
}

/** The error of a stream that ended with nothing to show. */
export function endedEmpty(source: string): Error {
  return new Error(`sigquery: the stream of ${source} ended without a value. Emit one, or throw.`)
}

/** Feeds `observer` from `stream` until that ends or `signal` aborts, which closes it. */
export function readStream(
  stream: Stream,
  signal: AbortSignal,
  observer: StreamObserver<unknown>,
): void {
  let close: () => void
  if ('subscribe' in stream) {
    // A browser's own Observable gives no subscription, and is ended through a signal.
    const subscription = (stream as Observable).subscribe(observer, { signal })
    close = () => subscription?.unsubscribe()
  } else {
    const iterator = iteratorOf(stream)
    // Closed from outside the loop, which may be waiting for a value that never comes.
    close = () => void Promise.resolve(iterator.return?.()).catch(noop)
    drain(iterator, signal, observer).catch((error) => observer.error(error))
  }
  if (signal.aborted) guard(close)
  else signal.addEventListener('abort', () => guard(close))
}

/** A `ReadableStream`'s own iterator would put off its `return` until the next value has come. */
function iteratorOf(stream: Exclude<Stream, Subscribable<unknown>>): AsyncIterator<unknown> {
  if (!('getReader' in stream)) return stream[Symbol.asyncIterator]()
  const reader = stream.getReader()
  const next = (): Promise<IteratorResult<unknown>> => reader.read()
  return { next, return: () => reader.cancel().then(next) }
}

async function drain(
  iterator: AsyncIterator<unknown>,
  signal: AbortSignal,
  observer: StreamObserver<unknown>,
): Promise<void> {
  while (!signal.aborted) {
    const step = await iterator.next()
    if (step.done) return observer.complete()
    observer.next(step.value)
  }
}

/** For work that takes one answer: a stream's first value, or any other result as it is. */
export function firstAnswer(result: unknown, source: string, cancel: () => AbortSignal): unknown {
  if (!isStream(result)) return result
  const reading = new AbortController()
  const stop = (): void => reading.abort()
  cancel().addEventListener('abort', stop)
  return new Promise((next, error) => {
    readStream(result, reading.signal, { next, error, complete: () => error(endedEmpty(source)) })
  }).finally(stop)
}
