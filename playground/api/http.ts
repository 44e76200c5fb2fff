import type { IncomingMessage, ServerResponse } from 'node:http'

const MAX_BODY_BYTES = 16_384

/** A refusal, with the status and the words that the caller gets. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message)
  }
}

/** Ends a response with a body that no HTTP cache keeps, so every query reaches the API. */
export function sendJson(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response.writeHead(status, {
    'Content-Type': 'application/json; charset=utf-8',
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...headers,
  })
  response.end(JSON.stringify(body))
}

/** Reads a request's body, which must be a small JSON object. */
export async function readJson(request: IncomingMessage): Promise<Record<string, unknown>> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? '')) {
    throw new HttpError(415, 'Send the body with Content-Type: application/json.')
  }
  const chunks: Buffer[] = []
  let size = 0
  // Leaving the loop early would close the socket before the caller heard why.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length
    if (size <= MAX_BODY_BYTES) chunks.push(chunk)
  }
  if (size > MAX_BODY_BYTES) throw new HttpError(413, `The body is over ${MAX_BODY_BYTES} bytes.`)

  let body: unknown
  try {
    body = JSON.parse(Buffer.concat(chunks).toString())
  } catch {
    throw new HttpError(400, 'The body is not valid JSON.')
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new HttpError(400, 'The body must be a JSON object.')
  }
  return { ...body }
}

/** Accepts text that is not blank and not too long. */
export function expectText(name: string, value: unknown, maxLength: number): string {
  if (typeof value === 'string' && value.trim() && value.length <= maxLength) return value
  throw new HttpError(400, `"${name}" must be text of 1 to ${maxLength} characters.`)
}

/** The numbers that a field accepts. */
export interface Range {
  min: number
  max: number
  whole?: boolean
}

/** Accepts a number within a range. */
export function expectNumber(name: string, value: unknown, { min, max, whole }: Range): number {
  const inRange = typeof value === 'number' && value >= min && value <= max
  if (inRange && (!whole || Number.isInteger(value))) return value
  const kind = whole ? 'a whole number' : 'a number'
  throw new HttpError(400, `"${name}" must be ${kind} from ${min} to ${max}.`)
}
