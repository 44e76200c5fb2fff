// Jobs whose cost must grow no faster than they do. The work is counted, and not timed.
import { injectMutation, Mutation, Query } from 'sigquery/angular'
import { expect, test, vi } from 'vitest'
import { inContext, setUp } from './stage.js'
import { pass, start } from './store/stage.js'

const SIZE = 200
const range = Array.from({ length: SIZE }, (_, index) => index)

test('a mutation costs no look at those that have ended', async () => {
  setUp()
  const save = inContext(() => injectMutation(() => ({ mutationFn: async (id: number) => id })))
  const looks = vi.spyOn(Mutation.prototype, 'state', 'get')
  const costs: number[] = []
  for (const id of range) {
    looks.mockClear()
    await save.mutateAsync(id)
    await pass()
    costs.push(looks.mock.calls.length)
  }
  expect(costs[1]).toBeGreaterThan(0)
  expect(costs.at(-1)).toBe(costs[1])
})

test("a store's fetch looks at none of the entries that it keeps", async () => {
  const { client, load } = start({ caching: SIZE / 2 })
  const looks = vi.spyOn(Query.prototype, 'isIdle', 'get')
  for (const param of range) await load(param)
  expect(looks.mock.calls.length).toBeLessThan(5 * SIZE)
  const kept = client.getQueriesData({}).map(([, data]) => data)
  expect(kept).toEqual(range.slice(SIZE / 2 - 1))
})

test('a new store wakes no signal of the others', () => {
  const { stores } = start()
  const looks = vi.spyOn(stores, 'has')
  const signals = []
  const sum = () => signals.reduce((sum, data) => sum + data(), 0)
  for (const id of range) {
    stores.registerStore({ key: `${id}`, initState: 1, staticStore: true })
    signals.push(stores.selectSignal(`${id}`))
    expect(sum()).toBe(id + 1)
  }
  expect(looks.mock.calls.length).toBeLessThan(5 * SIZE)
})
