import { getHydrationWriter } from '@solidjs/web'
import { createUniqueId, getOwner, isHydratable, NotReadyError, onCleanup } from 'solid-js'
import { sharedConfig, ssrSanitizeError } from 'solid-js/internal'
import type { Connect } from './connection.js'
import { ServerLink, type Page } from './server-link.js'

function currentPage(): Page | undefined {
  const writer = getHydrationWriter()
  if (!writer || !getOwner()) return undefined
  const willHydrate = isHydratable()
  return {
    id: `sigquery ${createUniqueId()}`,
    isAsync: writer.async,
    isInBoundary: () => !!(sharedConfig.context as { _loadingPhase?: true })?._loadingPhase,
    waitFor(promise) {
      throw new NotReadyError(promise)
    },
    send(key, value, deferStream) {
      // Where nothing hydrates, the data stays on the server. A promise may still hold the shell.
      if (willHydrate) writer.write(key, value, { deferStream })
      else if (deferStream) writer.write(key, Promise.resolve(value).then(Boolean), { deferStream })
    },
    expose: (error) => ssrSanitizeError(error),
    onCleanup,
  }
}

/** Connects a hook on a server that runs Solid 2. */
export const serve: Connect = (kind, options, client) =>
  new ServerLink(currentPage(), kind, options, client())
