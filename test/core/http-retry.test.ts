import type { OutgoingHttpHeaders } from 'node:http'
import { environmentManager, httpRetry, QueryClient } from 'sigquery'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { serve } from '../support/server.js'

const NOW = Date.UTC(2030, 0, 1)

/** Sets the jitter, from none at 0 to all of it at 1. */
const jitter = (share: number) => vi.spyOn(Math, 'random').mockReturnValue(share)

beforeEach(() => environmentManager.setIsServer(() => false))

describe('against a server', () => {
  /** Queries a server that refuses `times` requests with `status`, and then answers. */
  async function ask(status: number, times: number, headers?: OutgoingHttpHeaders) {
    let requests = 0
    const server = await serve((_, response) => {
      if (requests++ >= times) response.end('data')
      else if (status) response.writeHead(status, headers).end()
      else response.destroy()
    })
    const client = new QueryClient({ defaultOptions: { queries: httpRetry({ baseDelay: 1 }) } })
    onTestFinished(() => (client.clear(), server.close()))
    const outcome = client
      .query({
        queryKey: ['key'],
        queryFn: () =>
          fetch(server.url).then((reply) => (reply.ok ? reply.text() : Promise.reject(reply))),
      })
      .catch((error) => error.status)
    return { client, outcome, requests: () => requests }
  }

  test.each([400, 401, 403, 404, 422, 499])('a %d is final', async (status) => {
    const { outcome, requests } = await ask(status, 1)
    expect([await outcome, requests()]).toEqual([status, 1])
  })

  test.each([408, 425, 429, 500, 503])('a %d is retried', async (status) => {
    const { outcome, requests } = await ask(status, 2)
    expect([await outcome, requests()]).toEqual(['data', 3])
  })

  test('a dropped connection is retried', async () => {
    expect(await (await ask(0, 1)).outcome).toBe('data')
  })

  test('a server that stays down is asked four times', async () => {
    const { outcome, requests } = await ask(500, Infinity)
    expect([await outcome, requests()]).toEqual([500, 4])
  })

  test.each(['120', 'Tue, 01 Jan 2030 00:02:00 GMT'])(
    'Retry-After: %s sets the deadline',
    async (value) => {
      jitter(0)
      vi.spyOn(Date, 'now').mockReturnValue(NOW)
      const { client } = await ask(429, 1, {
        'Retry-After': value,
        Date: new Date(NOW).toUTCString(),
      })
      await new Promise((resolve) => client.getQueryCache().subscribe(resolve))
      expect(client.getDeadlines()[0]).toEqual({
        kind: 'retry',
        queryKey: ['key'],
        at: NOW + 120_000,
      })
    },
  )
})

const reply = (status: number, after: string) =>
  new Response(null, { status, headers: { 'Retry-After': after } })

const wrap = (cause: unknown) => new Error('Saving failed', { cause })

test.each<[string, (status: number) => unknown]>([
  ['a Response', (status) => reply(status, '7')],
  [
    'an error with a response',
    (status) => Object.assign(new Error(), { response: reply(status, '7') }),
  ],
  ['an error with a cause', (status) => new Error('failed', { cause: reply(status, '7') })],
  [
    'an axios error',
    (status) => ({ status, response: { status, headers: { 'retry-after': '7' } } }),
  ],
  [
    'a wrapped axios error',
    (status) => wrap({ status, response: { status, headers: { 'retry-after': '7' } } }),
  ],
  ['a ky error, wrapped twice', (status) => wrap(wrap({ response: reply(status, '7') }))],
  [
    'an ofetch error, under one that repeats its status',
    (status) => ({ statusCode: status, cause: { status, response: reply(status, '7') } }),
  ],
  [
    "Angular's HttpErrorResponse",
    async (status) => {
      // Angular's packages need the compiler before they load.
      await import('@angular/compiler')
      const { HttpErrorResponse, HttpHeaders } = await import('@angular/common/http')
      return new HttpErrorResponse({ status, headers: new HttpHeaders({ 'Retry-After': '7' }) })
    },
  ],
])('the status and Retry-After are read from %s', { timeout: 60_000 }, async (_, make) => {
  const { retry, retryDelay } = httpRetry()
  const [refused, busy] = [await make(404), await make(429)]
  jitter(0)
  expect([retry(0, refused), retry(0, busy), retryDelay(0, busy)]).toEqual([false, true, 7000])
})

test.each([undefined, null, 'text', { status: '404' }, { status: 0 }])(
  '%o has no status to give up on',
  (error) => {
    jitter(0)
    expect([httpRetry().retry(0, error), httpRetry().retryDelay(0, error)]).toEqual([true, 1000])
  },
)

test.each([
  ['0', 1000],
  ['3600', 3_600_000],
  ['Tuesday, 01-Jan-30 00:00:05 GMT', 5000],
  ['Tue Jan  1 00:00:05 2030', 5000],
  ['Mon, 01 Jan 2029 00:00:00 GMT', 1000],
  ['-5', 1000],
  ['soon', 1000],
  ['', 1000],
])('Retry-After: "%s" means a wait of %d ms', (value, ms) => {
  jitter(0)
  vi.spyOn(Date, 'now').mockReturnValue(NOW)
  expect(httpRetry().retryDelay(0, reply(503, value))).toBe(ms)
})

test.each([
  [undefined, [1000, 2000, 4000, 30_000], 3],
  [{ retries: 5, baseDelay: 10, maxDelay: 25 }, [10, 20, 25, 25], 5],
])('with %o the delays are %j, for %d retries', (options, delays, retries) => {
  jitter(0)
  const { retry, retryDelay } = httpRetry(options)
  expect([0, 1, 2, 2000].map((failures) => retryDelay(failures, null))).toEqual(delays)
  expect([retry(retries - 1, null), retry(retries, null)]).toEqual([true, false])
})

test('jitter shortens a backoff by up to half, and only ever lengthens Retry-After', () => {
  jitter(1)
  const errors = [null, reply(429, '5'), reply(429, '60')]
  expect(errors.map((error) => httpRetry().retryDelay(0, error))).toEqual([500, 5500, 61_000])
})

test('an error that is its own cause has no status', () => {
  const error = new Error()
  expect(httpRetry().retry(0, Object.assign(error, { cause: error }))).toBe(true)
})

test.each([200, 201, 204])('a %d whose body would not parse is not sent again', (status) => {
  const errors = [{ status }, wrap(new Response(null, { status }))]
  expect(errors.map((error) => httpRetry().retry(0, error))).toEqual([false, false])
})

test('a short Retry-After takes nothing from the backoff', () => {
  jitter(0)
  expect([0, 2, 10].map((count) => httpRetry().retryDelay(count, reply(503, '2')))).toEqual([
    2000, 4000, 30_000,
  ])
})

test.each([-1, 1])("a date counts from the response's own, with a clock %i hour off", (hours) => {
  jitter(0)
  vi.spyOn(Date, 'now').mockReturnValue(NOW + hours * 3_600_000)
  const headers = {
    Date: 'Tue, 01 Jan 2030 00:00:00 GMT',
    'Retry-After': 'Tue, 01 Jan 2030 00:02:00 GMT',
  }
  expect(httpRetry().retryDelay(0, { status: 503, headers })).toBe(120_000)
})

test('a server retries only if it is given a number of retries', () => {
  const options = [httpRetry(), httpRetry({ baseDelay: 1 }), httpRetry({ retries: 1 })]
  environmentManager.setIsServer(() => true)
  expect(options.map(({ retry }) => retry(0, { status: 503 }))).toEqual([false, false, true])
})
