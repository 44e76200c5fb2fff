import { checkDuration, mistake } from '../base/faults.js'
import { isObject } from '../base/values.js'

/** Options of {@link httpRetry}. */
export interface HttpRetryOptions {
  /** How often to try again. Default 3. */
  retries?: number
  /** Milliseconds before the first retry, doubling with each. Default 1,000. */
  baseDelay?: number
  /** Where the doubling stops, in milliseconds. `Retry-After` may ask for more. Default 30,000. */
  maxDelay?: number
}

/** Timeout, too early and too many requests: the client errors that time can cure. */
const WORTH_RETRYING = [408, 425, 429]

/**
 * Retry options that know HTTP. They give up on a 4xx other than 408, 425 and 429, never ask
 * sooner than `Retry-After` says, and add jitter so that clients don't return all at once.
 *
 * The error may be a `Response`, Angular's `HttpErrorResponse`, an axios error, or any error with
 * one of them as its `response` or `cause`.
 *
 * @example
 * const client = new QueryClient({ defaultOptions: { queries: httpRetry() } })
 */
export function httpRetry({
  retries = 3,
  baseDelay = 1000,
  maxDelay = 30_000,
}: HttpRetryOptions = {}): {
  retry: (failureCount: number, error: unknown) => boolean
  retryDelay: (failureCount: number, error: unknown) => number
} {
  if (typeof retries !== 'number' || !(retries >= 0))
    throw mistake('retries', retries, 'Pass a number, 0 or more.')
  checkDuration('baseDelay', baseDelay)
  checkDuration('maxDelay', maxDelay)
  return {
    retry(failureCount, error) {
      const status = responseOf(error)?.status ?? 0
      const isRefused = status >= 400 && status < 500 && !WORTH_RETRYING.includes(status)
      return !isRefused && failureCount < retries
    },
    retryDelay(failureCount, error) {
      const asked = retryAfter(responseOf(error)?.headers)
      if (asked !== undefined) return Math.ceil(asked + Math.random() * Math.min(asked / 10, 1000))
      return Math.ceil(Math.min(baseDelay * 2 ** failureCount, maxDelay) * (1 - Math.random() / 2))
    },
  }
}

export function responseOf(error: unknown): { status: number; headers?: unknown } | undefined {
  if (!isObject(error)) return undefined
  // The response first: an axios error repeats its status, but not its headers.
  return [error.response, error, error.cause].find(
    (candidate): candidate is { status: number } =>
      isObject(candidate) && typeof candidate.status === 'number',
  )
}

/** The header holds seconds or a date. */
function retryAfter(headers: unknown): number | undefined {
  if (!isObject(headers)) return undefined
  const value: unknown =
    typeof headers.get === 'function'
      ? headers.get('retry-after')
      : (headers['retry-after'] ?? headers['Retry-After'])
  const text = String(value).trim()
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000
  // Every HTTP date starts with its weekday, and is in GMT even where it doesn't say so.
  const at = /^[a-z]{3}/i.test(text) ? Date.parse(text.replace(/( GMT)?$/, ' GMT')) : NaN
  return Number.isNaN(at) ? undefined : Math.max(at - Date.now(), 0)
}
