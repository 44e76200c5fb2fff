// The atlas's HTTP calls. Nothing here knows of sigquery.
import type { Arrival, Country, CountryPage, Note, Problem, Visitors } from '../api/types.js'

interface Call {
  method?: string
  body?: object
  signal?: AbortSignal
  idempotencyKey?: string
}

async function send(path: string, { body, idempotencyKey, ...init }: Call): Promise<Response> {
  const headers = new Headers(body && { 'Content-Type': 'application/json' })
  if (idempotencyKey) headers.set('Idempotency-Key', idempotencyKey)
  const response = await fetch(`/api/${path}`, { ...init, headers, body: JSON.stringify(body) })
  if (response.ok) return response

  const problem: Problem = await response.json()
  // With the response as its cause, `httpRetry` sees the status and `Retry-After`.
  throw new Error(problem.error, { cause: response })
}

/** Resolves with the body of a good answer, and rejects with the API's words for a bad one. */
export async function request<T>(path: string, call: Call = {}): Promise<T> {
  return (await send(path, call)).json()
}

/** Reads server-sent events. `EventSource` would hide a refusal's status and headers. */
async function* events<T>(path: string, signal: AbortSignal): AsyncGenerator<T> {
  const { body } = await send(path, { signal })
  const reader = body!.pipeThrough(new TextDecoderStream()).getReader()
  let unfinished = ''
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split('\n')
    unfinished = lines.pop()!
    for (const line of lines) if (line.startsWith('data:')) yield JSON.parse(line.slice(5))
  }
  throw new Error('The stream ended.')
}

export const api = {
  countries: (search: string, cursor: string, signal: AbortSignal) =>
    request<CountryPage>(`countries?${new URLSearchParams({ search, cursor })}`, { signal }),
  country: (code: string, signal: AbortSignal) =>
    request<Country>(`countries/${encodeURIComponent(code)}`, { signal }),
  notes: (signal: AbortSignal) => request<Note[]>('notes', { signal }),
  visitors: (signal: AbortSignal) => request<Visitors>('visitors', { signal }),
  arrivals: (signal: AbortSignal) => events<Arrival>('arrivals', signal),

  setFavourite: (code: string, favourite: boolean, idempotencyKey?: string) =>
    request<Pick<Country, 'code' | 'favourite'>>(`favourites/${encodeURIComponent(code)}`, {
      method: favourite ? 'PUT' : 'DELETE',
      idempotencyKey,
    }),
  addNote: (code: string, text: string, idempotencyKey?: string) =>
    request<Note>('notes', { method: 'POST', body: { code, text }, idempotencyKey }),
  rewordNote: (id: string, text: string, idempotencyKey?: string) =>
    request(`notes/${encodeURIComponent(id)}`, { method: 'PATCH', body: { text }, idempotencyKey }),
  removeNote: (id: string, idempotencyKey?: string) =>
    request(`notes/${encodeURIComponent(id)}`, { method: 'DELETE', idempotencyKey }),
}
