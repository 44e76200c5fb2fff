// All that the binding takes from Solid 2 beyond its documented API. Each part has a test of its own.
import { getNextChildId, getOwner } from 'solid-js'
import { sharedConfig } from 'solid-js/internal'

/**
 * The id that `createUniqueId` gave on the server at this place, if a server made the page. That
 * function itself won't do: a boundary that failed on the server is rendered without hydrating.
 */
export function nextId(): string | undefined {
  const owner = getOwner()
  return owner?.id === undefined ? undefined : getNextChildId(owner)
}

/** On a server. The public way to find out, reading a client's source, logs an error in the shell. */
export function isInLoading(): boolean {
  return !!(sharedConfig.context as { _loadingPhase?: true } | undefined)?._loadingPhase
}
