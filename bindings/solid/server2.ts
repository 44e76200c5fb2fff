import { getHydrationWriter, isDev, isSafeError } from '@solidjs/web'
import {
  createMemo,
  createUniqueId,
  getOwner,
  isHydratable,
  NotReadyError,
  onCleanup,
  runWithOwner,
} from 'solid-js'
import { noop } from '../../core/index.js'
import type { Page } from './page.js'
import { Server } from './server.js'

/** A source that only a browser can compute suspends inside `Loading`, and is an error elsewhere. */
function isInBoundary(): boolean {
  try {
    runWithOwner(null, () => createMemo(noop, { ssrSource: 'client' }))()
  } catch (error) {
    return error instanceof NotReadyError
  }
  return false
}

function currentPage(): Page | undefined {
  const writer = getHydrationWriter()
  if (!writer || !getOwner()) return undefined
  const willHydrate = isHydratable()
  return {
    render: writer,
    nextId: () => `sigquery ${createUniqueId()}`,
    isAsync: writer.async,
    isInBoundary,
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
