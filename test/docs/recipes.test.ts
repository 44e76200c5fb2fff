// Runs the code of docs/recipes.md, as it stands on the page, against a fake network.
import { mkdir, mkdtemp, rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { effect } from '@preact/signals-core'
import { createMutation, createQuery, environmentManager, onlineManager } from 'sigquery'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { writeFiles } from '../support/package.js'
import { root } from '../support/process.js'
import { extract } from './blocks.js'
import { read } from './pages.js'

const LATENCY = 100
const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

beforeEach(() => environmentManager.setIsServer(() => false))
afterEach(() => {
  onlineManager.setOnline(true)
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

/** Imports a new copy of a recipe. `answer` is the server, which reads its data as a request comes. */
async function cook(name: string, answer: (path: string) => unknown) {
  // Inside the repository, so that the recipe's imports are found.
  await mkdir(join(root, '.vitest'), { recursive: true })
  const folder = await mkdtemp(join(root, '.vitest/recipes-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const blocks = extract('recipes', read('docs/recipes.md'))
  await writeFiles(folder, Object.fromEntries(blocks.map((x) => [basename(x.path), x.code])))
  const shared = await import(join(folder, 'shared.ts'))
  const recipe = await import(join(folder, `${name}.ts`))

  const requests: string[] = []
  vi.useFakeTimers()
  vi.stubGlobal('fetch', async (path: string) => {
    requests.push(path)
    const body = answer(path)
    await new Promise((resolve) => setTimeout(resolve, LATENCY))
    return body instanceof Response ? body : { ok: true, json: async () => body }
  })
  return { ...shared, ...recipe, requests }
}

/** Each value that `read` gives from now on. */
function watch<T>(read: () => T): T[] {
  const seen: T[] = []
  onTestFinished(effect(() => void seen.push(read())))
  return seen
}

describe('logging out and switching users', () => {
  async function signIn() {
    const app = await cook('session', (path) => `${path} of ${app.user.peek()}`)
    const seen = watch(() => `${app.user.value}: ${app.inbox.data.value}`)
    await pass(LATENCY)
    app.switchUser('ada')
    await pass(LATENCY)
    expect(seen.splice(0).at(-1)).toBe('ada: /api/inbox of ada')
    expect(app.requests.splice(0)).toEqual(['/api/inbox'])
    return { ...app, seen }
  }

  test("the next user gets their own data, and none of the last one's late answer", async () => {
    const { inbox, switchUser, seen, requests } = await signIn()
    void inbox.refetch()
    await pass(LATENCY / 2)
    switchUser('bo')
    await pass(60_000)
    expect(seen).toEqual(['bo: undefined', 'bo: /api/inbox of bo'])
    expect(requests).toHaveLength(2)
  })

  test('after a logout nothing is fetched, and an edit that waited is never sent', async () => {
    const { client, switchUser, seen, requests } = await signIn()
    const mutationFn = vi.fn(async () => 'saved')
    onlineManager.setOnline(false)
    createMutation(client, { mutationFn }).mutate()
    await pass()
    switchUser(null)
    onlineManager.setOnline(true)
    await pass(60_000)
    expect([seen, requests, mutationFn.mock.calls]).toEqual([['null: undefined'], [], []])
  })
})

describe('search with a debounce', () => {
  async function open() {
    const app = await cook('search', (path) => `found ${path.split('=')[1]}`)
    const seen = watch(() => app.results.data.value)
    async function type(...texts: string[]) {
      for (const text of texts) {
        app.text.value = text
        await pass(200)
      }
      await pass(1000)
    }
    return { ...app, seen, type }
  }

  test('only a pause sends a request, and the last results stay meanwhile', async () => {
    const { type, requests, seen } = await open()
    await type('n', 'no', 'nor')
    await type('nor&', 'nor&w ')
    expect(requests).toEqual(['/api/search?q=nor', '/api/search?q=nor%26w'])
    expect(seen).toEqual([undefined, 'found nor', 'found nor%26w'])
  })

  test('an empty text shows nothing, and a cached one shows at once', async () => {
    const { type, text, results, requests } = await open()
    await type('nor')
    await type(' ')
    expect(results.data.value).toBeUndefined()
    text.value = 'nor'
    expect([results.data.value, results.isPlaceholderData.value]).toEqual(['found nor', false])
    await pass(1000)
    expect(requests).toHaveLength(1)
  })
})

describe('batching requests', () => {
  async function showRows(answer: () => unknown) {
    const app = await cook('batch', answer)
    const rows = ['NO', 'SE', 'NO', 'XX'].map((x) => createQuery(app.client, app.flagOptions(x)))
    const seen = watch(() => rows.map((row) => row.data.value))
    await pass(5000)
    expect(seen.at(-1)).toEqual(['red', 'blue', 'red', null])
    return app
  }
  const flags = { NO: 'red', SE: 'blue' }

  test('the rows of a page share a request, and one of them is refetched alone', async () => {
    const { client, requests } = await showRows(() => flags)
    void client.invalidateQueries({ queryKey: ['flag', 'SE'] })
    await pass(1000)
    expect(requests).toEqual(['/api/flags?codes=NO,SE,XX', '/api/flags?codes=SE'])
  })

  test('the rows of a failed request are retried together', async () => {
    const answers = [new Response(null, { status: 503 }), flags]
    const { requests } = await showRows(() => answers.shift())
    expect(requests).toEqual(['/api/flags?codes=NO,SE,XX', '/api/flags?codes=NO,SE,XX'])
  })
})

describe('prefetching in a router', () => {
  const route = { params: { code: 'NO' } }

  test('the link, the loader and the page share a request, and old data shows at once', async () => {
    let answers = 0
    const { client, countryOptions, onIntent, loader } = await cook('route', () => ++answers)
    const showPage = () => {
      const country = createQuery(client, countryOptions('NO'))
      return watch(() => country.data.value)
    }
    onIntent('NO')
    await pass(LATENCY / 2)
    const first = loader(route).then(showPage)
    await pass(60_000)
    expect([await first, answers]).toEqual([[1], 1])

    const second = await loader(route).then(showPage)
    await pass(LATENCY)
    expect(second).toEqual([1, 2])
  })

  test('a failure reaches the router, and not the link', async () => {
    const { onIntent, loader } = await cook('route', () => new Response(null, { status: 404 }))
    onIntent('NO')
    const outcome = loader(route).catch((error) => error.cause.status)
    await pass(LATENCY)
    expect(await outcome).toBe(404)
  })
})

describe('pushed updates from a socket', () => {
  async function connect() {
    const sockets = []
    vi.stubGlobal('WebSocket', function () {
      sockets.push(this)
      this.close = () => this.onclose?.()
    })
    const server = { capital: 'Bergen' }
    const app = await cook('socket', () => ({ code: 'NO', ...server }))
    const disconnect = app.listen('/api/changes')
    sockets[0].onopen()
    const country = createQuery<{ capital: string }>(app.client, app.countryOptions('NO'))
    const seen = watch(() => country.data.value?.capital)
    await pass(LATENCY)
    function push(code: string, capital: string) {
      if (code === 'NO') server.capital = capital
      sockets.at(-1).onmessage({ data: JSON.stringify({ code, capital }) })
    }
    return { ...app, server, sockets, disconnect, country, seen, push }
  }

  test('a message updates what is cached with no request, and makes searches stale', async () => {
    const { client, push, seen, requests } = await connect()
    client.setQueryData(['search', 'os'], [])
    push('NO', 'Oslo')
    push('SE', 'Stockholm')
    await pass(1000)
    expect([seen, requests.length]).toEqual([[undefined, 'Bergen', 'Oslo'], 1])
    expect(client.getQueryState(['country', 'SE'])).toBeUndefined()
    expect(client.getQueryState(['search', 'os']).isInvalidated).toBe(true)
  })

  test("an answer from before a message doesn't undo it", async () => {
    const { country, push, seen } = await connect()
    void country.refetch()
    await pass(LATENCY / 2)
    push('NO', 'Oslo')
    await pass(1000)
    expect(seen).toEqual([undefined, 'Bergen', 'Oslo'])
  })

  test('a lost connection is made again and catches up, until it is ended', async () => {
    const { server, sockets, disconnect, seen } = await connect()
    sockets[0].close()
    server.capital = 'Oslo'
    await pass(2000)
    sockets[1].onopen()
    await pass(LATENCY)
    disconnect()
    await pass(60_000)
    expect([seen.at(-1), sockets.length]).toEqual(['Oslo', 2])
  })
})
