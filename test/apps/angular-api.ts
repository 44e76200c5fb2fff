// The API of the application in angular/, for its build, its server and its pages.
import type { IncomingMessage } from 'node:http'
import { buffer, json, text } from 'node:stream/consumers'
import { serve } from '../support/server.js'

const HOSTILE = '</script><script>document.title = "run"</script><!--'

export async function startApi() {
  const mottoes = new Map<string, string>()
  let stored = 0
  const state = {
    /** Each request so far, as "GET /orders/1". */
    requests: [] as string[],
    address: { street: '', town: '' },
    /** An upload gets its answer when this settles. */
    storing: Promise.resolve(),
    /** The user whose session has run out. */
    expired: '',
  }

  async function answer(request: IncomingMessage, path: string): Promise<unknown> {
    const [, kind, name = '', page] = path.split('/')
    const isRead = request.method === 'GET'
    switch (kind) {
      case 'news':
        return ['All is well']
      case 'posts':
        return `post ${page} of ${name}`
      case 'orders':
        return `order ${name}, answer ${state.requests.filter((line) => line.endsWith(path)).length}`
      case 'offers':
      case 'mail':
        return `${kind} of ${name}`
      case 'reviews':
        return ['Good', 'Bad']
      case 'visitor':
        return request.headers['x-user']
      case 'address':
        return Object.assign(state.address, isRead ? {} : await json(request))
      case 'files': {
        if (isRead) return stored
        const { length } = await buffer(request)
        await state.storing
        return (stored = length)
      }
      default: {
        if (!isRead) mottoes.set(name, await text(request))
        const motto = mottoes.get(name) ?? HOSTILE
        return { name, motto, joined: '2020-06-01', friends: [`${name}-friend`] }
      }
    }
  }

  function statusOf(request: IncomingMessage, path: string): number {
    if (request.headers['x-user'] === state.expired) return 401
    if (path === '/users/nobody') return 404
    // Only a browser sends an origin.
    return path === '/users/unlucky' && !request.headers.origin ? 503 : 200
  }

  const server = await serve(async (request, response) => {
    for (const name of ['Origin', 'Headers', 'Methods']) {
      response.setHeader(`Access-Control-Allow-${name}`, '*')
    }
    if (request.method === 'OPTIONS') return void response.end()
    const path = request.url!.replace('/api', '')
    state.requests.push(`${request.method} ${path}`)
    response.statusCode = statusOf(request, path)
    response.end(response.statusCode === 200 ? JSON.stringify(await answer(request, path)) : '')
  })
  return Object.assign(state, server)
}
