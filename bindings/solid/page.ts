import type { Query, QueryClient, QueryState } from '../../core/index.js'

/** The render under way on a server, as the running component sees it. */
export interface Page {
  /** The same for all the pages of one render. */
  render: object
  /** Whether the render can wait at all. `renderToString` can't. */
  isAsync: boolean
  /** The id that the browser will have at this place. */
  nextId(): string
  /** Whether the running code is inside a boundary that can wait. */
  isInBoundary(): boolean
  /** Has the running code rendered again once `promise` has resolved. */
  waitFor(promise: Promise<unknown>): void
  /** Puts a value, or a promise of one, in the page. */
  write(key: string, value: unknown, holdsShell?: boolean): void
  /** What the browser may see of an error. */
  expose(error: unknown): unknown
  onCleanup(task: () => void): unknown
}

/** The keys that each render has sent. A boundary may run its children anew, and they ask again. */
const sentKeys = /* @__PURE__ */ new WeakMap<object, Set<string>>()

/** Sends what `make` gives to the browser, unless `key` has been sent. Says whether it is new. */
export function send(page: Page, key: string, make: () => unknown, holdsShell?: boolean): boolean {
  const sent = sentKeys.get(page.render) ?? new Set()
  if (sent.has(key)) return false
  sentKeys.set(page.render, sent.add(key))
  page.write(key, make(), holdsShell)
  return true
}

export function stateToSend(page: Page, client: QueryClient, query: Query): QueryState {
  const { serializeData, shouldRedactErrors } = client.getDefaultOptions().dehydrate ?? {}
  const { data, error: thrown } = query.confirmed
  const error = (thrown &&
    (shouldRedactErrors?.(thrown)
      ? plainError(new Error('redacted'))
      : plainError(page.expose(thrown)))) as QueryState['error']
  return {
    ...query.confirmed,
    data: data !== undefined && serializeData ? serializeData(data) : data,
    error,
    fetchFailureReason: error,
    fetchStatus: 'idle',
  }
}

/** Leaves behind the stack, and the objects that an error may hold, such as a request. */
function plainError(error: unknown): unknown {
  if (!(error instanceof Error)) return error
  const simple = Object.entries(error).filter(([, value]) => Object(value) !== value)
  const copy = Object.assign(new Error(error.message), Object.fromEntries(simple))
  return Object.assign(copy, { name: error.name, stack: '' })
}
