import { environmentManager } from '../base/environment.js'
import { checkDuration, mistake } from '../base/faults.js'
import { isObject } from '../base/values.js'

/** Options of {@link httpRetry}. */
export interface HttpRetryOptions {
  /** How often to try again. Default 3, and on a server 0. */
  retries?: number
  /** Milliseconds before the first retry, doubling with each. Default 1,000. */
  baseDelay?: number
  /** Where the doubling stops, in milliseconds. `Retry-After` may ask for more. Default 30,000. */
  maxDelay?: number
}

/** Timeout, too early and too many requests: the client errors that time can cure. */
const WORTH_RETRYING = [408, 425, 429]

/** How many `cause`s to follow. It also ends a cycle. */
const MAX_WRAPPERS = 10

/**
 * Retry options that know HTTP. They give up on a 2xx, and on a 4xx other than 408, 425 and 429.
 * They never ask sooner than `Retry-After` says, and add jitter so that clients don't return at once.
 *
 * The error may be a `Response`, Angular's `HttpErrorResponse`, an error of axios, ky or ofetch, or
 * any error with one of them as its `response` or among its causes.
 *
 * @example
 * const client = new QueryClient({ defaultOptions: { queries: httpRetry() } })
 */
export function httpRetry({
  retries,
  baseDelay = 1000,
  maxDelay = 30_000,
}: HttpRetryOptions = {}): {
  retry: (failureCount: number, error: unknown) => boolean
  retryDelay: (failureCount: number, error: unknown) => number
} {
  if (retries !== undefined && (typeof retries !== 'number' || !(retries >= 0)))
    throw mistake('retries', retries, 'Pass a number, 0 or more.')
  checkDuration('baseDelay', baseDelay)
  checkDuration('maxDelay', maxDelay)
  return {
    retry(failureCount, error) {
      // On a server, someone is waiting for the page all the while.
      const limit = retries ?? (environmentManager.isServer() ? 0 : 3)
      return failureCount < limit && !isFinal(statusOf(error))
    },
    retryDelay(failureCount, error) {
      const backOff = Math.min(baseDelay * 2 ** failureCount, maxDelay) * (1 - Math.random() / 2)
      const asked = retryAfter(error)
      return Math.ceil(Math.max(backOff, asked + Math.random() * Math.min(asked / 10, 1000)))
    },
  }
}

/** The HTTP status behind an error, or 0 if no answer came. Angular says so with 0 too. */
export function statusOf(error: unknown): number {
  const statuses = partsOf(error).flatMap((part) => [part.status, part.statusCode])
  return statuses.find((status): status is number => typeof status === 'number' && status > 0) ?? 0
}

/** A 2xx fails only by its body. The server has acted, and would act again. */
function isFinal(status: number): boolean {
  if (status >= 200 && status < 300) return true
  return status >= 400 && status < 500 && !WORTH_RETRYING.includes(status)
}

/** An error and its causes, outermost first, each behind its `response`. */
function partsOf(error: unknown, depth = 0): Record<string, unknown>[] {
  if (!isObject(error) || depth > MAX_WRAPPERS) return []
  return [error.response, error, ...partsOf(error.cause, depth + 1)].filter(isObject)
}

/** The milliseconds that the server asked for. The header holds seconds or a date. */
function retryAfter(error: unknown): number {
  for (const { headers } of partsOf(error)) {
    const text = header(headers, 'retry-after')
    if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000
    // By the server's own clock where it tells, since this device's may be hours off.
    const wait = parseDate(text) - (parseDate(header(headers, 'date')) || Date.now())
    if (wait > 0) return wait
  }
  return 0
}

function header(headers: unknown, name: string): string {
  if (!isObject(headers)) return ''
  const value: unknown =
    typeof headers.get === 'function'
      ? headers.get(name)
      : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1]
  return String(value ?? '').trim()
}

/** Every HTTP date starts with its weekday, and is in GMT even where it doesn't say so. */
function parseDate(text: string): number {
  return /^[a-z]{3}/i.test(text) ? Date.parse(text.replace(/( GMT)?$/, ' GMT')) : NaN
}
