import type { IncomingMessage, RequestListener } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { HttpError, expectText, readJson, sendJson } from './http.js'
import { EventStream, createState, findRoute, type State } from './routes.js'
import type { Problem, Settings } from './types.js'

const MAX_URL_LENGTH = 2048

/** The atlas's API as a request listener for `node:http`. It keeps its state in memory. */
export function createHandler(settings: Partial<Settings> = {}): RequestListener {
  let current = createState(settings)
  const reset = () => void (current = createState(settings))

  async function answer(request: IncomingMessage): Promise<unknown> {
    // A request that began before a reset must not leak into the new state.
    const state = current
    const { method = 'GET', url = '/', headers } = request
    if (url.length > MAX_URL_LENGTH) {
      throw new HttpError(414, `The URL is over ${MAX_URL_LENGTH} characters.`)
    }
    const [path = '', ...rest] = url.split('?')
    const { handler, id } = findRoute(method, path)
    const key = headers['idempotency-key']
    const takesBody = method === 'PATCH' || (method === 'POST' && path !== '/api/control/reset')
    const call = {
      state,
      id,
      query: new URLSearchParams(rest.join('?')),
      body: takesBody ? await readJson(request) : {},
      idempotencyKey: key === undefined ? null : expectText('Idempotency-Key', key, 200),
      reset,
    }

    // The controls are spared the troubles, or a failure rate of 1 could never be undone.
    if (path.startsWith('/api/control/')) return handler(call)
    const name = `${method} ${path}`
    state.requests[name] = (state.requests[name] ?? 0) + 1
    return withTroubles(state, () => handler(call))
  }

  return async (request, response) => {
    try {
      const body = await answer(request)
      // A stream to a caller who has left would never hear its 'close'.
      if (response.destroyed) return
      if (body instanceof EventStream) body.pipe(response)
      else sendJson(response, 200, body)
    } catch (error) {
      const refusal = error instanceof HttpError ? error : new HttpError(500, String(error))
      const problem: Problem = { error: refusal.message }
      sendJson(response, refusal.status, problem, refusal.headers)
    }
  }
}

async function withTroubles({ conditions }: State, work: () => unknown): Promise<unknown> {
  const { latency, retryAfter } = conditions.settings
  const fate = conditions.nextFate()
  if (latency > 0) await sleep(latency, undefined, { ref: false })

  if (fate === 'answer') return work()
  if (fate === 'rate-limit') {
    throw new HttpError(429, 'Too many requests.', { 'Retry-After': String(retryAfter) })
  }
  if (fate === 'fail-after') work()
  throw new HttpError(503, 'The atlas failed on purpose.')
}
