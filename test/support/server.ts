import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { createHandler } from '../../playground/api/handler.js'
import type { AppliedEdit, RequestCounts, Settings } from '../../playground/api/types.js'

/** Starts a real HTTP server on a free loopback port. */
export async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}

/** The controls of the atlas's API at `url`. */
export function apiControls(url: string) {
  async function call<T>(method: string, name: string, body?: object): Promise<T> {
    const response = await fetch(`${url}/api/control/${name}`, {
      method,
      headers: { 'Content-Type': 'application/json' },
      body: body && JSON.stringify(body),
    })
    if (!response.ok) throw new Error(await response.text())
    return response.json()
  }
  return {
    configure: (settings: Partial<Settings>) => call<Settings>('PATCH', 'settings', settings),
    requests: () => call<RequestCounts>('GET', 'requests'),
    edits: () => call<AppliedEdit[]>('GET', 'edits'),
    reset: () => call<unknown>('POST', 'reset'),
  }
}

/** Starts the atlas's API alone. */
export async function startApi(settings?: Partial<Settings>) {
  const server = await serve(createHandler(settings))
  return { ...server, ...apiControls(server.url) }
}
