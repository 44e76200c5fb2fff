import { signal } from '@preact/signals-core'
import { matchQuery, queryOptions, type Query, type QueryFilters } from 'sigquery'
import { describe, expect, test } from 'vitest'
import { cachedKeys, client, counter, live, pass, queryKey, remote } from './harness.js'

/** Four queries, named by their data. `a` and `b` are watched, and `b` and `d` are fetching. */
async function populate() {
  const cache = client.getQueryCache()
  const named = new Map<Query<any, any, any, any>, string>()
  for (const [name, queryKey, tags] of [
    ['a', ['todos'], ['x']],
    ['b', ['todos', { done: true, page: 1 }], ['x', 'y']],
    ['c', ['todos', { done: false, page: 1 }], []],
    ['d', ['users'], ['z']],
  ] as const) {
    const options = { queryKey, tags, queryFn: remote(), meta: { name } }
    named.set(cache.build(client, options), name)
    client.setQueryData(queryKey, name)
    if (name === 'a') await live({ ...options, staleTime: Infinity })
    if (name === 'b') await live(options)
    if (name === 'd') void client.prefetchQuery(options)
  }
  return named
}

const filters: [filter: QueryFilters, names: string][] = [
  [{}, 'abcd'],
  [{ queryKey: [] }, 'abcd'],
  [{ queryKey: ['todos'] }, 'abc'],
  [{ queryKey: ['todo'] }, ''],
  [{ queryKey: ['todos'], exact: true }, 'a'],
  [{ queryKey: ['todos', { done: true }] }, 'b'],
  [{ queryKey: ['todos', { done: true }], exact: true }, ''],
  [{ type: 'active' }, 'ab'],
  [{ type: 'inactive' }, 'cd'],
  [{ stale: true }, 'b'],
  [{ stale: false }, 'acd'],
  [{ fetchStatus: 'fetching' }, 'bd'],
  [{ fetchStatus: 'idle' }, 'ac'],
  [{ tags: ['z', 'y', 'x'] }, 'abd'],
  [{ tags: [] }, ''],
  [{ tags: ['y', 'z'], queryKey: ['todos'] }, 'b'],
  [{ tags: ['z'], queryKey: ['todos'], exact: true }, ''],
  [{ predicate: ({ meta }) => meta!.name !== 'b', queryKey: ['todos'], type: 'inactive' }, 'c'],
]

/** Each method, and the names of the queries on which it would show, were all of them picked. */
const changes: [string, (filter: QueryFilters) => unknown, string][] = [
  ['setQueriesData', (filter) => client.setQueriesData(filter, 'new'), 'abcd'],
  [
    'invalidateQueries',
    (filter) => client.invalidateQueries({ ...filter, refetchType: 'none' }),
    'abcd',
  ],
  ['refetchQueries', (filter) => client.refetchQueries(filter), 'abcd'],
  ['resetQueries', (filter) => client.resetQueries(filter), 'abcd'],
  ['removeQueries', (filter) => client.removeQueries(filter), 'abcd'],
  ['cancelQueries', (filter) => client.cancelQueries(filter), 'bd'],
]

const only = (names: string, among: string) => [...names].filter((name) => among.includes(name))

describe.each(filters)('the filter %j picks "%s"', (filter, names) => {
  test('for each read', async () => {
    const named = await populate()
    const matched = [...named].filter(([query]) => matchQuery(filter, query))
    expect(matched.map(([, name]) => name)).toEqual([...names])
    expect(
      client
        .getQueryCache()
        .findAll(filter)
        .map((query) => named.get(query)),
    ).toEqual([...names])
    expect(client.getQueriesData(filter).map(([, data]) => data)).toEqual([...names])
    if (!filter.fetchStatus) expect(client.isFetching(filter)).toBe(only(names, 'bd').length)
  })

  test.each(changes)('for %s', async (_, change, reach) => {
    const named = await populate()
    const changed = new Set<unknown>()
    const stop = client.getQueryCache().subscribe(({ query }) => changed.add(named.get(query)))
    void change(filter)
    stop()
    expect([...changed]).toEqual(only(names, reach))
  })
})

test('a query whose readers are all disabled is inactive', async () => {
  await live({ enabled: false })
  expect([cachedKeys({ type: 'active' }), cachedKeys({ type: 'inactive' })]).toEqual([[], ['key']])
})

test.each([[['x']], [() => ['x']]])('options with the tags %o serve as a filter', async (tags) => {
  const options = queryOptions({ queryKey, queryFn: counter(), tags })
  const query = await live(options)
  await client.invalidateQueries(options)
  expect(query.data.value).toBe(2)
})

describe('tags', () => {
  const byTag = (...tags: string[]) => tags.map((tag) => cachedKeys({ tags: [tag] }).length)

  test('from a function follow each answer and write, and are none without data', async () => {
    const api = remote()
    await live({ queryFn: api, tags: (ids: string[]) => ids.map((id) => `row ${id}`) })
    await api.answer(['a', 'b'])
    expect(byTag('row a', 'row b', 'row c')).toEqual([1, 1, 0])
    client.setQueryData(queryKey, ['b', 'c'])
    expect(byTag('row a', 'row b', 'row c')).toEqual([0, 1, 1])
    void client.resetQueries()
    expect(byTag('row a', 'row b', 'row c')).toEqual([0, 0, 0])
  })

  test('follow the options', async () => {
    const tag = signal('old')
    await live(() => ({ queryFn: counter(), tags: [tag.value] }))
    tag.value = 'new'
    expect(byTag('old', 'new')).toEqual([0, 1])
  })

  test('outlast a reader that names none', async () => {
    await live({ queryFn: counter(), tags: (count: number) => [`count ${count}`] })
    await live({ queryFn: () => 5 })
    expect(byTag('count 1', 'count 5')).toEqual([0, 1])
  })

  test('come from the defaults of a key that is only written', () => {
    client.setQueryDefaults(queryKey, { tags: ['x'] })
    client.setQueryData(queryKey, 1)
    expect(byTag('x')).toEqual([1])
  })

  test('go with their entry, and still reach its watcher', async () => {
    const query = await live({ queryFn: counter(), tags: ['x'] })
    client.clear()
    expect(byTag('x')).toEqual([0])
    void client.invalidateQueries({ tags: ['x'] })
    await pass()
    expect([query.data.value, byTag('x')]).toEqual([2, [1]])
  })
})
