// Promise 11: an entry holds its own key's data.
import { batch, signal } from '@preact/signals-core'
import fc from 'fast-check'
import {
  createInfiniteQuery,
  createQueries,
  createQuery,
  hashKey,
  onlineManager,
  partialMatchKey,
  QueryObserver,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import {
  after,
  boom,
  cachedKeys,
  client,
  counter,
  dropNetwork,
  listen,
  live,
  lookAway,
  pass,
  queryKey,
  started,
  watch,
  type Options,
} from '../harness.js'

/** A reader whose function, as many do, reads the signal rather than the key. */
async function traveller(more: Options = {}, answer = async (code: string) => code) {
  const code = signal('NO')
  const query = await live(() => ({
    queryKey: ['country', code.value],
    queryFn: () => answer(code.value),
    ...more,
  }))
  return { code, query }
}

const norway = () => client.getQueryData(['country', 'NO'])

describe('when one of two readers has moved to another key', () => {
  test.each([
    ['an invalidation', () => client.invalidateQueries()],
    ['a refetch', () => client.refetchQueries()],
    ['a reset', () => client.resetQueries()],
    ['focus', () => lookAway()],
    ['a reconnect', () => dropNetwork()],
    ["the entry's own fetch", () => client.getQueryCache().getAll()[0]!.fetch()],
  ])('%s uses the function of the one that stayed', async (_, refetch) => {
    const asked = vi.fn(async (code: string) => code)
    await traveller({}, asked)
    const { code } = await traveller()
    code.value = 'SE'
    await pass()
    asked.mockClear()
    await refetch()
    expect([norway(), asked.mock.calls]).toEqual(['NO', [['NO']]])
  })

  test('so does the retry of a fetch that the other began', async () => {
    const { code } = await traveller({}, (asked) =>
      asked === 'NO' ? Promise.reject(boom) : after(0, asked),
    )
    await traveller()
    code.value = 'SE'
    await pass(1000)
    expect(norway()).toBe('NO')
  })

  test('so does a fetch that was paused', async () => {
    onlineManager.setOnline(false)
    await traveller()
    const { code } = await traveller()
    code.value = 'SE'
    await dropNetwork()
    expect(norway()).toBe('NO')
  })

  test('so do the remaining pages of a refetch', async () => {
    const open = async (code = signal('NO')) => {
      const options = () => ({
        queryKey: ['country', code.value],
        queryFn: () => after(10, code.value),
        initialPageParam: 0,
        getNextPageParam: () => 1,
      })
      return Object.assign(await started(createInfiniteQuery(client, options)), { code })
    }
    await open()
    const mover = await open()
    await pass(10)
    void mover.fetchNextPage()
    await pass(10)
    void mover.refetch()
    mover.code.value = 'SE'
    await pass(20)
    expect(norway()).toMatchObject({ pages: ['NO', 'NO'] })
  })

  test('its function is not used, even if the one that stayed has none', async () => {
    await live({ queryKey: ['country', 'NO'], enabled: false })
    const { code } = await traveller()
    code.value = 'SE'
    await client
      .getQueryCache()
      .getAll()[0]!
      .fetch()
      .catch(() => {})
    expect(norway()).toBe('NO')
  })
})

test("a client's own fetch of a watched entry calls the function that it was given", async () => {
  await traveller()
  expect(await client.query({ queryKey: ['country', 'NO'], queryFn: () => 'given' })).toBe('given')
  await client.invalidateQueries()
  expect(norway()).toBe('NO')
})

describe('a command in the batch of a change', () => {
  test.each(['invalidateQueries', 'resetQueries'] as const)(
    '%s asks once for the new key, and waits for it',
    async (command) => {
      const asked = vi.fn(async (code: string) => code)
      const { code, query } = await traveller({}, asked)
      await batch(() => {
        code.value = 'SE'
        return client[command]()
      })
      expect([query.data.value, asked.mock.calls]).toEqual(['SE', [['NO'], ['SE']]])
      expect(norway()).not.toBe('SE')
    },
  )

  test('asks nothing for a reader that has just been disabled', async () => {
    const enabled = signal(true)
    const queryFn = counter()
    await live(() => ({ queryFn, enabled: enabled.value }))
    await batch(() => ((enabled.value = false), client.invalidateQueries()))
    expect(queryFn).toHaveBeenCalledOnce()
  })

  test.each(['cancelQueries', 'removeQueries', 'clear'] as const)(
    '%s leaves the new key its fetch',
    async (command) => {
      const { code, query } = await traveller()
      batch(() => {
        code.value = 'SE'
        void client[command]()
      })
      await pass()
      expect(query.data.value).toBe('SE')
    },
  )

  test('sees the keys of a list as they are', async () => {
    const code = signal('NO')
    const queries = () => [{ queryKey: ['country', code.value], queryFn: async () => code.value }]
    watch(createQueries(client, () => ({ queries: queries() })))
    await pass()
    await batch(() => ((code.value = 'SE'), client.invalidateQueries()))
    expect(norway()).toBe('NO')
  })
})

test.each(['refetchQueries', 'invalidateQueries'] as const)(
  '%s reaches a handle that was first watched in its tick, with one request',
  async (command) => {
    const queryFn = counter()
    client.setQueryData(queryKey, 0)
    const query = createQuery(client, { queryKey, queryFn, staleTime: Infinity })
    watch(query.data)
    await client[command]({ type: 'active' })
    expect([query.data.value, queryFn.mock.calls.length]).toEqual([1, 1])
  },
)

describe('changing an object after it was used in a key', () => {
  const routes = {
    'a write': (key) => client.setQueryData(key, 'data'),
    'a fetch': (key) => void client.query({ queryKey: key, queryFn: counter() }),
    'an observer': (key) =>
      listen(new QueryObserver(client, { queryKey: key, queryFn: counter() })),
    'a handle that has yet to start': (key) =>
      watch(createQuery(client, { queryKey: key, queryFn: counter() }).data),
  }
  const make = () => [
    'todos',
    { page: 1, ids: [1] },
    new Date(0),
    new Set([1]),
    new Map([[1, [1]]]),
  ]

  test.each(Object.entries(routes))('of %s changes no entry', async (_, use) => {
    const key: any = make()
    use(key)
    key[1].page++
    key[1].ids.push(2)
    key[2].setTime(5)
    key[3].add(2)
    key[4].get(1).push(2)
    key.unshift('other')
    await pass()
    const found = client.getQueryCache().findAll({ queryKey: make() })
    expect(found.map((query) => query.queryKey)).toEqual([make()])
  })

  test('changes no default', () => {
    const prefix = [{ page: 1 }]
    client.setQueryDefaults(prefix, { staleTime: 5 })
    prefix[0]!.page++
    expect(client.getQueryDefaults([{ page: 1 }])).toEqual({ staleTime: 5 })
  })
})

describe('keys that hash alike', () => {
  test.each([undefined, null, NaN, Infinity])('are found by a filter with %s for null', (part) => {
    client.setQueryData(['a', null, 1], 'data')
    client.setQueryData(['a', undefined, 2], 'data')
    client.setQueryData(['a', 0, 3], 'data')
    expect(cachedKeys({ queryKey: ['a', part] })).toEqual(['a//1', 'a//2'])
  })

  test('pass the same filters, and each other as one', () => {
    const { part } = fc.letrec((tie) => ({
      part: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(undefined, null, NaN, 0, -0, 'a', new Date(0)),
        fc.array(tie('part'), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom('x', 'y'), tie('part')),
      ),
    }))
    const key = fc.array(part, { maxLength: 2 })
    fc.assert(
      fc.property(key, key, (a, pattern) => {
        const twin = JSON.parse(hashKey(a))
        expect([partialMatchKey(a, twin), partialMatchKey(twin, a)]).toEqual([true, true])
        expect(partialMatchKey(twin, pattern)).toBe(partialMatchKey(a, pattern))
      }),
      { seed: 11, numRuns: 1000 },
    )
  })
})
