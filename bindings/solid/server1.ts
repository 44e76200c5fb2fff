import { createUniqueId, getOwner, onCleanup } from 'solid-js'
import type { Page } from './page.js'
import { currentRender, isInSuspense, suspendFor, write } from './private1.js'
import { Server } from './server.js'

function currentPage(): Page | undefined {
  const context = currentRender()
  if (!context || !getOwner()) return undefined
  return {
    render: context.resources ?? context,
    isAsync: !!context.async,
    nextId: () => `sigquery ${createUniqueId()}`,
    isInBoundary: isInSuspense,
    waitFor: (promise) => suspendFor(context, promise),
    write: (key, value, holdsShell) => write(context, key, value, holdsShell),
    expose: (error) => error,
    onCleanup,
  }
}

/** A server that runs Solid 1.9. */
export const server = /* @__PURE__ */ new Server(currentPage)
