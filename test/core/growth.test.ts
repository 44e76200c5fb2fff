// Jobs whose cost must grow no faster than they do, by counting the work rather than timing it.
import fc from 'fast-check'
import {
  createIsFetching,
  createIsMutating,
  createMutation,
  createMutationState,
  onlineManager,
} from 'sigquery'
import { describe, expect, test, vi } from 'vitest'
import { after, client, pass, queryKey, remote, startOver, watch } from './harness.js'

const SIZE = 200
const range = Array.from({ length: SIZE }, (_, index) => index)

/** Counts the looks at a member of the options of each item, which every filter here needs. */
function countLooks(items: object[], member: string) {
  const looks = vi.fn()
  for (const item of items) {
    const value = item[member]
    Object.defineProperty(item, member, { get: () => (looks(), value) })
  }
  return () => looks.mock.calls.length
}

test.each<[string, (id: number) => unknown[]]>([
  ['an object', (page) => ['todos', { page }]],
  ['nested objects', (id) => [{ _id: 'getPet', path: { id } }]],
  ['an array and an object', (input) => [['pet', 'byId'], { input }]],
])('a filter whose key holds %s looks at the entries that match, and no others', async (_, key) => {
  for (const id of range) client.setQueryData(key(id), id)
  await client.invalidateQueries({ queryKey: key(0) })
  const looks = countLooks(client.getQueryCache().getAll(), 'queryKey')
  for (const id of range) await client.invalidateQueries({ queryKey: key(id) })
  expect(looks()).toBe(SIZE)
  expect(client.getQueryCache().findAll({ stale: true })).toHaveLength(SIZE)
})

test('filters of ever new shapes go on finding their entries', () => {
  for (const id of range) client.setQueryData([{ [`member ${id}`]: 1 }], id)
  for (const id of [...range, 0]) {
    const queryKey = [{ [`member ${id}`]: 1 }]
    expect(client.getQueriesData({ queryKey })).toEqual([[queryKey, id]])
  }
})

test('a count of the fetches under a key looks at each a few times', async () => {
  const api = remote()
  for (const id of range) void client.query({ queryKey: ['row', id], queryFn: api })
  const { seen } = watch(createIsFetching(client, { queryKey: ['row'] }))
  const looks = countLooks(client.getQueryCache().getAll(), 'queryKey')
  for (const id of range) await api.answer(id, id)
  expect(seen).toEqual([SIZE, ...range.toReversed()])
  expect(looks()).toBeLessThan(5 * SIZE)
})

test('counts and states of mutations look at each a few times', async () => {
  const filters = { mutationKey: ['save'], status: 'pending' } as const
  const counts = watch(createIsMutating(client, filters))
  const states = watch(createMutationState(client, { filters, select: (m) => m.state.variables }))
  const save = createMutation(client, { mutationKey: ['save'], mutationFn: async (id) => id })
  const counters: (() => number)[] = []
  for (const id of range) {
    await save.mutateAsync(id)
    counters.push(countLooks([client.getMutationCache().getAll()[id]!.options], 'mutationKey'))
  }
  expect(counts.seen).toHaveLength(2 * SIZE + 1)
  expect(states.seen.flat()).toEqual(range)
  expect(counters.reduce((sum, looks) => sum + looks(), 0)).toBeLessThan(20 * SIZE)
})

test('isMutating looks at no mutation that has ended', async () => {
  const save = createMutation(client, { mutationKey: ['save'], mutationFn: async (id) => id })
  for (const id of range) await save.mutateAsync(id)
  const ended = client.getMutationCache().getAll()
  save.mutate(0)
  const looks = countLooks(ended, 'options')
  expect([client.isMutating({ mutationKey: ['save'] }), looks()]).toEqual([1, 0])
})

test('isFetching under a key looks at no entry that rests', () => {
  for (const id of range) client.setQueryData(['row', id], id)
  const resting = client.getQueryCache().getAll()
  void client.prefetchQuery({ queryKey: ['row', 'new'], queryFn: remote() })
  const looks = countLooks(resting, 'queryKey')
  expect([client.isFetching({ queryKey: ['row'] }), looks()]).toEqual([1, 0])
})

test('maxInactive asks once about each busy entry, and drops it when it rests', async () => {
  const api = remote()
  const cache = client.getQueryCache()
  cache.config.maxInactive = 5
  const prefetch = (id) => void client.prefetchQuery({ queryKey: ['row', id], queryFn: api })
  range.forEach(prefetch)
  const looks = countLooks(cache.getAll(), 'readers')
  prefetch(SIZE)
  expect(looks()).toBe(0)
  for (const id of [...range, SIZE]) await api.answer(id, id)
  expect(cache.getAll()).toHaveLength(5)
})

test('each of many optimistic edits of one list is applied once', async () => {
  client.setQueryData(
    queryKey,
    range.map(() => 0),
  )
  onlineManager.setOnline(false)
  const update = vi.fn((rows: number[], id: number) => rows.with(id, 1))
  const save = createMutation(client, {
    mutationFn: (id: number) => after(1, id),
    optimistic: (id, layer) => layer.setQueryData(queryKey, (rows: any) => update(rows, id)),
    scope: { id: 'rows' },
  })
  for (const id of range) save.mutate(id)
  await pass()
  onlineManager.setOnline(true)
  await pass(SIZE)
  expect([client.isMutating(), client.getQueryData(queryKey)]).toEqual([0, range.map(() => 1)])
  expect(update).toHaveBeenCalledTimes(SIZE)
})

describe('a watched count', () => {
  const filters = [
    { queryKey: ['a'] },
    { queryKey: ['a', {}] },
    { queryKey: ['a', { n: undefined }] },
    { queryKey: ['b', { n: 1 }], exact: true },
    { tags: ['tagged'] },
  ]

  test('equals a search, through any fetches, removals and new tags', () => {
    const key = fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom({}, { n: 1 }))
    const step = fc.tuple(fc.constantFrom('fetch', 'fetch', 'cancel', 'remove', 'tag', 'many'), key)
    fc.assert(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
        startOver()
        const counts = filters.map((each) => createIsFetching(client, each))
        counts.slice(1).forEach((count) => watch(count))
        for (const [action, queryKey] of steps) {
          const entry = client.getQueryCache().find({ queryKey })
          if (action === 'fetch') void client.prefetchQuery({ queryKey, queryFn: remote() })
          else if (action === 'cancel') void client.cancelQueries({ queryKey })
          else if (action === 'remove') client.removeQueries({ queryKey })
          else if (action === 'tag') entry?.setOptions({ ...entry.options, tags: ['tagged'] })
          else for (let round = 0; round < 60; round++) entry?.setState({})
          expect(counts.map(({ value }) => value)).toEqual(filters.map((f) => client.isFetching(f)))
        }
      }),
      { seed: 2, numRuns: 100 },
    )
  })
})
