import { getHydrationWriter, isDev, isSafeError } from '@solidjs/web'
import { createUniqueId, getOwner, isHydratable, NotReadyError, onCleanup } from 'solid-js'
import type { Page } from './page.js'
import { isInLoading } from './private2.js'
import { Server } from './server.js'

function currentPage(): Page | undefined {
  const writer = getHydrationWriter()
  if (!writer || !getOwner()) return undefined
  const willHydrate = isHydratable()
  return {
    render: writer,
    nextId: () => `sigquery ${createUniqueId()}`,
    isAsync: writer.async,
    isInBoundary: isInLoading,
    waitFor(promise) {
      throw new NotReadyError(promise)
    },
    write(key, value, deferStream) {
      // Where nothing hydrates, the data stays on the server. A promise may still hold the shell.
      if (willHydrate) writer.write(key, value, { deferStream })
      else if (deferStream) writer.write(key, Promise.resolve(value).then(Boolean), { deferStream })
    },
    // As Solid treats the errors that it sends itself.
    expose: (error) => (isDev || isSafeError(error) ? error : new Error('Internal Server Error')),
    onCleanup,
  }
}

/** A server that runs Solid 2. */
export const server = /* @__PURE__ */ new Server(currentPage)
