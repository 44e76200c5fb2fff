import { effect } from '@preact/signals-core'
import { concat, NEVER, of } from 'rxjs'
import { createMutation, environmentManager, QueryClient, skipToken } from 'sigquery'
import { syncTabs, type TabChannel } from 'sigquery/offline'
import { describe, expect, test, vi } from 'vitest'
import { atEnd, client, counter, MINUTE, pass, queryKey, remote, START } from '../core/harness.js'
import { leave, MUTATIONS, onError, openPage, show, stored, takeErrors } from './device.js'
import { add, dataOf, LAG, openChannel, openTab, openTabs, traffic } from './tabs.js'

describe('the other tabs get', () => {
  test('a write, whole and with its age, in one message', async () => {
    const [a, b, c] = await openTabs()
    const [key, data] = [['key', 1n], new Map([[new Date(1), undefined]])]
    a.setQueryData(key, data)
    await pass(MINUTE)
    for (const tab of [b, c]) expect(tab.getQueryState(key)).toEqual(a.getQueryState(key))
    expect([b.getQueryData(key), traffic.messages]).toEqual([data, 1])
  })

  test('an answer, which spares them the request', async () => {
    const [a, b] = await openTabs()
    const options = { queryFn: counter(), staleTime: MINUTE, tags: ['tag'] }
    await show(a, options)
    await pass(LAG)
    expect(b.getQueriesData({ tags: ['tag'] })).toEqual([[queryKey, 1]])
    expect([(await show(b, options)).seen, traffic.messages]).toEqual([[1], 1])
  })

  test('new data that keeps the identity of its unchanged parts', async () => {
    const [a, b] = await openTabs({ same: {}, count: 1 })
    const before = b.getQueryData<{ same: object }>(queryKey)!
    a.setQueryData(queryKey, { same: {}, count: 2 })
    await pass(LAG)
    expect(b.getQueryData<typeof before>(queryKey)!.same).toBe(before.same)
  })

  test.each([
    ['key', { queryKey }],
    ['tag', { tags: ['tag'] }],
    ['predicate', { predicate: vi.fn((query) => query.queryKey[0] === 'key') }],
    ['options', { queryKey, queryFn: counter(), tags: () => ['tag'] }],
  ])('an invalidation by %s, and refetch what they watch', async (_, filters) => {
    const [a, b] = await openTabs()
    const query = await show(b, { queryFn: counter(), tags: ['tag'] })
    const other = await show(b, { queryFn: counter(), queryKey: ['other'] })
    await pass(LAG)
    await a.invalidateQueries(filters)
    await pass(MINUTE)
    expect([query.data.value, other.data.value, a.data()]).toEqual([2, 1, 2])
  })

  test("an invalidation of a key that the sender hasn't got", async () => {
    const a = openTab()
    await pass(LAG)
    client.setQueryData(queryKey, 1)
    const b = openTab(client)
    await a.invalidateQueries({ queryKey })
    await pass(LAG)
    expect(b.getQueryState(queryKey)?.isInvalidated).toBe(true)
  })

  test.each<[string, (tab: QueryClient) => unknown, number]>([
    ['removeQueries', (tab) => tab.removeQueries({ queryKey }), 1],
    ['resetQueries', (tab) => tab.resetQueries({ queryKey }), 1],
    ['cache.remove', (tab) => tab.getQueryCache().remove(tab.getQueryCache().getAll()[0]!), 1],
    ['clear', (tab) => tab.clear(), 2],
  ])('%s, and their watchers see the next write', async (_, drop, count) => {
    const [a, b] = await openTabs('old')
    const query = await show(b, { queryFn: skipToken })
    drop(a)
    await pass(MINUTE)
    expect(traffic.messages).toBe(count)
    a.setQueryData(queryKey, 'new')
    await pass(LAG)
    expect(query.seen).toEqual(['old', undefined, 'new'])
  })

  test('an optimistic edit once it has succeeded, beneath their own pending ones', async () => {
    const [a, b, c] = await openTabs([])
    const server = remote()
    add(a, 'a', server)
    add(b, 'b', remote())
    await pass(MINUTE)
    expect([b.data(), c.data()]).toEqual([['b'], []])
    await server.answer('ok')
    await pass(LAG)
    expect([b.data(), c.data()]).toEqual([['a', 'b'], ['a']])
  })

  test('what an effect writes in turn', async () => {
    const [a, b] = await openTabs(1)
    const query = await show(b, { queryFn: skipToken })
    atEnd(effect(() => void b.setQueryData(['double'], query.data.value * 2)))
    a.setQueryData(queryKey, 5)
    await pass(2 * LAG)
    expect(a.getQueryData(['double'])).toBe(10)
  })

  test('no collection from memory', async () => {
    const a = openTab(new QueryClient({ defaultOptions: { queries: { gcTime: 100 } } }))
    const b = openTab()
    b.setQueryData(queryKey, 1)
    await pass(MINUTE)
    expect([a.data(), b.data()]).toEqual([undefined, 1])
  })

  test('nothing after stop, in either direction', async () => {
    const [a, b] = await openTabs()
    a.stop()
    a.setQueryData(['a'], 1)
    b.setQueryData(['b'], 1)
    await pass(LAG)
    expect([a.getQueryData(['b']), b.getQueryData(['a'])]).toEqual([undefined, undefined])
  })
})

describe('when changes cross', () => {
  test.each([0, 1])('writes %i ms apart leave all tabs with the same, later one', async (gap) => {
    const [a, b, c] = await openTabs()
    a.setQueryData(queryKey, 'a')
    await pass(gap)
    b.setQueryData(queryKey, 'b')
    await pass(LAG)
    const winner = gap ? 'b' : a.data()
    expect([a, b, c].map(dataOf)).toEqual([winner, winner, winner])
  })

  test('backdated data replaces none that is newer', async () => {
    const [a, b] = await openTabs('newer')
    a.setQueryData(queryKey, 'older', { updatedAt: START - 1 })
    await pass(LAG)
    expect(b.data()).toBe('newer')
  })

  test('a write wins over the one it followed, even if the clock was set back', async () => {
    const [a, b] = await openTabs('first')
    vi.setSystemTime(START - MINUTE)
    b.setQueryData(queryKey, 'second')
    await pass(LAG)
    expect(a.data()).toBe('second')
  })

  test.each(['a', 'b'])('two edits are settled by the server, if %s watches', async (name) => {
    const [a, b] = await openTabs([])
    const queryFn = async () => ['a', 'b']
    const query = await show(name === 'a' ? a : b, { queryFn, staleTime: Infinity })
    add(a, 'a')
    await pass(1)
    add(b, 'b')
    await pass(MINUTE)
    expect(query.seen).toEqual([[], [name], ['a', 'b']])
    expect(a.data()).toEqual(b.data())
  })

  test('an answer from before an edit does not undo it', async () => {
    const [a, b] = await openTabs([])
    const queryFn = remote()
    await show(a, { queryFn })
    const query = await show(b, { queryFn: skipToken })
    add(b, 'b')
    await pass(1)
    await queryFn.answer([])
    await pass(LAG)
    await queryFn.answer(['b'])
    await pass(LAG)
    expect([query.seen, a.data()]).toEqual([[[], ['b']], ['b']])
  })

  test('an answer that an invalidation overtook replaces no data', async () => {
    const [a, b] = [openTab(), openTab()]
    const queryFn = remote()
    await show(a, { queryFn })
    void a.invalidateQueries()
    await pass(LAG)
    b.setQueryData(queryKey, 'fresh')
    await queryFn.answer('outdated')
    await pass(LAG)
    expect(b.data()).toBe('fresh')
  })

  test("an edit in a tab without the data does not replace another's data", async () => {
    client.setQueryData(queryKey, ['old'])
    const [a, b] = [openTab(), openTab(client)]
    add(a, 'a')
    await pass(MINUTE)
    expect(b.getQueryState(queryKey)).toMatchObject({ data: ['old'], isInvalidated: true })
  })

  test('data from before a clear does not outlive it, whatever its tab did since', async () => {
    const [a, b, c] = await openTabs()
    a.clear()
    await pass(1)
    void b.invalidateQueries({ queryKey: ['other'] })
    b.setQueryData(queryKey, 'private')
    await pass(MINUTE)
    expect([a, b, c].map(dataOf)).toEqual([undefined, undefined, undefined])
  })

  test.each(['was open at the time', 'has opened since'])(
    'nor does that of a frozen tab, which reads of it an hour later, reach one that %s',
    async (when) => {
      const channel = openChannel()
      const unread: (() => void)[] = []
      const addEventListener: TabChannel['addEventListener'] = (type, listener) =>
        channel.addEventListener(type, (event) => unread.push(() => listener(event)))
      let awake = openTab()
      atEnd(syncTabs(client, { channel: { ...channel, addEventListener }, onError }))
      await pass(LAG)
      awake.clear()
      if (when === 'has opened since') awake = (awake.stop(), openTab())
      await pass(60 * MINUTE)
      client.setQueryData(queryKey, 'private')
      for (const read of unread.splice(0)) read()
      await pass(LAG)
      expect([awake, client].map(dataOf)).toEqual([undefined, undefined])

      client.setQueryData(queryKey, "the next user's")
      await pass(LAG)
      expect(awake.data()).toBe("the next user's")
    },
  )

  test('tabs go on sharing after clears that cross, and however many others open', async () => {
    const [a, b] = await openTabs()
    for (const tab of [a, b]) tab.clear()
    for (const count of [0, 50]) {
      for (let opened = 0; opened < count; opened++) openTab().stop()
      await pass(LAG)
      b.setQueryData(queryKey, count)
      await pass(LAG)
      expect(a.data()).toBe(count)
    }
  })

  test('a tab that opens after a clear shares its data', async () => {
    const [a] = await openTabs()
    a.clear()
    await pass(MINUTE)
    openTab().setQueryData(queryKey, 'new')
    await pass(LAG)
    expect(a.data()).toBe('new')
  })

  test('data from before a removal does not outlive it when the clock is set back', async () => {
    const [a, b] = await openTabs()
    b.setQueryData(queryKey, 'old')
    vi.setSystemTime(START - 60 * MINUTE)
    a.removeQueries()
    await pass(MINUTE)
    expect([a, b].map(dataOf)).toEqual([undefined, undefined])
  })

  test('data from before an invalidation does not meet it', async () => {
    const [a, b] = await openTabs('old')
    void a.invalidateQueries()
    b.setQueryData(queryKey, 'unaware')
    await pass(MINUTE)
    for (const tab of [a, b]) expect(tab.getQueryState(queryKey)?.isInvalidated).toBe(true)
  })

  test("an edit that crosses an invalidation is not lost to that one's refetch", async () => {
    const [a, b] = await openTabs([])
    const queryFn = remote()
    const query = await show(a, { queryFn, staleTime: Infinity })
    void a.invalidateQueries()
    add(b, 'b')
    await queryFn.answer([])
    await pass(LAG)
    await queryFn.answer(['b'])
    expect(query.data.value).toEqual(['b'])
  })

  test("an edit that succeeded above a pending one outdates other tabs' requests", async () => {
    const [a, b] = await openTabs([])
    const queryFn = remote()
    await show(b, { queryFn })
    add(a, 'pending', remote())
    add(a, 'done')
    await pass(LAG)
    await queryFn.answer([])
    await pass(LAG)
    expect([a.data(), queryFn.mock.calls.length]).toEqual([['pending', 'done'], 2])
  })

  test('a tab that is given invalidated data refetches it for itself', async () => {
    const [a, b] = await openTabs([])
    const query = await show(b, { queryFn: async () => ['a', 'more'], staleTime: Infinity })
    a.getQueryCache().find({ queryKey })!.invalidate()
    add(a, 'a')
    await pass(LAG)
    expect(query.data.value).toEqual(['a', 'more'])
  })
})

describe('a stream', () => {
  test('that is open neither gives values nor takes them, so each tab opens its own', async () => {
    const [a, b] = await openTabs()
    const stream = (value: string) => ({
      queryFn: () => concat(of(value), NEVER),
      staleTime: Infinity,
    })
    await show(a, stream('a'))
    await pass(MINUTE)
    expect((await show(b, stream('b'))).seen).toEqual([undefined, 'b'])
    const c = openTab()
    await pass(2 * LAG)
    expect(c.data()).toBeUndefined()
    c.setQueryData(queryKey, 'c')
    await pass(LAG)
    expect([a.data(), b.data()]).toEqual(['a', 'b'])
  })

  test('that ends with a value has given an answer', async () => {
    const [a, b] = await openTabs()
    await show(a, { queryFn: () => of(1, 2) })
    await pass(MINUTE)
    expect([b.data(), traffic.messages]).toEqual([2, 1])
  })
})

describe('tabs that poll one key', () => {
  async function poll(stagger: number) {
    const queryFn = counter(20)
    const queries = []
    for (const tab of await openTabs()) {
      queries.push(await show(tab, { queryFn, refetchInterval: 980, staleTime: Infinity }))
      await pass(stagger)
    }
    const countOver = async (seconds: number) => {
      queryFn.mockClear()
      await pass(seconds * 1000)
      return queryFn.mock.calls.length
    }
    return { queries, countOver }
  }

  // Tabs that fall due together all ask, until chance parts them.
  test.each([0, 3, 333])('make one request an interval, begun %i ms apart', async (stagger) => {
    const { countOver } = await poll(stagger)
    const count = await countOver(100)
    expect(count).toBeGreaterThanOrEqual(95)
    expect(count).toBeLessThanOrEqual(115)
  })

  test.each([0, 1, 2])('keep the pace when all but tab %i leave', async (last) => {
    const { queries, countOver } = await poll(333)
    await pass(10_000)
    for (const query of queries.toSpliced(last, 1)) query.stop()
    expect(await countOver(20)).toBeOneOf([19, 20])
  })
})

describe('beside persist', () => {
  test("a new tab learns what the store doesn't have yet, and no restore is sent", async () => {
    await leave('stored')
    await leave('stored', ['other'])
    const a = openTab((await openPage()).client)
    await pass(MINUTE)
    a.setQueryData(queryKey, 'unwritten')
    traffic.messages = 0
    const page = await openPage({ setUp: openTab })
    expect(dataOf(page.client)).toBe('stored')
    await pass(MINUTE)
    expect([dataOf(page.client), traffic.messages]).toEqual(['unwritten', 2])
  })

  test('a clear elsewhere does not sweep out a mutation that came after it', async () => {
    const [a] = [await openPage({ setUp: openTab }), await openPage({ setUp: openTab })]
    a.client.setMutationDefaults(['add'], { mutationFn: remote() })
    a.client.clear()
    createMutation(a.client, { mutationKey: ['add'] }).mutate()
    await pass(MINUTE)
    expect(stored(MUTATIONS)).toHaveLength(1)
  })

  test("a clear elsewhere drops this tab's mutations", async () => {
    const [a, b] = await openTabs()
    add(b, 'b', remote())
    a.clear()
    await pass(LAG)
    expect(b.isMutating()).toBe(0)
  })
})

describe('faults', () => {
  test("a value that can't be cloned goes to onError, and stays in its tab", async () => {
    const [a, b] = await openTabs('old')
    const data = { run() {} }
    a.setQueryData(queryKey, data)
    await pass(LAG)
    expect([a.data(), b.data()]).toEqual([data, 'old'])
    expect(takeErrors()).toEqual([expect.stringMatching(/\["key"\] could not be sent.*DataClone/)])
  })

  test("other people's messages are ignored, and a broken one goes to onError", async () => {
    const a = openTab()
    const channel = openChannel()
    for (const message of [null, 'hello', { type: 'data' }, { sigquery: 2, type: 'data' }]) {
      channel.postMessage(message)
    }
    channel.postMessage({ sigquery: 1, type: 'data' })
    await pass(LAG)
    expect(takeErrors()).toEqual([expect.stringContaining('could not be applied')])
    expect(a.getQueriesData({})).toEqual([])
  })

  test('a missing BroadcastChannel goes to onError', () => {
    vi.stubGlobal('BroadcastChannel', undefined)
    syncTabs(client, { onError })()
    expect(takeErrors()).toEqual([expect.stringContaining('there is no BroadcastChannel')])
  })

  test('a server opens no channel, as its other ends would be other requests', () => {
    environmentManager.setIsServer(() => true)
    vi.stubGlobal('BroadcastChannel', vi.fn())
    syncTabs(client)()
    expect(BroadcastChannel).not.toHaveBeenCalled()
  })
})
