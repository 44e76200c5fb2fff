import { countries } from 'countries-list'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { startApi } from '../support/server.js'

const api = await startApi()
beforeEach(async () => void (await api.reset()))
afterAll(() => api.close())

function send(method, path, body?, headers = {}) {
  return fetch(`${api.url}/api/${path}`, {
    method,
    headers: { 'Content-Type': 'application/json', ...headers },
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  })
}
const get = async (path) => (await send('GET', path)).json()
const keyed = (key) => ({ 'Idempotency-Key': key })
const note = { code: 'NO', text: 'Fjords' }

describe('countries', () => {
  test('following the cursors gives every country once', async () => {
    const codes = []
    for (let cursor = ''; cursor !== null;) {
      const page = await get(`countries?limit=50&cursor=${cursor}`)
      codes.push(...page.items.map((country) => country.code))
      cursor = page.nextCursor
    }
    expect(codes.sort()).toEqual(Object.keys(countries).sort())
  })

  test.each([
    ['NORWAY', 'NO'],
    ['osterreich', 'AT'],
    ['nairobi', 'KE'],
  ])('a search for %s finds %s', async (search, code) => {
    const page = await get(`countries?search=${search}`)
    expect(page).toMatchObject({ items: [{ code }], total: 1, nextCursor: null })
  })

  test('a search with no match is an empty page', async () => {
    expect(await get('countries?search=zzz')).toEqual({ items: [], total: 0, nextCursor: null })
  })

  test('a country has its details', async () => {
    expect(await get('countries/NO')).toMatchObject({
      name: 'Norway',
      capital: 'Oslo',
      continent: 'Europe',
      currencies: ['NOK'],
    })
  })
})

describe('edits', () => {
  test('favourites can be set and unset', async () => {
    for (const code of ['SE', 'NO', 'DK']) await send('PUT', `favourites/${code}`)
    await send('DELETE', 'favourites/DK')
    expect(await get('favourites')).toEqual(['NO', 'SE'])
    expect(await get('countries/NO')).toMatchObject({ favourite: true })
    expect(await get('countries/DK')).toMatchObject({ favourite: false })
    expect(await get('countries?search=sweden')).toMatchObject({ items: [{ favourite: true }] })
  })

  test('a note can be reworded, if it exists', async () => {
    const { id } = await (await send('POST', 'notes', note)).json()
    await send('PATCH', `notes/${id}`, { text: 'Glaciers' })
    expect(await get('notes')).toEqual([{ ...note, id, text: 'Glaciers' }])
    expect((await send('PATCH', 'notes/other', { text: 'Lakes' })).status).toBe(404)
  })

  test('notes can be added, listed by country and removed', async () => {
    await send('POST', 'notes', { ...note, id: 'a/1' })
    await send('POST', 'notes', { code: 'SE', text: '<b>Lakes</b>' })
    expect(await get('notes?code=NO')).toEqual([{ ...note, id: 'a/1' }])
    await send('DELETE', 'notes/a%2F1')
    expect(await get('notes')).toMatchObject([{ code: 'SE', text: '<b>Lakes</b>' }])
  })

  test('a repeated key gets the same answer and is applied once', async () => {
    const post = async () => (await send('POST', 'notes', note, keyed('k'))).json()
    const [first, second] = await Promise.all([post(), post()])
    expect(second).toEqual(first)
    expect(await api.edits()).toEqual([{ type: 'add-note', note: first, idempotencyKey: 'k' }])
  })

  test('a late repeat does not undo a newer edit', async () => {
    await send('PUT', 'favourites/NO', undefined, keyed('on'))
    await send('DELETE', 'favourites/NO', undefined, keyed('off'))
    await send('PUT', 'favourites/NO', undefined, keyed('on'))
    expect(await get('favourites')).toEqual([])
  })

  test('a key or a note id cannot be reused for something else', async () => {
    await send('POST', 'notes', { ...note, id: 'a' }, keyed('k'))
    expect((await send('PUT', 'favourites/NO', undefined, keyed('k'))).status).toBe(422)
    expect((await send('POST', 'notes', { ...note, id: 'a' })).status).toBe(409)
    expect(await api.edits()).toHaveLength(1)
  })
})

describe('changing values', () => {
  test('each reading of the visitors differs from the last', async () => {
    expect((await get('visitors')).count).not.toBe((await get('visitors')).count)
  })

  test('arrivals keep coming as server-sent events', async () => {
    await api.configure({ streamInterval: 10 })
    const response = await send('GET', 'arrivals')
    expect(response.headers.get('Content-Type')).toBe('text/event-stream')
    let text = ''
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      text += chunk
      if (text.split('\n\n').length > 3) break
    }
    const events = text.split('\n\n', 3).map((event) => JSON.parse(event.replace('data: ', '')))
    expect(events).toMatchObject(
      [1, 2, 3].map((id) => ({ id, country: { code: expect.any(String) } })),
    )
  })
})

describe('troubles', () => {
  async function postNotes(seed) {
    await api.reset()
    await api.configure({ failureRate: 0.3, seed })
    const failed = []
    for (let id = 0; id < 100; id++) {
      const response = await send('POST', 'notes', note, keyed(`${id}`))
      if (response.status === 503) failed.push(`${id}`)
    }
    return failed
  }

  test('the seed decides which requests fail', { timeout: 60_000 }, async () => {
    const failed = await postNotes(7)
    expect(await postNotes(7)).toEqual(failed)
    expect(await postNotes(8)).not.toEqual(failed)
    expect(failed.length).toBeGreaterThan(15)
    expect(failed.length).toBeLessThan(45)
  })

  test('writes fail both before and after they are applied', { timeout: 60_000 }, async () => {
    const failed = await postNotes(7)
    const applied = (await api.edits()).map((edit) => edit.idempotencyKey)
    expect(new Set(failed.map((key) => applied.includes(key)))).toEqual(new Set([true, false]))
  })

  test('a rate limit says when to come back, and applies nothing', async () => {
    await api.configure({ rateLimitRate: 1, retryAfter: 5 })
    const response = await send('PUT', 'favourites/NO')
    expect([response.status, response.headers.get('Retry-After')]).toEqual([429, '5'])
    expect(await api.edits()).toEqual([])
  })

  test('latency holds an answer back, though the request is counted at once', async () => {
    await api.configure({ latency: 60_000 })
    const caller = new AbortController()
    const answer = fetch(`${api.url}/api/visitors`, { signal: caller.signal })
    await expect.poll(api.requests, { timeout: 30_000 }).toEqual({ 'GET /api/visitors': 1 })
    caller.abort()
    await expect(answer).rejects.toMatchObject({ name: 'AbortError' })
  })

  test('a reset forgets the edits, the counts and the settings', async () => {
    await send('PUT', 'favourites/NO')
    await api.configure({ failureRate: 1 })
    await api.reset()
    expect([await api.requests(), await api.edits(), await get('favourites')]).toEqual([{}, [], []])
  })
})

describe('bad requests', () => {
  test.each([
    [404, /nothing at/, 'GET', 'nowhere'],
    [404, /"XX"/, 'GET', 'countries/XX'],
    [404, /"__proto__"/, 'PUT', 'favourites/__proto__'],
    [405, /takes GET/, 'DELETE', 'countries'],
    [400, /percent/, 'GET', 'countries/%E0'],
    [400, /"limit"/, 'GET', 'countries?limit=1.5'],
    [400, /"cursor"/, 'GET', 'countries?cursor=nope'],
    [400, /"search"/, 'GET', `countries?search=${'a'.repeat(101)}`],
    [414, /URL/, 'GET', `countries?search=${'a'.repeat(3000)}`],
    [400, /valid JSON/, 'POST', 'notes', '{'],
    [400, /object/, 'POST', 'notes', 'null'],
    [400, /"text"/, 'POST', 'notes', { ...note, text: ' ' }],
    [400, /"text"/, 'POST', 'notes', { ...note, text: 'a'.repeat(501) }],
    [413, /bytes/, 'POST', 'notes', { ...note, text: 'a'.repeat(1e6) }],
    [415, /Content-Type/, 'POST', 'notes', note, { 'Content-Type': 'text/plain' }],
    [400, /Idempotency-Key/, 'POST', 'notes', note, keyed('k'.repeat(201))],
    [400, /"failureRate"/, 'PATCH', 'control/settings', { failureRate: 2 }],
    [400, /"speed" is not one of/, 'PATCH', 'control/settings', { speed: 1 }],
  ])('a %i says %s', async (status, words, ...request) => {
    const response = await send(...request)
    expect(response.status).toBe(status)
    expect((await response.json()).error).toMatch(words)
    expect(await api.edits()).toEqual([])
  })

  test('settings with one bad value change nothing', async () => {
    await send('PATCH', 'control/settings', { retryAfter: 9, latency: -1 })
    expect(await get('control/settings')).toMatchObject({ retryAfter: 2, latency: 0 })
  })
})
