import { createResource, createUniqueId, getOwner, onCleanup, sharedConfig } from 'solid-js'
import type { Connect } from './connection.js'
import { ServerLink, type Page } from './server-link.js'

/** The context of a render on the server, which Solid's types describe only in part. */
type Context = NonNullable<typeof sharedConfig.context> & {
  async?: boolean
  /** One for each render that can wait. */
  resources?: object
  serialize?(key: string, value: unknown, holdsShell?: boolean): void
}

/** The keys that each render has sent. Suspense calls its hooks anew, and they would send again. */
const sentKeys = /* @__PURE__ */ new WeakMap<object, Set<string>>()
let waits = 0

/** Solid has one context for all requests, and later on it may be another request's. */
function within(context: Context, task: () => unknown): void {
  const outer = sharedConfig.context
  sharedConfig.context = context
  try {
    task()
  } finally {
    sharedConfig.context = outer
  }
}

function currentPage(): Page | undefined {
  const context: Context | undefined = sharedConfig.context
  if (!context || !getOwner()) return undefined
  const id = `sigquery ${createUniqueId()}`
  const render = context.resources ?? context
  const sent = sentKeys.get(render) ?? new Set()
  sentKeys.set(render, sent)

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
    send(key, value, holdsShell) {
      if (!sent.has(key)) within(context, () => context.serialize?.(key, value, holdsShell))
      sent.add(key)
    },
    expose: (error) => error,
    onCleanup,
  }
}

/** Connects a hook on a server that runs Solid 1.9. */
export const serve: Connect = (kind, options, client) =>
  new ServerLink(currentPage(), kind, options, client())
