// The store without a framework. test/angular/store goes through each option, on the same code.
import { NEVER, of, throwError, type Observable } from 'rxjs'
import { environmentManager, focusManager, onlineManager, QueryClient } from 'sigquery'
import { createQueryStore, type StoreOptions } from 'sigquery/store'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'

beforeEach(() => {
  vi.useFakeTimers()
  environmentManager.setIsServer(() => false)
})
afterEach(() => {
  focusManager.setFocused(undefined)
  vi.useRealTimers()
})

function start(more: Partial<StoreOptions> = {}) {
  const client = new QueryClient()
  const stores = createQueryStore(client)
  const query = vi.fn((user: string): Observable<string> => of(`mail of ${user}`))
  const register = () => stores.registerStore({ key: 'mail', initState: '', query, ...more })
  register()
  const seen = []
  stores.select('mail').subscribe({
    next: (data) => seen.push(data),
    complete: () => seen.push('complete'),
  })
  async function fetch(user: string) {
    stores.fetch('mail', user)
    await vi.advanceTimersByTimeAsync(0)
  }
  return { client, stores, query, register, seen, fetch }
}

test('subscribers hear of answers, and at once of mutate and reset', async () => {
  const { stores, seen, fetch } = start()
  await fetch('ada')
  stores.mutate('mail', (mail) => `read ${mail}`)
  stores.reset('mail')
  expect(seen).toEqual(['', 'mail of ada', 'read mail of ada', ''])
})

test('a failure shows in the status, and ends no Observable', async () => {
  const { stores, query, fetch } = start({ retry: 0 })
  const statuses = []
  stores.status('mail').subscribe(({ loading, error }) => statuses.push([loading, error]))
  query.mockReturnValueOnce(throwError(() => 'down'))
  await fetch('ada')
  await fetch('ada')
  expect(statuses).toEqual([
    [false, null],
    [false, 'down'],
    [false, null],
  ])
})

test('destroy completes the Observables, and leaves nothing with the client', async () => {
  const { client, stores, seen, fetch } = start({ refetchInterval: 1000 })
  await fetch('ada')
  stores.destroy()
  expect(seen.at(-1)).toBe('complete')
  expect([client.getQueryCache().getAll(), client.getDeadlines()]).toEqual([[], []])
})

test('anything but a client is refused', () => {
  expect(() => createQueryStore(undefined)).toThrow('createQueryStore is undefined. Pass a Query')
})

describe('after client.clear()', () => {
  const eager = { refetchInterval: 1000, refetchOnEmerge: true, refetchOnReconnect: true }

  test.each([
    ['a poll', () => {}],
    ['reload', ({ stores }) => stores.reload('mail')],
    ['an invalidation', ({ client }) => client.invalidateQueries({ refetchType: 'all' })],
    ['a refetch of everything', ({ client }) => client.refetchQueries()],
    ['a return to the tab', () => [false, true].forEach((is) => focusManager.setFocused(is))],
    ['a reconnection', () => [false, true].forEach((is) => onlineManager.setOnline(is))],
  ])('%s fetches nothing for the last param', async (_, act) => {
    const stage = start(eager)
    await stage.fetch('ada')
    stage.client.clear()
    await act(stage)
    await vi.advanceTimersByTimeAsync(10_000)
    expect(stage.query).toHaveBeenCalledOnce()
    expect(stage.seen).toEqual(['', 'mail of ada', ''])
  })

  test.each([
    ['was asked for in the same tick', 0],
    ['was under way', 1],
  ])('a fetch that %s is over', async (_, requests) => {
    const { client, stores, query, fetch } = start(eager)
    let status
    stores.status('mail').subscribe((next) => (status = next))
    query.mockReturnValue(NEVER)
    const fetching = fetch('ada')
    if (requests > 0) await fetching
    client.clear()
    await vi.advanceTimersByTimeAsync(10_000)
    expect(query).toHaveBeenCalledTimes(requests)
    expect(status).toMatchObject({ data: '', loading: false, error: null })
    expect(client.getQueryCache().getAll()).toEqual([])
  })

  test("a keepAlive store that was gone doesn't pass its param on", async () => {
    const { client, stores, query, register, fetch } = start({ keepAlive: true })
    await fetch('ada')
    stores.unregisterStore('mail')
    client.clear()
    register()
    stores.reload('mail')
    await vi.advanceTimersByTimeAsync(0)
    expect(query).toHaveBeenCalledOnce()
  })

  test('mutate puts the last param in no key', async () => {
    const { client, stores, seen, fetch } = start()
    await fetch('ada')
    client.clear()
    stores.mutate('mail', 'draft')
    expect(client.getQueriesData({})).toEqual([[['QueryStore', 'mail'], 'draft']])
    expect(seen.at(-1)).toBe('draft')
  })

  test.each(['ada', 'bo'])('a fetch for %s starts the store anew', async (user) => {
    const { client, query, seen, fetch } = start(eager)
    await fetch('ada')
    client.clear()
    await fetch(user)
    await vi.advanceTimersByTimeAsync(1000)
    expect(query.mock.calls.flat()).toEqual(['ada', user, user])
    expect(seen.at(-1)).toBe(`mail of ${user}`)
  })
})
