// All that the binding takes from Solid 1.9 beyond its documented API. Each part has a test of its own.
import { createResource, getListener, getOwner, sharedConfig } from 'solid-js'

/** The context of a render on the server, which Solid's types describe only in part. */
type Context = NonNullable<typeof sharedConfig.context> & {
  /** Whether the render can wait. */
  async?: boolean
  /** One object for the whole of such a render. */
  resources?: object
  serialize?(key: string, value: unknown, holdsShell?: boolean): void
}

/** Solid has one context for all requests, and later on it may be another request's. */
function within<T>(context: Context | undefined, task: () => T): T {
  const outer = sharedConfig.context
  sharedConfig.context = context
  try {
    return task()
  } finally {
    sharedConfig.context = outer
  }
}

/** Solid doesn't export the context of `Suspense`, so it is known by a member: a server's, or a browser's. */
export function isInSuspense(): boolean {
  const provided = getOwner()?.context ?? {}
  return Object.getOwnPropertySymbols(provided).some(
    (key) => provided[key]?.resources instanceof Map || provided[key]?.inFallback,
  )
}

// In a browser.

/** Whether the running computation is a `createEffect`, which no resource suspends. */
export function isInEffect(): boolean {
  return !!getListener()?.user
}

/** Whether the running code is matched against a server's markup. */
export function isHydrating(): boolean {
  return !!sharedConfig.context
}

/** Runs `task` without its resources taking the hydration ids, and values, of those that follow. */
export function withoutIds<T>(task: () => T): T {
  return within(undefined, task)
}

/** Removes what the server sent under `key` from the page, and gives it. */
export function take(key: string): unknown {
  const registry = (globalThis as { _$HY?: { r: Record<string, { v?: unknown }> } })._$HY?.r ?? {}
  const sent = registry[key]
  delete registry[key]
  // A promise that has been resolved carries its value.
  return sent?.v ?? sent
}

// On a server.

export function currentRender(): Context | undefined {
  return sharedConfig.context
}

/** Sends a value that belongs to no resource. */
export function write(context: Context, key: string, value: unknown, holdsShell?: boolean): void {
  within(context, () => context.serialize?.(key, value, holdsShell))
}

let waits = 0

/** `Suspense` waits only for resources. This one is sent nowhere, and takes no hydration id. */
export function suspendFor(context: Context, promise: Promise<unknown>): void {
  const unsent = { ...context, id: `sigquery wait ${++waits} `, serialize: undefined }
  within(unsent, () => createResource(() => promise)[0]())
}
