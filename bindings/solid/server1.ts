import { createResource, createUniqueId, getOwner, onCleanup, sharedConfig } from 'solid-js'
import type { Connect } from './connection.js'
import { ServerLink, type Page } from './server-link.js'

/** The context of a render on the server, which Solid's types describe only in part. */
type Context = NonNullable<typeof sharedConfig.context> & {
  async?: boolean
  serialize?(key: string, value: unknown, holdsShell?: boolean): void
}

function currentPage(): Page | undefined {
  const context: Context | undefined = sharedConfig.context
  if (!context || !getOwner()) return undefined
  const id = `sigquery ${createUniqueId()}`

  /** Solid has one context for all requests, and later on it may be another request's. */
  function within<T>(own: Context, task: () => T): T {
    const outer = sharedConfig.context
    sharedConfig.context = own
    try {
      return task()
    } finally {
      sharedConfig.context = outer
    }
  }

  return {
    id,
    isAsync: !!context.async,
    // Suspense's context is private, so it is known by its list of resources.
    isInBoundary() {
      const provided = getOwner()?.context ?? {}
      return Object.getOwnPropertySymbols(provided).some(
        (key) => provided[key]?.resources instanceof Map,
      )
    },
    waitFor(promise) {
      // Suspense waits only for resources. This one is sent nowhere, and takes no hydration id.
      const unsent = { ...context, id: `${id} ${++waits} `, serialize: undefined }
      within(unsent, () => createResource(() => promise)[0]())
    },
    send: (...parts) => within(context, () => context.serialize?.(...parts)),
    expose: (error) => error,
    onCleanup,
  }
}

let waits = 0

/** Connects a hook on a server that runs Solid 1.9. */
export const serve: Connect = (kind, options, client) =>
  new ServerLink(currentPage(), kind, options, client())
