import { isObject } from '../base/values.js'

type Hook = (options: unknown, client: unknown) => unknown

/**
 * A hook for a query or a list that takes an accessor of options, made to wait: it neither fetches
 * nor joins its entries while a condition holds. `findCondition` runs where the hook is called.
 *
 * Unlike a client's own restoration, this stops no `client.query`. TanStack's persist providers
 * await the application's `onSuccess` before they let go, and that may fetch.
 */
export function heldBack<THook>(hook: THook, findCondition: () => () => boolean): THook {
  const waiting: Hook = (options, client) => {
    const isHeld = findCondition()
    // The hook has the words for options that are no function.
    const given =
      typeof options === 'function'
        ? () => (isHeld() ? unsubscribed(options()) : options())
        : options
    return (hook as Hook)(given, client)
  }
  return waiting as THook
}

function unsubscribed(options: unknown): unknown {
  if (!isObject(options)) return options
  return Array.isArray(options.queries)
    ? { ...options, queries: options.queries.map(unsubscribed) }
    : { ...options, subscribed: false }
}
