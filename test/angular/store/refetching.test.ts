import { focusManager, onlineManager } from 'sigquery/angular'
import { describe, expect, test } from 'vitest'
import { of, throwError } from 'rxjs'
import { boom, pass, start } from './stage.js'

const hide = (isAway: boolean) => focusManager.setFocused(!isAway)
const disconnect = (isAway: boolean) => onlineManager.setOnline(!isAway)

/** A store that has fetched at time 0, and notes the time of each request. */
async function fetched(options: Parameters<typeof start>[0], answer = of(1)) {
  const times: number[] = []
  const begin = Date.now()
  const query = () => (times.push(Date.now() - begin), answer)
  const stage = start({ query, prefetch: true, ...options })
  await pass()
  return { ...stage, times }
}

async function leave(setAway: typeof hide, ms: number) {
  setAway(true)
  await pass(ms)
  setAway(false)
  await pass()
}

describe('polling', () => {
  test('begins with the first fetch, and repeats its param', async () => {
    const { asked, load } = start({ refetchInterval: 100 })
    await pass(1000)
    await load(1)
    await pass(100)
    expect(asked).toEqual([1, 1])
  })

  test.each([undefined, 'another param'])('is restarted by a fetch of %s', async (param) => {
    const { stores, times } = await fetched({ refetchInterval: 100 })
    await pass(160)
    stores.fetch('a', param)
    await pass(200)
    expect(times).toEqual([0, 100, 160, 260, 360])
  })

  test('is not put off by mutate, or ended by a failure', async () => {
    const { stores, times } = await fetched(
      { refetchInterval: 100, retry: 0 },
      throwError(() => boom),
    )
    await pass(60)
    stores.mutate('a', 2)
    await pass(140)
    expect(times).toEqual([0, 100, 200])
  })
})

describe.each([
  ['a hidden tab', hide, 'refetchOnEmerge', disconnect],
  ['a lost network', disconnect, 'refetchOnReconnect', hide],
])('%s', (_, setAway, option, setOtherAway) => {
  test('causes no refetch by default', async () => {
    const { times } = await fetched({})
    await leave(setAway, 1000)
    expect(times).toEqual([0])
  })

  test(`alone causes a refetch with ${option}`, async () => {
    const { times } = await fetched({ [option]: true })
    await leave(setAway, 1)
    await leave(setOtherAway, 1)
    expect(times).toEqual([0, 1])
  })

  test('is ignored if it is shorter than staleModeDuration', async () => {
    const { times } = await fetched({ [option]: true, staleModeDuration: 100 })
    await leave(setAway, 99)
    await leave(setAway, 100)
    expect(times).toEqual([0, 199])
  })

  test('causes nothing before the first fetch', async () => {
    const { times } = await fetched({ [option]: true, prefetch: false, refetchInterval: 10 })
    await leave(setAway, 100)
    expect(times).toEqual([])
  })

  test.each([{}, { [option]: true }, { staleModeDuration: 1000 }])(
    'holds the polls back, and one runs on return, with %j',
    async (more) => {
      const { times } = await fetched({ refetchInterval: 100, ...more })
      await leave(setAway, 350)
      await pass(100)
      expect(times).toEqual([0, 350, 450])
    },
  )

  test('leaves the pace as it is if no poll was missed', async () => {
    const { times } = await fetched({ refetchInterval: 100 })
    await leave(setAway, 50)
    await pass(50)
    expect(times).toEqual([0, 100])
  })

  test('does not stop the polls with refetchOnStaleMode', async () => {
    const { times } = await fetched({ refetchInterval: 100, refetchOnStaleMode: true })
    await leave(setAway, 250)
    expect(times).toEqual([0, 100, 200])
  })
})

describe('an invalidation by the client', () => {
  test("refetches the store's param, and waits through a newer fetch of it", async () => {
    const { client, stores, asked, answer, load, data } = start()
    await load(1)
    const shown = client.invalidateQueries({ queryKey: ['QueryStore', 'a'] }).then(data)
    stores.reload('a')
    await pass()
    answer('fresh')
    expect([asked, await shown]).toEqual([[1, 1, 1], 'fresh'])
  })

  test('starts no store that has never fetched', async () => {
    const { client, asked } = start()
    await client.invalidateQueries()
    expect(asked).toEqual([])
  })
})

describe('a static store', () => {
  test('fetches when it is told to, and never by itself', async () => {
    const { client, stores, times } = await fetched({
      staticStore: true,
      refetchInterval: 10,
      refetchOnEmerge: true,
      refetchOnReconnect: true,
    })
    await leave(hide, 100)
    await leave(disconnect, 100)
    await client.invalidateQueries()
    stores.reload('a')
    await pass(100)
    expect(times).toEqual([0, 200])
  })

  test('needs no query, and keeps what mutate wrote', async () => {
    const { stores, data } = start({ staticStore: true, query: undefined })
    stores.mutate('a', 'dark')
    await pass(86_400_000)
    expect(data()).toBe('dark')
    expect(() => stores.fetch('a')).toThrow('the store "a" has no query')
  })
})

test("the client's defaults for refetching don't reach a store", async () => {
  const { client, stores, times, data } = await fetched({ prefetch: false })
  client.setDefaultOptions({
    queries: {
      enabled: false,
      refetchInterval: 10,
      refetchOnWindowFocus: 'always',
      select: String,
    },
  })
  stores.fetch('a')
  await pass()
  await leave(hide, 100)
  expect([times, data()]).toEqual([[0], 1])
})
