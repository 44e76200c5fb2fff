import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import {
  experimental_createQueryPersister,
  persistQueryClient,
  type PersistQueryClientOptions,
} from '@tanstack/query-persist-client-core'
import {
  MutationObserver,
  onlineManager,
  useInfiniteQuery,
  useQuery,
  type QueryClient,
} from '@tanstack/react-query'
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { createApp, pageText, pass } from './app.js'

type App = ReturnType<typeof createApp>

const stored = new Map<string, string>()
const storage = {
  getItem: async (key: string) => stored.get(key),
  setItem: async (key: string, value: string) => stored.set(key, value),
  removeItem: async (key: string) => void stored.delete(key),
  entries: async () => [...stored],
}
beforeEach(() => stored.clear())

/** Shows a capital, lets it load and be stored, and leaves. Gives what the page showed meanwhile. */
async function visit({ show, capitalOf }: App): Promise<(string | null)[]> {
  const Capital = () => useQuery(capitalOf('NO')).data ?? 'nothing'
  const { unmount } = await show(<Capital />)
  const seen = []
  for (const ms of [2, 100]) {
    await pass(ms)
    seen.push(pageText())
  }
  unmount()
  return seen
}

describe('the persister of a whole client', () => {
  async function persist(queryClient: QueryClient, more?: Partial<PersistQueryClientOptions>) {
    const persister = createAsyncStoragePersister({ storage, throttleTime: 1 })
    const [stop, restored] = persistQueryClient({ queryClient, persister, ...more })
    onTestFinished(stop)
    await restored
  }

  async function start(more?: Partial<PersistQueryClientOptions>): Promise<App> {
    const app = createApp({ staleTime: 60_000 })
    await persist(app.client, more)
    return app
  }

  test('gives the next visit its data without a request', async () => {
    expect(await visit(await start())).toEqual(['nothing', 'Oslo'])
    const next = await start()
    expect([await visit(next), next.requests]).toEqual([['Oslo', 'Oslo'], []])
  })

  test.for([{ buster: 'v2' }, { maxAge: 50 }])('drops what %o rules out', async (rule) => {
    await visit(await start())
    await pass(100)
    expect(await visit(await start(rule))).toEqual(['nothing', 'Oslo'])
  })

  test('forgets the data when the client is cleared', async () => {
    const app = await start()
    await visit(app)
    expect([...stored.values()].join()).toContain('Oslo')
    app.client.clear()
    await pass()
    expect([...stored.values()].join()).not.toContain('Oslo')
  })

  test('carries a paused mutation over to the next visit', async () => {
    onlineManager.setOnline(false)
    onTestFinished(() => onlineManager.setOnline(true))
    const mutationKey = ['send']
    const { client } = await start()
    client.setMutationDefaults(mutationKey, { mutationFn: () => new Promise(() => {}) })
    void new MutationObserver<string, Error, string>(client, { mutationKey }).mutate('hello')
    await pass()

    const next = createApp()
    next.client.setMutationDefaults(mutationKey, {
      mutationFn: (note: string) => next.respond(note, () => 'sent'),
    })
    onlineManager.setOnline(true)
    await persist(next.client)
    void next.client.resumePausedMutations()
    await pass()
    expect(next.requests).toEqual(['hello'])
    expect(next.client.getMutationCache().getAll()).toMatchObject([{ state: { data: 'sent' } }])
  })
})

describe('the persister of single queries', () => {
  const persister = experimental_createQueryPersister({ storage })
  const start = (staleTime = 60_000) => createApp({ persister: persister.persisterFn, staleTime })

  test('answers from storage, with the age that the data had', async () => {
    const first = start()
    await visit(first)
    const next = start()
    expect([await visit(next), next.requests]).toEqual([['Oslo', 'Oslo'], []])
    const [then, now] = [first, next].map(({ client }) => client.getQueryState(['capital', 'NO']))
    expect(now!.dataUpdatedAt).toBe(then!.dataUpdatedAt)
  })

  test('shows stale data from storage while it refetches, and stores the answer', async () => {
    await visit(start())
    const next = start(0)
    next.capitals.NO = 'Bergen'
    expect(await visit(next)).toEqual(['Oslo', 'Bergen'])
    expect([...stored.values()].join()).toContain('Bergen')
  })

  test('fills a client ahead of need, and removes by filter', async () => {
    await visit(start())
    const { client } = start()
    await persister.restoreQueries(client)
    expect(client.getQueryData(['capital', 'NO'])).toBe('Oslo')
    await persister.removeQueries({ queryKey: ['capital'] })
    expect(stored.size).toBe(0)
  })

  test('keeps the pages of an infinite query', async () => {
    const feedOf = ({ respond }: App) => ({
      queryKey: ['feed'],
      queryFn: ({ pageParam }: { pageParam: number }) => respond('page', () => pageParam),
      initialPageParam: 1,
      getNextPageParam: (page: number) => page + 1,
    })
    const first = start()
    void first.client.prefetchInfiniteQuery({ ...feedOf(first), pages: 2 })
    await pass(100)

    const next = start()
    const Feed = () => useInfiniteQuery(feedOf(next)).data?.pages.join()
    await next.show(<Feed />)
    await pass()
    expect([pageText(), next.requests]).toEqual(['1,2', []])
  })
})
