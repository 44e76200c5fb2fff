// The server behind a device: the application, its service worker, and an API for each user.
import { readFileSync } from 'node:fs'
import type { RequestListener } from 'node:http'
import { join } from 'node:path'
import { createHandler } from '../../../playground/api/handler.js'
import { apiControls, serve } from '../../support/server.js'

const worker = readFileSync(join(import.meta.dirname, 'worker.js'), 'utf8')

/** Serves `script` as the application. Until a user signs in, the API needs no session. */
export async function startSite(script: string) {
  const files: Record<string, [type: string, body: string]> = {
    '/app': ['text/html', '<script src="/script"></script>'],
    '/blank': ['text/html', ''],
    '/script': ['text/javascript', script],
    '/worker': ['text/javascript', worker],
  }
  const guest = createHandler()
  const sessions = new Map<string, RequestListener>()
  const state = { isOffline: false, needsSession: false, refusals: 0 }
  /** The edits that were answered with a status which ends them. */
  const rejected: string[] = []
  let gate: PromiseWithResolvers<void> | undefined

  const server = await serve(async (request, response) => {
    if (state.isOffline) return void request.destroy()
    const file = files[request.url!.split('?')[0]!]
    if (file) return void response.writeHead(200, { 'Content-Type': file[0] }).end(file[1])
    const isEdit = 'idempotency-key' in request.headers
    response.on('finish', () => {
      const isRejected = isEdit && ![200, 401, 429, 503].includes(response.statusCode)
      if (isRejected) rejected.push(`${response.statusCode} ${request.method} ${request.url}`)
    })
    if (isEdit) await gate?.promise
    if (request.destroyed) return
    const handler = state.needsSession ? sessions.get(request.headers.cookie ?? '') : guest
    if (handler) return handler(request, response)
    if (isEdit) state.refusals++
    response.writeHead(401).end()
  })
  const servers = [server, await serve(guest)]
  const controlsOf = ({ url }: typeof server) => ({
    ...apiControls(url),
    read: async (name: string) => (await fetch(`${url}/api/${name}`)).json(),
  })

  return {
    url: server.url,
    files,
    state,
    rejected,
    api: controlsOf(servers[1]!),
    /** A user with notes and favourites of their own. The test reaches them on another port. */
    async addUser() {
      const handler = createHandler()
      servers.push(await serve(handler))
      function openSession() {
        const value = crypto.randomUUID()
        state.needsSession = true
        sessions.set(`session=${value}`, handler)
        return { name: 'session', value, url: server.url }
      }
      return { ...controlsOf(servers.at(-1)!), openSession }
    },
    expireSessions: () => sessions.clear(),
    /** Keeps edits from reaching the API until the returned function is called. */
    holdEdits: () => (gate = Promise.withResolvers()).resolve,
    close: () => Promise.all(servers.map(({ close }) => close())),
  }
}
