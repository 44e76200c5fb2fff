// Clients that are joined by a channel in fake time.
import { createMutation, QueryClient } from 'sigquery'
import { syncTabs, type TabChannel } from 'sigquery/offline'
import { atEnd, counter, pass, queryKey } from '../core/harness.js'
import { onError } from './device.js'

/** Milliseconds that a message takes. */
export const LAG = 5
const listeners = new Set<(event: { data: unknown }) => void>()
/** How many messages were sent. */
export const traffic = { messages: 0 }

export function openChannel(): TabChannel {
  let own: unknown
  return {
    postMessage(message) {
      const data = structuredClone(message)
      traffic.messages++
      for (const listener of listeners) {
        if (listener === own) continue
        setTimeout(() => listeners.has(listener) && listener({ data: structuredClone(data) }), LAG)
      }
    },
    addEventListener: (_, listener) => listeners.add((own = listener)),
    removeEventListener: (_, listener) => listeners.delete(listener),
  }
}

export function openTab(tabClient = new QueryClient()) {
  atEnd(() => tabClient.clear())
  const stop = atEnd(syncTabs(tabClient, { channel: openChannel(), onError }))
  return Object.assign(tabClient, { client: tabClient, stop, data: () => dataOf(tabClient) })
}

export const dataOf = (tab: QueryClient) => tab.getQueryData(queryKey)

/** Three tabs that all have `data`, if that is given. */
export async function openTabs(data?: unknown) {
  const tabs = [openTab(), openTab(), openTab()] as const
  await pass(LAG)
  tabs[0].setQueryData(queryKey, data)
  await pass(100)
  traffic.messages = 0
  return tabs
}

/** Makes an optimistic edit that adds to a list, and has it succeed. */
export function add(
  tab: QueryClient,
  item: string,
  mutationFn: () => Promise<unknown> = counter(),
) {
  createMutation(tab, {
    mutationFn,
    optimistic: (_, layer) =>
      layer.setQueryData<string[]>(queryKey, (list = []) => [...list, item]),
  }).mutate()
}
