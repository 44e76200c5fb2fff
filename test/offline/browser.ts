// Web Locks and a BroadcastChannel in fake time, for the outboxes of several pages.
import { vi } from 'vitest'
import { openApp } from './app.js'

/** Gives the pages that open from now on what they need to take turns. */
export function addLocks() {
  const queues = new Map<string, Promise<unknown>>()
  function request(name: string, { signal }: { signal: AbortSignal }, hold: () => unknown) {
    const turn = (queues.get(name) ?? Promise.resolve()).then(() => signal.aborted || hold())
    queues.set(name, turn)
    return new Promise((resolve, reject) => {
      if (signal.aborted) reject(signal.reason)
      signal.addEventListener('abort', () => reject(signal.reason))
      void turn.then(resolve)
    })
  }
  Object.assign(navigator, { locks: { request } })

  const ends = new Set<Channel>()
  const messages: unknown[] = []
  class Channel extends EventTarget {
    constructor() {
      super()
      ends.add(this)
    }
    postMessage(message: unknown) {
      const data = structuredClone(message)
      messages.push(data)
      for (const end of ends) {
        if (end === this) continue
        setTimeout(() => ends.has(end) && end.dispatchEvent(new MessageEvent('message', { data })))
      }
    }
    close() {
      ends.delete(this)
    }
  }
  vi.stubGlobal('BroadcastChannel', Channel)
  return { messages, stranger: new Channel() }
}

/** As `openApp`, with a document of its own that can freeze. */
export async function openAppTab(...options: Parameters<typeof openApp>) {
  const document = new EventTarget()
  vi.stubGlobal('document', document)
  const fire = (type: string) => () => void document.dispatchEvent(new Event(type))
  return { ...(await openApp(...options)), freeze: fire('freeze'), thaw: fire('resume') }
}
