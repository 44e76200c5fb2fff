import { createQuery, environmentManager, QueryCache } from 'sigquery'
import { describe, expect, test } from 'vitest'
import {
  cachedKeys,
  client,
  counter,
  live,
  MINUTE,
  newClient,
  pass,
  queryKey,
  remote,
} from './harness.js'
import { edit } from './readers.js'

async function expectCollectedAfter(ms: number) {
  await pass(ms - 1)
  expect(cachedKeys()).toEqual(['key'])
  await pass(1)
  expect(cachedKeys()).toEqual([])
}

describe('gcTime', () => {
  test.each([
    [undefined, 5 * MINUTE],
    [100, 100],
    [2 ** 32, 2 ** 32],
  ])('of %s drops an entry %d ms after its last watcher left', async (gcTime, ms) => {
    const query = await live({ queryFn: counter(), gcTime })
    await pass(2 * ms)
    query.stop()
    await expectCollectedAfter(ms)
  })

  test('applies to an entry that was only written', async () => {
    client.setQueryData(queryKey, 1)
    await expectCollectedAfter(5 * MINUTE)
  })

  test('counts again after each watcher, and is the longest that any asked for', async () => {
    ;(await live({ queryFn: counter(), gcTime: 100 })).stop()
    await pass(60)
    ;(await live({ queryFn: counter(), gcTime: 10 })).stop()
    await expectCollectedAfter(100)
  })

  test('spares a fetch under way, and counts from its end', async () => {
    void client.prefetchQuery({ queryKey, queryFn: counter(500), gcTime: 100 })
    await expectCollectedAfter(600)
  })

  test('spares an entry with a pending edit, and counts from its end', async () => {
    client.setQueryData(queryKey, 1)
    const mutation = await edit(2)
    await pass(10 * MINUTE)
    await mutation.answer('ok')
    await expectCollectedAfter(5 * MINUTE)
  })

  test('stops counting at a reset', () => {
    client.setQueryData(queryKey, 1)
    void client.resetQueries()
    expect(client.getDeadlines()).toEqual([])
  })

  test('is Infinity on a server', () => {
    environmentManager.setIsServer(() => true)
    client.setQueryData(queryKey, 1)
    expect(client.getDeadlines()).toEqual([])
  })

  test('takes the data from a handle that nobody watches', async () => {
    client.setQueryData(queryKey, 1)
    const query = createQuery(client, { queryKey })
    expect(query.data.value).toBe(1)
    await pass(5 * MINUTE)
    expect(query.data.value).toBeUndefined()
  })
})

describe('maxInactive', () => {
  const keep = (maxInactive: number) => newClient({ queryCache: new QueryCache({ maxInactive }) })
  const write = (keys: string) => [...keys].forEach((key) => client.setQueryData([key], key))

  test('drops the oldest entries', () => {
    keep(2)
    write('abcd')
    expect(cachedKeys()).toEqual(['c', 'd'])
  })

  test.each([
    ['a read', () => client.getQueryData(['a'])],
    ['a write', () => write('a')],
    ['a cache hit', () => client.ensureQueryData({ queryKey: ['a'] })],
    ['a watcher', async () => (await live({ queryKey: ['a'], enabled: false })).stop()],
  ])('counts %s as a use', async (_, use) => {
    keep(2)
    write('ab')
    await use()
    write('c')
    expect(cachedKeys()).toEqual(['a', 'c'])
  })

  test('neither counts nor drops a watched entry', async () => {
    keep(1)
    write('a')
    const query = await live({ queryFn: counter() })
    expect(cachedKeys()).toEqual(['a', 'key'])
    write('b')
    expect(cachedKeys()).toEqual(['key', 'b'])
    query.stop()
    expect(cachedKeys()).toEqual(['key'])
  })

  test('does not count a removed entry', () => {
    keep(2)
    write('ab')
    client.removeQueries({ queryKey: ['b'] })
    write('c')
    expect(cachedKeys()).toEqual(['a', 'c'])
  })

  test('of 0 still lets a fetch finish', async () => {
    keep(0)
    const api = remote()
    const answer = client.query({ queryKey, queryFn: api })
    write('a')
    await api.answer('data')
    expect([await answer, cachedKeys()]).toEqual(['data', []])
  })
})
